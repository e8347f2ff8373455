//! What a node is known by.

use std::num::NonZeroU32;

/// An id is its slot's index times this. A processor can multiply an index by 8 as it loads, but not
/// by a slot's 32. It also leaves two bits for a [`Tagged`].
const STRIDE: u32 = 4;

/// A node of one graph. It stays the same while the node lives, even if the node is overwritten.
// Invariant: it is a multiple of `STRIDE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(NonZeroU32);

impl NodeId {
    /// The first slot, which every arena has from the start. It is never given to a node.
    pub const SPARE: Self = Self(NonZeroU32::new(STRIDE).unwrap());
    /// How many slots can have an id.
    pub const COUNT: usize = (u32::MAX / STRIDE) as usize;

    /// How many words of 8 bytes its slot is after that of index 0.
    #[inline(always)]
    pub(super) fn offset(self) -> usize {
        self.0.get() as usize
    }

    /// The id of a later slot. The arena asks only for those of its own, so the sum does not wrap.
    #[inline(always)]
    pub(super) fn after(self, count: u32) -> Self {
        NonZeroU32::new(self.0.get() + count * STRIDE).map_or(Self::SPARE, Self)
    }

    /// The id as a recipe's register holds it.
    #[inline(always)]
    pub fn word(self) -> u64 {
        self.0.get().into()
    }

    /// # Safety
    ///
    /// `word` must be that of an id.
    #[inline(always)]
    #[expect(unsafe_code, clippy::cast_possible_truncation)]
    pub unsafe fn from_word(word: u64) -> Self {
        // SAFETY: no id is zero.
        Self(unsafe { NonZeroU32::new_unchecked(word as u32) })
    }

    /// A small number that no other live node has.
    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0.get() / STRIDE) as usize
    }
}

/// An id and a number below four, in the space of the id.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Tagged(u32);

#[expect(unsafe_code)]
impl Tagged {
    #[inline(always)]
    pub fn new(id: NodeId, tag: u32) -> Self {
        Self(id.0.get() | (tag % STRIDE))
    }

    #[inline(always)]
    pub fn tag(self) -> u32 {
        self.0 % STRIDE
    }

    #[inline(always)]
    pub fn id(self) -> NodeId {
        // SAFETY: without its tag, the word is the id that it was made of.
        NodeId(unsafe { NonZeroU32::new_unchecked(self.0 - self.tag()) })
    }
}
