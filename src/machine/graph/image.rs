//! Terms that are loaded once, and then copied into the graph as often as they are wanted.

use std::sync::Arc;

use super::arena::Extract;
use super::pool::FOR_NAMES;
use super::{Node, NodeId, RawGraph};
use crate::term::{Name, NameId, Term, Token};

/// The nodes of a closed term whose nth binder has the nth name of its table, as with canonical names.
///
/// Its first binders have the numbers of their names, in an application of two such terms as they do
/// alone. So the application takes the same steps whether it is copied or loaded.
#[derive(Debug)]
pub(crate) struct Image {
    nodes: Extract,
    names: Arc<[Name]>,
    binders: u32,
}

impl Image {
    /// `None` if the term is not of that kind, or needs more of a graph than its nodes.
    pub fn of(term: &Term) -> Option<Self> {
        let term = &*term.flat();
        let binders = term.body.iter().try_fold(0, |count, token| match *token {
            Token::Lambda(name) => (name == NameId(count)).then_some(count + 1),
            Token::Definition(_) => None,
            _ => Some(count),
        })?;
        let mut graph = RawGraph::new();
        let root = graph.load(term);
        let is_closed = graph.free(root).is_empty() && graph.unbound().is_empty();
        let is_plain = graph.sets.len() == 0 && graph.bigs.is_unused() && !graph.has_predicates();
        (is_closed && is_plain).then(|| Self {
            nodes: graph.arena.extract(root),
            names: graph.names,
            binders,
        })
    }

    pub fn prefetch(&self) {
        self.nodes.prefetch();
    }
}

impl RawGraph {
    /// Replaces the graph with `(operator)operand` and returns its root, if the two go together.
    pub fn load_images(&mut self, operator: &Image, operand: &Image) -> Option<NodeId> {
        // If both reuse numbers, the operand's would depend on the operator's.
        if operator.binders.min(operand.binders) > FOR_NAMES
            || !Arc::ptr_eq(&operator.names, &operand.names)
        {
            return None;
        }
        self.clear();
        self.use_names(&operator.names);
        self.binders.reset(operator.binders.max(operand.binders).min(FOR_NAMES));
        let [operator, operand] = [operator, operand].map(|side| self.arena.append(&side.nodes));
        self.loaded.size = self.peak();
        Some(self.add(Node::application(operator, operand)))
    }
}
