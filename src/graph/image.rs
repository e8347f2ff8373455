//! Terms that are loaded once, and then copied into the graph as often as they are wanted.

use std::sync::Arc;

use super::arena::Extract;
use super::{Graph, Node, NodeId};
use crate::term::{Name, Term};

/// The nodes of a closed term whose binders first appear in the order of its table of names, as
/// canonical ones do. Joining two such terms then changes the number of no variable.
#[derive(Debug)]
pub(crate) struct Image {
    nodes: Extract,
    names: Arc<[Name]>,
    variables: u32,
}

impl Image {
    /// `None` if the term is not of that kind, or needs more of a graph than its nodes.
    pub fn of(term: &Term) -> Option<Self> {
        let mut graph = Graph::new();
        let root = graph.load(term);
        let numbering = &graph.loaded.numbering;
        let fits = numbering.follows_names()
            && graph.free(root).is_empty()
            && graph.unbound().is_empty()
            && term.definitions.is_empty()
            && graph.bigs.is_unused()
            && !graph.has_predicates();
        let variables = numbering.first_spare;
        fits.then(|| Self { nodes: graph.arena.extract(root), names: graph.names, variables })
    }
}

impl Graph {
    /// Replaces the graph with `(operator)operand` and returns its root, if they have one table.
    pub fn load_images(&mut self, operator: &Image, operand: &Image) -> Option<NodeId> {
        if !Arc::ptr_eq(&operator.names, &operand.names) {
            return None;
        }
        self.clear();
        self.use_names(&operator.names);
        self.binders.reset(operator.variables.max(operand.variables));
        let [operator, operand] = [operator, operand].map(|side| self.arena.append(&side.nodes));
        Some(self.add(Node::application(operator, operand)))
    }
}
