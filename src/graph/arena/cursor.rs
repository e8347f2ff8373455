//! The graph as the pass holds it.

use std::hint::cold_path;

use super::NodeId;
use super::slots::{Origin, Slot};
use crate::graph::references::References;
use crate::graph::{Graph, Memo, More, Node, VarSet};

/// A graph with its slots' address and its free list in locals, so that they can stay in registers.
/// Through a `&mut Graph` they are loaded again after every store to a node. This works only while
/// the cursor's own address is not taken, so every method is inlined.
///
/// A method means what the graph's of the same name does.
pub(crate) struct Cursor<'a> {
    graph: &'a mut Graph,
    /// Invariant: it is fresh. Only `add_with` adds slots, and it renews this.
    origin: Origin,
    /// It stands in for the arena's until [`Self::write_back`].
    vacant: NodeId,
}

#[expect(unsafe_code)]
impl<'a> Cursor<'a> {
    #[inline(always)]
    pub fn new(graph: &'a mut Graph) -> Self {
        Self { origin: graph.arena.slots.origin(), vacant: graph.arena.vacant, graph }
    }

    /// Gives the graph its free list. To do this on drop would tie up registers at every call.
    #[inline(always)]
    pub fn write_back(&mut self) {
        self.graph.arena.vacant = self.vacant;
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
        self.slot(id).references.is_shared()
    }

    #[inline(always)]
    pub fn is_movable(&self, id: NodeId) -> bool {
        self.slot(id).is_movable()
    }

    #[inline(always)]
    pub fn memo_mut(&mut self, id: NodeId) -> Option<&mut Memo> {
        self.slot_mut(id).node.memo_mut()
    }

    #[inline(always)]
    pub fn is_indirection(&self, id: NodeId) -> bool {
        matches!(self.node(id), Node::Indirection(_))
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
    pub fn add_with(&mut self, node: Node, free: VarSet) -> NodeId {
        let mut id = self.vacant;
        if let Node::Vacant(next) = *self.node(id) {
            self.vacant = next;
        } else {
            cold_path();
            id = self.graph.arena.take_unused();
            self.origin = self.graph.arena.slots.origin();
        }
        *self.slot_mut(id) = Slot { node, free, references: References::ONE };
        id
    }

    #[inline(always)]
    pub fn fill(&mut self, id: NodeId, node: Node, free: VarSet) {
        if self.slot(id).references.is_watched() {
            self.graph.before_filling(id, node, free);
        }
        let slot = self.slot_mut(id);
        (slot.node, slot.free) = (node, free);
    }

    #[inline(always)]
    pub fn vacate(&mut self, id: NodeId) {
        self.slot_mut(id).node = Node::Vacant(std::mem::replace(&mut self.vacant, id));
    }

    #[inline(always)]
    pub fn retain(&mut self, id: NodeId) -> NodeId {
        self.retain_more(id, More::One)
    }

    #[inline(always)]
    pub fn retain_more(&mut self, id: NodeId, more: More) -> NodeId {
        self.slot_mut(id).references.add(more);
        id
    }

    #[inline(always)]
    pub fn release(&mut self, id: NodeId) {
        if self.slot_mut(id).references.remove() {
            cold_path();
            self.write_back();
            self.graph.reclaim(id);
            self.vacant = self.graph.arena.vacant;
        }
    }

    #[inline(always)]
    pub fn open<const N: usize>(&mut self, node: NodeId, children: [NodeId; N]) {
        if self.is_shared(node) {
            self.slot_mut(node).references.remove();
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
