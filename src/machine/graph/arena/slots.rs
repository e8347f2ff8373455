//! A `SlotMap` from which nothing is removed, and which is read without checks.
//!
//! Every key so has version 1, and a [`NodeId`] need hold only the index.

use std::ptr;

use slotmap::{DefaultKey, SlotMap};

use super::NodeId;
use crate::machine::graph::{Node, VarSet, pages::prefer_huge_pages, references::References};
use crate::term::index;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Slot {
    pub node: Node,
    /// φ of the node. It may be a superset once something beneath has been reduced in place.
    pub free: VarSet,
    pub(in crate::machine::graph) references: References,
}

const _: () = assert!(size_of::<Slot>() == 28, "with the SlotMap's version, 32 bytes");

/// A slot that has not held a node yet.
const UNUSED: Slot = Slot { node: Node::Empty, free: VarSet::EMPTY, references: References::ONE };

/// Invariant: a [`NodeId`] is made only in this folder, for a slot that [`Self::add`] has checked,
/// and is used only with the slots that it was made for, or with a clone made since. A machine
/// forgets its ids before it loads, which may replace the arena, and an id that comes from outside
/// the machine is checked first. Those of an `Extract` are private to it, and `append` moves each
/// to a slot that it has just added.
#[derive(Clone, Debug)]
pub(super) struct Slots(SlotMap<DefaultKey, Slot>);

impl Slots {
    /// It has the slot of [`NodeId::SPARE`], and room for `capacity`.
    pub fn new(capacity: usize) -> Self {
        let mut slots = Self(SlotMap::with_capacity(capacity));
        slots.add(1);
        slots
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn reserve(&mut self, more: usize) -> bool {
        let before = self.0.capacity();
        let has_room = self.0.try_reserve(more).is_ok();
        if self.0.capacity() != before {
            prefer_huge_pages(self.address(NodeId::SPARE) - 32, 32 * (self.0.capacity() + 1));
        }
        has_room
    }

    /// `slotmap` does not specify what a key is made of or where a value lies, so both are checked.
    pub fn add(&mut self, count: usize) {
        assert!(self.len() + count <= NodeId::COUNT, "the limits keep a graph smaller");
        let mut id = NodeId::SPARE;
        for place in self.len()..self.len() + count {
            id = NodeId::SPARE.after(index(place));
            assert!(self.0.insert(UNUSED) == id.key(), "slotmap has changed its keys");
        }
        let address = ptr::from_ref(&self.0[id.key()]).addr();
        assert!(address == self.address(id), "slotmap has changed its layout");
    }
}

// The `SlotMap` would divide an id by four and then multiply it by 32, and the compiler does not cancel
// the two. So it gives only the right to use a slot, and the address is worked out here.
#[expect(unsafe_code)]
impl Slots {
    #[inline(always)]
    fn address(&self, id: NodeId) -> usize {
        // SAFETY: `new` adds this slot.
        let spare = unsafe { self.0.get_unchecked(NodeId::SPARE.key()) };
        let origin = ptr::from_ref(spare).cast::<[u8; 8]>().wrapping_sub(NodeId::SPARE.offset());
        origin.wrapping_add(id.offset()).addr()
    }

    #[inline(always)]
    pub fn get(&self, id: NodeId) -> &Slot {
        // SAFETY: by the invariant, the map has the key, and its value is at that address.
        unsafe {
            let address = ptr::from_ref(self.0.get_unchecked(id.key())).expose_provenance();
            debug_assert_eq!(address, self.address(id));
            &*ptr::with_exposed_provenance(self.address(id))
        }
    }

    #[inline(always)]
    pub fn get_mut(&mut self, id: NodeId) -> &mut Slot {
        let wanted = self.address(id);
        // SAFETY: as in `get`.
        unsafe {
            let address = ptr::from_mut(self.0.get_unchecked_mut(id.key())).expose_provenance();
            debug_assert_eq!(address, wanted);
            &mut *ptr::with_exposed_provenance_mut(wanted)
        }
    }
}
