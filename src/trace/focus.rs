//! Where in the graph the next step happens.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use crate::Machine;
use crate::machine::graph::{Form, Graph, Node, NodeId};

/// A graph, as a reader is to see it.
pub(super) struct Scene<'a> {
    pub graph: &'a Graph,
    pub root: NodeId,
    pub definitions: &'a Definitions,
    pub focus: Focus,
    /// The graph is only a part of the term.
    pub is_cut: bool,
}

/// The last part of the way from the root to the redex, past any indirections.
#[derive(Clone, Debug)]
pub(super) struct Focus {
    /// Each is a child of the one before. Never empty. Without a redex, it leads to what the last
    /// step made, or is the root alone.
    pub route: Vec<NodeId>,
    /// Which child each is, but the first.
    pub slots: Vec<usize>,
    pub redex: Option<NodeId>,
    pub target: Rewritten,
    /// Definitions that are written in full although they are untouched.
    pub spelled: Vec<NodeId>,
}

/// What a step rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rewritten {
    /// A node of the shared graph, wherever it shows.
    Node,
    /// Only the occurrence at the end of the route.
    Occurrence,
    /// The same, which is the name of a definition.
    Name,
}

impl Focus {
    /// Looks at about `reach` nodes, however deep the redex lies.
    pub fn new(machine: &Machine, redex: Option<NodeId>, reach: usize) -> Self {
        let graph = machine.graph();
        let route = redex.map_or_else(|| vec![machine.root()], |it| route(machine, it, reach));
        let slot = |pair: &[NodeId]| {
            let mut children = graph.node(pair[0]).children().into_iter().flatten();
            children.position(|child| graph.follow(child) == pair[1]).unwrap_or(0)
        };
        let slots = route.windows(2).map(slot).collect();
        Self { route, slots, redex, target: Rewritten::Node, spelled: Vec::new() }
    }

    /// Goes down `slots` from `top`, and has no redex.
    pub fn along(graph: &Graph, top: NodeId, slots: &[usize]) -> Self {
        let mut turns = slots.iter();
        let child =
            |&node: &NodeId| Some(graph.follow(graph.node(node).children()[*turns.next()?]?));
        let route: Vec<_> = std::iter::successors(Some(top), child).collect();
        let slots = slots[..route.len() - 1].to_vec();
        Self { route, slots, redex: None, target: Rewritten::Occurrence, spelled: Vec::new() }
    }

    /// Whether the route comes to its `stage` by the child `node`, which is at `slot`.
    pub fn leads(&self, stage: usize, slot: usize, node: NodeId) -> bool {
        self.route[stage] == node && self.slots[stage - 1] == slot
    }
}

fn route(machine: &Machine, redex: NodeId, reach: usize) -> Vec<NodeId> {
    let (graph, mut above) = (machine.graph(), machine.path().rev());
    // A step that comes out of turn is somewhere beneath the top of the stack.
    let Some(mut route) = above.next().and_then(|top| search(graph, top, redex, reach)) else {
        return vec![redex];
    };
    for parent in above.take(reach) {
        route.extend(binder_between(graph, parent, route[route.len() - 1]));
        route.push(parent);
    }
    route.reverse();
    route
}

/// Whether a step at `redex` leaves it as it is, and rewrites only the node that needed it.
pub(super) fn is_unfolding(graph: &Graph, redex: NodeId) -> bool {
    graph.node(redex).form() == Form::Recursive
}

/// The `λx` of `(λx.E)A`, which the stack skips when it goes to `E` for a remainder's step.
fn binder_between(graph: &Graph, parent: NodeId, child: NodeId) -> Option<NodeId> {
    let Node::Application { operator, operand, .. } = graph.node(parent) else { return None };
    let [operator, operand] = [operator, operand].map(|id| graph.follow(id));
    (child != operator && child != operand).then_some(operator)
}

/// The way up from `target` to `top`, if it is found among `reach` nodes.
fn search(graph: &Graph, top: NodeId, target: NodeId, reach: usize) -> Option<Vec<NodeId>> {
    let (mut parents, mut queue) = (FxHashMap::default(), VecDeque::from([top]));
    while parents.len() <= reach {
        let at = queue.pop_front()?;
        if at == target {
            return Some(std::iter::successors(Some(at), |at| parents.get(at).copied()).collect());
        }
        for child in graph.node(at).children().into_iter().flatten() {
            parents.entry(graph.follow(child)).or_insert_with_key(|&child| {
                queue.push_back(child);
                at
            });
        }
    }
    None
}
