//! What waits for the value of the node that a pass is at.

use crate::machine::graph::{NodeId, Tagged, reserve};

/// A frame of a pass. It owns a reference to its node, and stands for a node that is not built.
#[derive(Clone, Copy, Debug)]
pub(super) enum Waiting {
    /// `(…)A`
    Operand(NodeId),
    /// A shared node that was emptied, to be filled with its value. Until then it looks like a redex.
    Update(NodeId),
    /// `(F)…`, where F needs the value: a built-in function, or any function by value.
    Call(NodeId),
    /// The bottom of the stack.
    Nothing,
}

/// The low bits of a frame. Those of [`Waiting::Nothing`] are none of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wait {
    Operand,
    Update,
    Call,
}

/// The first frame is [`Waiting::Nothing`], which is never popped, so a recipe needs no check for that.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Stack(Vec<Tagged>);

impl Default for Stack {
    fn default() -> Self {
        Self(vec![Tagged::new(NodeId::SPARE, 3)])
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
    pub(super) fn push(&mut self, frame: Waiting) {
        match frame {
            Waiting::Operand(id) => self.0.push(Tagged::new(id, Wait::Operand as u32)),
            Waiting::Update(id) => self.0.push(Tagged::new(id, Wait::Update as u32)),
            Waiting::Call(id) => self.0.push(Tagged::new(id, Wait::Call as u32)),
            Waiting::Nothing => {}
        }
    }

    /// The frame beneath `depth` others.
    #[inline(always)]
    pub(super) fn beneath(&self, depth: usize) -> Waiting {
        match self.0.iter().nth_back(depth) {
            Some(frame) if frame.tag() == Wait::Operand as u32 => Waiting::Operand(frame.id()),
            Some(frame) if frame.tag() == Wait::Update as u32 => Waiting::Update(frame.id()),
            Some(frame) if frame.tag() == Wait::Call as u32 => Waiting::Call(frame.id()),
            _ => Waiting::Nothing,
        }
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> Waiting {
        self.beneath(0)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Waiting {
        let frame = self.peek();
        self.0.pop_if(|_| !matches!(frame, Waiting::Nothing));
        frame
    }

    /// The address of the top frame, above which there is room for `more`.
    #[inline]
    pub(super) fn lend(&mut self, more: usize) -> usize {
        self.0.reserve(more);
        self.0.as_mut_ptr().wrapping_add(self.depth()).expose_provenance()
    }

    /// # Safety
    ///
    /// `top` must be in the buffer that was lent, with frames up to and with it.
    #[inline]
    #[expect(unsafe_code)]
    pub(super) unsafe fn take_back(&mut self, top: usize) {
        // SAFETY: the caller sees to that.
        unsafe { self.0.set_len((top - self.0.as_ptr().addr()) / size_of::<Tagged>() + 1) };
    }
}
