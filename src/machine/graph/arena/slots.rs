//! The slots of an arena: one buffer that only grows, and is read without checks.

use super::NodeId;
use crate::machine::graph::{Node, VarSet, references::References, reserve};

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Slot {
    pub node: Node,
    /// φ of the node. It may be a superset once something beneath has been reduced in place.
    pub free: VarSet,
    pub(in crate::machine::graph) references: References,
}

/// The words for one slot: half a line of the cache.
const WORDS: usize = 4;
const _: () = assert!(size_of::<Slot>() <= 8 * WORDS && align_of::<Slot>() <= 8);

type SlotWord = std::mem::MaybeUninit<u64>;

/// A slot that has not held a node yet.
const UNUSED: Slot = Slot { node: Node::Empty, free: VarSet::EMPTY, references: References::ONE };

/// Invariant: a [`NodeId`] is made only in this folder, for a slot that [`Self::add`] has written,
/// and is used only with the slots that it was made for, or with a clone made since. A machine
/// forgets its ids and its recipes before it loads, which may replace the arena, and an id that comes
/// from outside the machine is checked first. Those of an `Extract` are private to it, and `append`
/// moves each to a slot that it has just added.
#[derive(Debug)]
pub(super) struct Slots {
    /// The slots begin at the first multiple of 32 bytes, so that none lies in two lines of the cache.
    /// A buffer that asked for that alignment could grow only by being copied.
    words: Vec<SlotWord>,
    /// The address of the slot with index 0, which no id has.
    base: usize,
    len: usize,
}

impl Clone for Slots {
    fn clone(&self) -> Self {
        let mut clone = Self { words: self.words.clone(), ..*self };
        clone.align(self.skew());
        clone
    }
}

impl Slots {
    /// It has the slot of [`NodeId::SPARE`], and room for `capacity`.
    pub fn new(capacity: usize) -> Self {
        let mut words = Vec::with_capacity(WORDS * (capacity + 3));
        words.resize(2 * WORDS, SlotWord::uninit());
        let mut slots = Self { words, base: 0, len: 0 };
        slots.align(0);
        slots.add(1);
        slots
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Any slot may be read and written through it.
    #[inline(always)]
    pub fn base(&self) -> usize {
        self.base
    }

    pub fn reserve(&mut self, more: usize) -> bool {
        let skew = self.skew();
        let has_room = reserve(&mut self.words, WORDS * more);
        self.align(skew);
        has_room
    }

    #[expect(unsafe_code)]
    pub fn add(&mut self, count: usize) {
        assert!(self.len + count <= NodeId::COUNT, "the limits keep a graph smaller");
        let (skew, first) = (self.skew(), self.len + 1);
        self.words.resize(self.words.len() + WORDS * count, SlotWord::uninit());
        self.align(skew);
        self.len += count;
        for index in first..=self.len {
            // SAFETY: the buffer has just been made long enough.
            unsafe { self.at(WORDS * index).write(UNUSED) };
        }
    }

    /// The words before the first slot.
    fn skew(&self) -> usize {
        (self.base - self.words.as_ptr().addr()) / 8
    }

    /// Call it when the buffer may have moved, with the skew from before.
    fn align(&mut self, before: usize) {
        let skew = self.words.as_ptr().addr().wrapping_neg() / 8 % WORDS;
        if skew != before {
            self.words.copy_within(before..before + WORDS * (self.len + 1), skew);
        }
        self.base = self.words.as_mut_ptr().expose_provenance() + 8 * skew;
    }

    #[inline(always)]
    fn at(&self, offset: usize) -> *mut Slot {
        debug_assert!(offset <= WORDS * self.len, "this node is of another graph");
        std::ptr::with_exposed_provenance_mut::<u64>(self.base).wrapping_add(offset).cast()
    }
}

#[expect(unsafe_code)]
impl Slots {
    #[inline(always)]
    pub fn get(&self, id: NodeId) -> &Slot {
        // SAFETY: by the invariant, it is in the buffer and has been written.
        unsafe { &*self.at(id.offset()) }
    }

    #[inline(always)]
    pub fn get_mut(&mut self, id: NodeId) -> &mut Slot {
        // SAFETY: as in `get`.
        unsafe { &mut *self.at(id.offset()) }
    }
}
