//! The graph as the pass holds it.

use std::hint::cold_path;

use super::NodeId;
use super::slots::{Origin, Slot};
use crate::graph::{Graph, Node, VarSet};

/// How many nodes can be added once [`Cursor::has_room`] says so: a full nest, and one above it.
const ROOM: usize = 64;

/// A graph with its slots' address in a local, so that it can stay in a register. Through a
/// `&mut Graph` it is loaded again after every store to a node. This works only while the cursor's
/// own address is not taken, so every method is inlined.
///
/// A method means what the graph's of the same name does. Only `release` and `union` call
/// anything, which costs the pass registers.
pub(crate) struct Cursor<'a> {
    graph: &'a mut Graph,
    /// Invariant: it is fresh, since a cursor adds no slots.
    origin: Origin,
}

impl Graph {
    /// Makes the room that a cursor asks for, and says whether it was lacking.
    #[inline]
    pub fn make_room(&mut self) -> bool {
        let is_short = self.arena.unused < ROOM;
        if is_short {
            self.arena.grow();
        }
        is_short
    }
}

#[expect(unsafe_code)]
impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(graph: &'a mut Graph) -> Self {
        Self { origin: graph.arena.slots.origin(), graph }
    }

    #[inline(always)]
    fn slot(&self, id: NodeId) -> &Slot {
        // SAFETY: that is the invariant.
        unsafe { self.graph.arena.slots.get_from(self.origin, id) }
    }

    #[inline(always)]
    fn slot_mut(&mut self, id: NodeId) -> &mut Slot {
        // SAFETY: that is the invariant.
        unsafe { self.graph.arena.slots.get_mut_from(self.origin, id) }
    }
}

impl Cursor<'_> {
    /// By reference, so that only the fields that are used are loaded.
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.slot(id).node
    }

    #[inline(always)]
    pub fn free(&self, id: NodeId) -> VarSet {
        self.slot(id).free
    }

    #[inline(always)]
    pub fn is_shared(&self, id: NodeId) -> bool {
        self.slot(id).references > 1
    }

    #[inline(always)]
    pub fn truth(&self, value: bool) -> NodeId {
        self.graph.truth(value)
    }

    #[inline(always)]
    pub fn union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        self.graph.sets.union(a, b)
    }

    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.graph.arena.unused >= ROOM
    }

    /// It panics if there is no room.
    #[inline(always)]
    pub fn add_with(&mut self, node: Node, free: VarSet) -> NodeId {
        let mut id = self.graph.arena.vacant;
        if let Node::Vacant(next) = *self.node(id) {
            self.graph.arena.vacant = next;
        } else {
            cold_path();
            id = self.graph.arena.take_unused();
        }
        *self.slot_mut(id) = Slot { node, free, references: 1 };
        id
    }

    #[inline(always)]
    pub fn fill(&mut self, id: NodeId, node: Node, free: VarSet) {
        let slot = self.slot_mut(id);
        (slot.node, slot.free) = (node, free);
    }

    #[inline(always)]
    pub fn vacate(&mut self, id: NodeId) {
        self.slot_mut(id).node = Node::Vacant(std::mem::replace(&mut self.graph.arena.vacant, id));
    }

    #[inline(always)]
    pub fn retain(&mut self, id: NodeId) -> NodeId {
        self.slot_mut(id).references += 1;
        id
    }

    #[inline(always)]
    pub fn release(&mut self, id: NodeId) {
        let slot = self.slot_mut(id);
        slot.references -= 1;
        if slot.references == 0 {
            cold_path();
            self.graph.reclaim(id);
        }
    }

    #[inline(always)]
    pub fn open<const N: usize>(&mut self, node: NodeId, children: [NodeId; N]) {
        if self.is_shared(node) {
            self.slot_mut(node).references -= 1;
            for child in children {
                self.retain(child);
            }
        } else {
            self.vacate(node);
        }
    }

    #[inline(always)]
    pub fn follow(&self, mut id: NodeId) -> NodeId {
        while let Node::Indirection(next) = *self.node(id) {
            id = next;
        }
        id
    }

    #[inline(always)]
    pub fn bypass(&mut self, mut id: NodeId) -> NodeId {
        while let Node::Indirection(mut next) = *self.node(id) {
            cold_path();
            if let Node::Indirection(after) = *self.node(next) {
                self.open(next, [after]);
                (self.slot_mut(id).node, next) = (Node::Indirection(after), after);
            }
            self.open(id, [next]);
            id = next;
        }
        id
    }
}
