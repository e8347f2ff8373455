//! What must be known of a term before any of it is written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Notation, PrintError};
use crate::graph::{Graph, Node, NodeId};
use crate::term::{Builtin, NameId};

/// The names in a term that no variable number stands for, so that no set shows them.
#[derive(Clone, Debug, Default)]
pub(super) struct Constants {
    pub names: FxHashSet<NameId>,
    pub predicates: FxHashSet<Builtin>,
}

impl Constants {
    /// All that the graph may hold, found without a walk.
    pub fn possible(graph: &Graph) -> Self {
        let predicates = if graph.has_predicates() { &Builtin::PREDICATES[..] } else { &[] };
        Self {
            names: graph.unbound().iter().copied().collect(),
            predicates: predicates.iter().copied().collect(),
        }
    }
}

enum Task {
    Visit(NodeId),
    /// A shared node is done, and this was the size when it began.
    Remember(NodeId, u64),
}

/// Checks that the term fits the notation and the limit, visiting a shared node once.
pub(super) fn survey(
    graph: &Graph,
    root: NodeId,
    notation: Notation,
    limit: Option<u64>,
) -> Result<Constants, PrintError> {
    let limit = limit.unwrap_or(u64::MAX / 4).min(u64::MAX / 4);
    let (mut constants, mut sizes, mut size) = (Constants::default(), FxHashMap::default(), 0);
    let mut todo = vec![Task::Visit(root)];
    while let Some(task) = todo.pop() {
        let id = match task {
            Task::Visit(id) => graph.follow(id),
            Task::Remember(id, before) => {
                sizes.insert(id, size - before);
                continue;
            }
        };
        let node = graph.node(id);
        check(graph, node, notation)?;
        let children = node.children();
        let is_shared = children[0].is_some() && graph.is_shared(id);
        if is_shared && let Some(known) = sizes.get(&id) {
            size += known;
        } else {
            todo.extend(is_shared.then_some(Task::Remember(id, size)));
            todo.extend(children.into_iter().rev().flatten().map(Task::Visit));
            size += 1 + u64::from(matches!(node, Node::Remainder { .. }));
        }
        match node {
            _ if size > limit => return Err(PrintError::TooLarge(limit)),
            Node::Free(name) | Node::Fault(name) => drop(constants.names.insert(name)),
            Node::Builtin(builtin) if builtin.is_predicate() => {
                drop(constants.predicates.insert(builtin))
            }
            _ => {}
        }
    }
    match graph.free_names(root).next() {
        Some((name, _)) => check(graph, Node::Free(name), notation).map(|()| constants),
        None => Ok(constants),
    }
}

/// Whether the notation has a way to write this node.
#[inline]
pub(super) fn check(graph: &Graph, node: Node, notation: Notation) -> Result<(), PrintError> {
    let what = match node {
        _ if !notation.is_pure() => return Ok(()),
        Node::Cell { .. } | Node::Empty => "a list".to_owned(),
        Node::Integer(_) | Node::Big(_) => "an integer".to_owned(),
        Node::Builtin(builtin) if builtin != Builtin::Fix => {
            format!("the built-in function `{}`", builtin.text())
        }
        Node::Free(name) | Node::Fault(name) if notation == Notation::Blc => {
            format!("the free variable `{:.40}`", graph.text(name))
        }
        _ => return Ok(()),
    };
    Err(PrintError::Inexpressible(notation, what))
}
