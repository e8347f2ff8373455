//! Where in the graph the next step happens.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::Machine;
use crate::graph::{Form, Graph, Node, NodeId};

/// The last part of the way from the root to the redex, past any indirections.
#[derive(Debug)]
pub(super) struct Focus {
    /// Each is a child of the one before. Never empty. Without a redex it is the root alone.
    pub route: Vec<NodeId>,
    pub redex: Option<NodeId>,
}

impl Focus {
    /// Looks at about `reach` nodes, however deep the redex lies.
    pub fn new(machine: &Machine, redex: Option<NodeId>, reach: usize) -> Self {
        let Some(target) = redex else { return Self { route: vec![machine.root()], redex } };
        let (graph, mut above) = (machine.graph(), machine.path().rev());
        // A step that comes out of turn is somewhere beneath the top of the stack.
        let Some(mut route) = above.next().and_then(|top| search(graph, top, target, reach)) else {
            return Self { route: vec![target], redex };
        };
        for parent in above.take(reach) {
            route.extend(binder_between(graph, parent, route[route.len() - 1]));
            route.push(parent);
        }
        route.reverse();
        Self { route, redex }
    }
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
