//! The graph as all but the machine see it: it cannot be changed, and each id is checked.

use std::borrow::Cow;

use dashu_int::IBig;
use ref_cast::{RefCastCustom, ref_cast_custom};

use super::{Binder, Node, NodeId, RawGraph, Variable};
use crate::term::{Name, NameId, Term};

/// An id that is out of date, or of another graph, is a fault of the caller. It gives a wrong node
/// or a panic, and never memory that is not the graph's.
#[derive(Clone, Debug, RefCastCustom)]
#[repr(transparent)]
pub(crate) struct Graph(RawGraph);

impl Graph {
    /// The graph of a term that is only to be looked at, and its root.
    pub fn of(term: &Term) -> (Self, NodeId) {
        let mut graph = RawGraph::new();
        let root = graph.load(&term.flat());
        (Self(graph), root)
    }

    #[ref_cast_custom]
    pub(in crate::machine) fn view(graph: &RawGraph) -> &Self;

    /// Every id in a slot is that of a slot, so a walk from here needs no more checks.
    #[inline(always)]
    fn checked(&self, id: NodeId) -> NodeId {
        assert!(self.0.arena.has(id), "this node is of another graph");
        id
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.0.node(self.checked(id))
    }

    /// The node at the end of any indirections.
    #[inline]
    pub fn follow(&self, id: NodeId) -> NodeId {
        self.0.follow(self.checked(id))
    }

    /// The value of a node, if it is an integer.
    pub fn integer(&self, id: NodeId) -> Option<Cow<'_, IBig>> {
        self.0.integer(self.checked(id))
    }

    #[inline]
    pub fn is_shared(&self, id: NodeId) -> bool {
        self.0.is_shared(self.checked(id))
    }

    /// Whether no variable that a binder could capture is free in it.
    pub fn is_closed(&self, id: NodeId) -> bool {
        self.0.free(self.checked(id)).is_empty()
    }

    /// Whether `variable` is in the node's φ, which may be a superset.
    #[inline]
    pub fn has_free(&self, id: NodeId, variable: Variable) -> bool {
        self.0.has_free(self.checked(id), variable)
    }

    /// The variables of `root`'s set, each with its name.
    pub fn free_names(&self, root: NodeId) -> impl Iterator<Item = (NameId, Variable)> {
        self.0.free_names(self.checked(root))
    }

    /// The names of the `Free` and `Fault` nodes that the term began with.
    pub fn unbound(&self) -> &[NameId] {
        self.0.unbound()
    }

    /// The name and node of each definition. The nodes are good only until the first step, unless
    /// the machine holds them.
    pub fn definitions(&self) -> &[(NameId, NodeId)] {
        self.0.definitions()
    }

    pub fn has_predicates(&self) -> bool {
        self.0.has_predicates()
    }

    pub fn names(&self) -> &[Name] {
        &self.0.names
    }

    pub fn text(&self, name: NameId) -> &str {
        self.0.text(name)
    }

    #[inline]
    pub fn variable(&self, binder: Binder) -> Variable {
        self.0.variable(binder)
    }

    #[inline]
    pub fn name_id(&self, binder: Binder) -> NameId {
        self.0.name_id(binder)
    }

    pub fn name(&self, binder: Binder) -> &Name {
        self.0.name(binder)
    }

    /// For a variable that a renaming made, a number from 1 that tells it from the original.
    pub fn generation(&self, binder: Binder) -> Option<u32> {
        self.0.generation(binder)
    }
}

#[cfg(test)]
mod tests {
    use super::Graph;
    use crate::{Syntax, Term};

    #[test]
    #[should_panic(expected = "another graph")]
    fn an_id_of_a_larger_graph_is_refused() {
        let graph = |text: &str| Graph::of(&Term::parse(text, Syntax::Lambda).unwrap());
        graph("x").0.node(graph(&"x ".repeat(1000)).1);
    }
}
