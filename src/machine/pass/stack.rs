//! What waits for the value of the node that a pass is at.

use std::hint::cold_path;

use crate::machine::graph::{NodeId, Tagged, reserve};

/// A frame of a pass. It owns a reference to its node, and stands for a node that is not built.
#[derive(Clone, Copy, Debug)]
pub(super) enum Waiting {
    /// `(…)A`
    Operand(NodeId),
    /// A shared node that was emptied, to be filled with its value.
    Update(NodeId),
    /// `(F)…`, where F needs the value: a built-in function, or any function by value.
    Call(NodeId),
    /// The bottom of the stack.
    Nothing,
}

const OPERAND: u32 = 0;
const UPDATE: u32 = 1;
const CALL: u32 = 2;
const NOTHING: u32 = 3;

impl Waiting {
    #[inline(always)]
    fn pack(self) -> Tagged {
        match self {
            Self::Operand(id) => Tagged::new(id, OPERAND),
            Self::Update(id) => Tagged::new(id, UPDATE),
            Self::Call(id) => Tagged::new(id, CALL),
            Self::Nothing => Tagged::new(NodeId::SPARE, NOTHING),
        }
    }

    #[inline(always)]
    fn unpack(frame: Tagged) -> Self {
        match frame.tag() {
            OPERAND => Self::Operand(frame.id()),
            UPDATE => Self::Update(frame.id()),
            CALL => Self::Call(frame.id()),
            _ => Self::Nothing,
        }
    }
}

/// Invariant: the first frame is [`Waiting::Nothing`], which is never popped.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Stack(Vec<Tagged>);

impl Default for Stack {
    fn default() -> Self {
        Self(vec![Waiting::Nothing.pack()])
    }
}

impl Stack {
    pub fn depth(&self) -> usize {
        self.0.len() - 1
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.truncate(1);
        self.0.shrink_to(1 << 16);
    }

    /// Makes room for `more` frames, unless memory has run out.
    pub fn reserve(&mut self, more: usize) -> bool {
        reserve(&mut self.0, more)
    }

    #[inline(always)]
    pub(super) fn top(&mut self) -> Top<'_> {
        let (at, last) = self.bounds();
        Top { stack: self, at, last }
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Waiting) {
        self.0.push(frame.pack());
    }

    #[inline]
    pub(super) fn peek(&self) -> Waiting {
        self.0.last().copied().map_or(Waiting::Nothing, Waiting::unpack)
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Waiting {
        self.0.pop_if(|frame| frame.tag() != NOTHING).map_or(Waiting::Nothing, Waiting::unpack)
    }

    /// The operands at the top, from the topmost down.
    pub(super) fn operands(&self) -> impl Iterator<Item = NodeId> {
        self.0.iter().rev().map_while(|frame| (frame.tag() == OPERAND).then(|| frame.id()))
    }

    #[inline(always)]
    fn bounds(&mut self) -> (*mut Tagged, *mut Tagged) {
        let first = self.0.as_mut_ptr();
        (first.wrapping_add(self.0.len() - 1), first.wrapping_add(self.0.capacity() - 1))
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve(64);
    }
}

/// A stack in use, as a pointer that can stay in a register.
pub(super) struct Top<'a> {
    stack: &'a mut Stack,
    /// Invariant: it is in the stack's buffer, and every frame up to and with it has been written.
    at: *mut Tagged,
    /// The last place in the buffer.
    last: *mut Tagged,
}

#[expect(unsafe_code)]
impl Top<'_> {
    #[inline(always)]
    pub fn push(&mut self, frame: Waiting) {
        if self.at == self.last {
            cold_path();
            self.write_back();
            self.stack.grow();
            (self.at, self.last) = self.stack.bounds();
        }
        // SAFETY: `at` is before the last place, or has just been made so.
        unsafe {
            self.at = self.at.add(1);
            self.at.write(frame.pack());
        }
    }

    #[inline(always)]
    fn peek(&self) -> Tagged {
        // SAFETY: that is the invariant.
        unsafe { self.at.read() }
    }

    #[inline(always)]
    fn pop_if(&mut self, is_wanted: impl FnOnce(u32) -> bool) -> Option<Tagged> {
        let frame = self.peek();
        if !is_wanted(frame.tag()) || frame.tag() == NOTHING {
            return None;
        }
        // SAFETY: the frame is not the first.
        self.at = unsafe { self.at.sub(1) };
        Some(frame)
    }

    /// Lets the stack know its depth. To do this on drop would tie up a register at every call.
    #[inline(always)]
    pub fn write_back(&mut self) {
        let frames = &mut self.stack.0;
        // SAFETY: that is the invariant.
        unsafe { frames.set_len(self.at.offset_from_unsigned(frames.as_ptr()) + 1) };
    }
}

impl Top<'_> {
    /// The operand that waits at the top, if one does.
    #[inline(always)]
    pub fn operand(&self) -> Option<NodeId> {
        Some(self.peek()).filter(|frame| frame.tag() == OPERAND).map(Tagged::id)
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Waiting {
        self.pop_if(|_| true).map_or(Waiting::Nothing, Waiting::unpack)
    }

    #[inline(always)]
    pub fn pop_operand(&mut self) -> Option<NodeId> {
        self.pop_if(|tag| tag == OPERAND).map(Tagged::id)
    }

    #[inline(always)]
    pub fn pop_update(&mut self) -> Option<NodeId> {
        self.pop_if(|tag| tag == UPDATE).map(Tagged::id)
    }

    /// Lets `take` pop operands, which are put back if it fails.
    #[inline(always)]
    pub fn attempt(&mut self, take: impl FnOnce(Operands) -> Option<()>) -> Option<()> {
        let before = self.at;
        let outcome = take(Operands(self));
        if outcome.is_none() {
            self.at = before;
        }
        outcome
    }
}

/// A stack that can only be popped, which leaves its frames where they were.
pub(super) struct Operands<'a, 'b>(&'a mut Top<'b>);

impl Operands<'_, '_> {
    #[inline(always)]
    pub fn pop(&mut self) -> Option<NodeId> {
        self.0.pop_operand()
    }
}
