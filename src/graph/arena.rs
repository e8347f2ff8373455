//! The slots that nodes live in.
//!
//! A dead node stays in the `SlotMap` and its slot is used again directly. No slot is ever removed,
//! so every key has version 1, a [`NodeId`] need hold only the index, and a slot is 32 bytes.

use std::num::NonZeroU32;

use slotmap::{DefaultKey, KeyData, SlotMap};

use super::{Node, VarSet};
use crate::term::index;

/// A node of one graph. It stays the same while the node lives, even if the node is overwritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(NonZeroU32);

impl NodeId {
    /// The first slot, which every arena has from the start. It is never given to a node.
    pub const SPARE: Self = Self(NonZeroU32::MIN);

    #[inline(always)]
    fn key(self) -> DefaultKey {
        KeyData::from_ffi(u64::from(self.0.get()) | 1 << 32).into()
    }

    #[inline(always)]
    fn after(self, count: u32) -> Self {
        Self(self.0.saturating_add(count))
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.get() as usize
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Slot {
    pub node: Node,
    /// φ of the node. It may be a superset once something beneath has been reduced in place.
    pub free: VarSet,
    pub references: u32,
}

const _: () = assert!(size_of::<Slot>() == 28, "with the SlotMap's version, 32 bytes");

const VACANT: Slot = Slot { node: Node::Vacant(None), free: VarSet::EMPTY, references: 0 };

/// How many slots are added at a time: one page.
const GROWTH: usize = 128;

/// The live nodes of an arena, apart from it. Their ids count from the first of them.
#[derive(Debug)]
pub(super) struct Extract {
    slots: Box<[Slot]>,
    root: NodeId,
}

impl Extract {
    pub fn prefetch(&self) {
        super::prefetch(&*self.slots);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Arena {
    slots: SlotMap<DefaultKey, Slot>,
    /// The slot that was freed last, and so is likeliest to be in cache.
    vacant: Option<NodeId>,
    /// The last slot that has held a node since [`Self::clear`].
    last: NodeId,
}

impl Arena {
    pub fn new() -> Self {
        let slots = SlotMap::with_capacity(GROWTH);
        let mut arena = Self { slots, vacant: None, last: NodeId::SPARE };
        arena.add_slot();
        arena
    }

    /// Forgets every node, in constant time.
    pub fn clear(&mut self) {
        (self.vacant, self.last) = (None, NodeId::SPARE);
    }

    /// The most nodes that have been live at once.
    pub fn peak(&self) -> usize {
        self.last.index() - 1
    }

    /// Makes room for `more` nodes, unless memory has run out.
    pub fn reserve(&mut self, more: usize) -> bool {
        self.slots.try_reserve(more).is_ok()
    }

    #[inline(always)]
    pub fn insert(&mut self, node: Node, free: VarSet) -> NodeId {
        let id = if let Some(id) = self.vacant
            && let Node::Vacant(next) = self[id].node
        {
            self.vacant = next;
            id
        } else {
            if self.last.index() == self.slots.len() {
                self.grow();
            }
            self.last = self.last.after(1);
            self.last
        };
        self[id] = Slot { node, free, references: 1 };
        id
    }

    #[cold]
    fn grow(&mut self) {
        for _ in 0..GROWTH {
            self.add_slot();
        }
    }

    /// `slotmap` does not specify what a key is made of, so each is checked against its id's.
    #[inline]
    fn add_slot(&mut self) {
        let id = NodeId::SPARE.after(index(self.slots.len()));
        assert!(self.slots.insert(VACANT) == id.key(), "slotmap has changed its keys");
    }

    /// Frees the slot alone: the caller has taken over the node's references.
    #[inline(always)]
    pub fn vacate(&mut self, id: NodeId) {
        self[id].node = Node::Vacant(self.vacant);
        self.vacant = Some(id);
    }

    pub fn live(&self) -> impl Iterator<Item = NodeId> {
        let used = (1..=index(self.peak())).map(|count| NodeId::SPARE.after(count));
        used.filter(|&id| !matches!(self[id].node, Node::Vacant(_)))
    }

    pub(super) fn extract(&self, root: NodeId) -> Extract {
        // With like nodes together, the branches of `append` are predictable.
        let mut live: Vec<_> = self.live().collect();
        live.sort_by_key(|&id| self[id].node.children().map(|child| child.is_some()));
        let mut moved = vec![NodeId::SPARE; self.last.index() + 1];
        for (count, id) in (0..).zip(&live) {
            moved[id.index()] = NodeId::SPARE.after(count);
        }
        let mut slots: Box<[_]> = live.iter().map(|&id| self[id]).collect();
        slots.iter_mut().for_each(|slot| slot.node.move_children(|child| moved[child.index()]));
        Extract { slots, root: moved[root.index()] }
    }

    /// Adds a copy of the nodes, and returns their root.
    pub(super) fn append(&mut self, Extract { slots, root }: &Extract) -> NodeId {
        let (first, offset) = (self.last.after(1), self.last.0.get());
        while self.slots.len() < self.last.index() + slots.len() {
            self.grow();
        }
        self.last = self.last.after(index(slots.len()));
        for (count, slot) in (0..).zip(slots) {
            let copy = &mut self[first.after(count)];
            *copy = *slot;
            copy.node.move_children(|child| child.after(offset));
        }
        root.after(offset)
    }
}

// Invariant: a `NodeId` is made only here, for a slot whose key `add_slot` has checked; no slot is
// ever removed; and an id is used only with the arena that made it, or with a clone made since. (A
// machine forgets its ids before it loads, which may replace the arena.) Those of an `Extract` are
// private to it, and `append` moves each to a slot that it has just added.
#[expect(unsafe_code)]
impl std::ops::Index<NodeId> for Arena {
    type Output = Slot;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &Slot {
        // SAFETY: by the invariant, `slots` contains the key.
        unsafe { self.slots.get_unchecked(id.key()) }
    }
}

#[expect(unsafe_code)]
impl std::ops::IndexMut<NodeId> for Arena {
    #[inline(always)]
    fn index_mut(&mut self, id: NodeId) -> &mut Slot {
        // SAFETY: by the invariant, `slots` contains the key.
        unsafe { self.slots.get_unchecked_mut(id.key()) }
    }
}
