//! What must be known of a term before any of it is written.

use dashu_int::ops::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Notation, PrintError};
use crate::machine::graph::{Graph, Node, NodeId};
use crate::term::{Builtin, NameId, index};

/// The names in a term that no variable number stands for, so that no set shows them.
#[derive(Clone, Debug, Default)]
pub(super) struct Unnumbered {
    pub names: FxHashSet<NameId>,
    pub predicates: FxHashSet<Builtin>,
}

impl Unnumbered {
    fn note(&mut self, node: Node) {
        match node {
            Node::Free(name) | Node::Fault(name) => self.names.extend([name]),
            Node::Builtin(builtin) if builtin.is_predicate() => self.predicates.extend([builtin]),
            _ => {}
        }
    }

    /// All that the graph may hold, found without a walk.
    pub fn possible(graph: &Graph) -> Self {
        let predicates = if graph.has_predicates() { &Builtin::PREDICATES[..] } else { &[] };
        Self {
            names: graph.unbound().iter().copied().collect(),
            predicates: predicates.iter().copied().collect(),
        }
    }
}

/// The most bytes of a name that counts as one node.
const LONGEST_NAME: usize = 16;

/// What a long name, or an integer of more than 64 bits, adds to the size of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Weighing {
    OneNode,
    /// Writing it out takes time and room for each character. Not every style keeps bound names.
    Characters {
        keeps_names: bool,
    },
}

/// What each long name that will be written adds.
fn long_names(graph: &Graph, root: NodeId, weighing: Weighing) -> FxHashMap<NameId, u64> {
    let Weighing::Characters { keeps_names } = weighing else { return FxHashMap::default() };
    if graph.names().iter().all(|name| name.text.len() <= LONGEST_NAME) {
        return FxHashMap::default();
    }
    let bound = (0..index(graph.names().len())).map(NameId).filter(|_| keeps_names);
    let free = graph.free_names(root).map(|(name, _)| name).chain(graph.unbound().iter().copied());
    let long = bound.chain(free).filter(|&name| graph.text(name).len() > LONGEST_NAME);
    long.map(|name| (name, graph.text(name).len() as u64 - 1)).collect()
}

enum SurveyTask {
    Visit(NodeId),
    /// A shared node is done, and this was the size before its children.
    Remember(NodeId, u64),
}

/// Checks that the term fits the notation and the limit, visiting a shared node once.
pub(super) fn survey(
    graph: &Graph,
    root: NodeId,
    notation: Notation,
    limit: Option<u64>,
    weighing: Weighing,
) -> Result<Unnumbered, PrintError> {
    let limit = limit.unwrap_or(u64::MAX / 4).min(u64::MAX / 4);
    let (mut constants, mut sizes, mut size) = (Unnumbered::default(), FxHashMap::default(), 0);
    let (mut todo, mut next) = (Vec::with_capacity(32), root);
    let long = long_names(graph, root, weighing);
    let has_long = !long.is_empty();
    'walk: loop {
        let node = graph.node(next);
        size += 1;
        if has_long {
            size += name_of(graph, node).and_then(|name| long.get(&name)).unwrap_or(&0);
        }
        let (first, second) = match node {
            Node::Variable(_) => (None, None),
            Node::Application { operator, operand, .. } => (Some(operator), Some(operand)),
            Node::Abstraction { body, .. } => (Some(body), None),
            Node::Indirection(target) => {
                (size, next) = (size - 1, target);
                continue;
            }
            _ => {
                check(graph, node, notation)?;
                constants.note(node);
                size += u64::from(matches!(node, Node::Remainder { .. }));
                if matches!(node, Node::Big(_)) && weighing != Weighing::OneNode {
                    size += further_digits(graph, next);
                }
                node.children().into()
            }
        };
        if let Some(first) = first {
            let known = if graph.is_shared(next) { Some(sizes.get(&next)) } else { None };
            if let Some(Some(beneath)) = known {
                size += beneath;
            } else {
                if known.is_some() {
                    todo.push(SurveyTask::Remember(next, size));
                }
                next = match second {
                    Some(second) if !has_long && matches!(graph.node(first), Node::Variable(_)) => {
                        size += 1;
                        second
                    }
                    Some(second) => {
                        todo.push(SurveyTask::Visit(second));
                        first
                    }
                    None => first,
                };
                continue;
            }
        }
        if size > limit {
            return Err(PrintError::TooLarge(limit));
        }
        next = loop {
            match todo.pop() {
                Some(SurveyTask::Visit(id)) => break id,
                Some(SurveyTask::Remember(id, before)) => drop(sizes.insert(id, size - before)),
                None => break 'walk,
            }
        };
    }
    match graph.free_names(root).next() {
        Some((name, _)) => check(graph, Node::Free(name), notation).map(|()| constants),
        None => Ok(constants),
    }
}

fn name_of(graph: &Graph, node: Node) -> Option<NameId> {
    match node {
        Node::Variable(binder)
        | Node::Abstraction { binder, .. }
        | Node::Remainder { binder, .. } => Some(graph.name_id(binder)),
        Node::Free(name) | Node::Fault(name) => Some(name),
        _ => None,
    }
}

/// About how many decimal digits an integer has after its first.
fn further_digits(graph: &Graph, id: NodeId) -> u64 {
    let bits = graph.integer(id).map_or(0, |value| value.bit_len() as u64);
    bits.saturating_sub(1) * 30_103 / 100_000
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
