//! Loop detection.
//!
//! If the redex at the focus comes back, up to bound names, while the stack beneath it has not
//! moved, then reducing it needs it reduced, and the run can never end. Comparing states is dear,
//! so a run does it only in short probes, at growing intervals; single steps always do.

use std::collections::VecDeque;

use super::{Machine, Redex};
use crate::graph::{Graph, Node, NodeId, Variable};

/// The largest redex that is compared, in nodes.
const LARGEST: usize = 400;
/// How many states are remembered.
const REMEMBERED: usize = 200;

/// A node of a state, without the names of bound variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Application,
    Abstraction,
    Remainder,
    Cell,
    Bound(usize),
    Free(Variable),
    Leaf(Node),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Watch {
    /// States with the depth of the stack at each, which never falls from one to the next.
    seen: VecDeque<(usize, Vec<Shape>)>,
    /// The least depth since the last state.
    low: usize,
    pub found: bool,
}

impl Watch {
    /// Forgets all states, as it must after steps that it has not followed.
    pub fn reset(&mut self) {
        self.seen.clear();
        self.found = false;
    }

    #[inline]
    pub fn note_depth(&mut self, depth: usize) {
        self.low = self.low.min(depth);
    }
}

impl Machine {
    /// Compares the state with earlier ones, and says how many nodes it looked at.
    pub(super) fn look_for_loop(&mut self, redex: Redex, effort: usize) -> usize {
        // Every loop contracts some redex that no rule left, so the others need no look.
        if redex.node != self.focus
            || !matches!(self.graph.node(redex.node), Node::Application { .. })
        {
            return 0;
        }
        let (watch, depth) = (&mut self.watch, self.stack.len());
        while watch.seen.pop_back_if(|(earlier, _)| *earlier > watch.low).is_some() {}
        watch.low = depth;
        let most = effort.min(LARGEST);
        let Some(state) = state(&self.graph, redex.node, most) else { return most };
        let mut level = watch.seen.iter().rev().take_while(|(earlier, _)| *earlier == depth);
        watch.found = level.any(|(_, earlier)| *earlier == state);
        let size = state.len();
        if watch.seen.len() == REMEMBERED {
            watch.seen.pop_front();
        }
        watch.seen.push_back((depth, state));
        size
    }
}

/// The expression in prefix order, unless it has more than `most` nodes.
fn state(graph: &Graph, top: NodeId, most: usize) -> Option<Vec<Shape>> {
    let (mut shapes, mut scope) = (Vec::with_capacity(32), Vec::with_capacity(16));
    let mut todo = Vec::with_capacity(16);
    todo.push((top, 0, None));
    while let Some((id, depth, binder)) = todo.pop() {
        if shapes.len() == most {
            return None;
        }
        scope.truncate(depth);
        scope.extend(binder.map(|binder| graph.variable(binder)));
        let node = graph.node(graph.follow(id));
        let (shape, binder) = match node {
            Node::Application { .. } => (Shape::Application, None),
            Node::Cell { .. } => (Shape::Cell, None),
            Node::Abstraction { binder, .. } => (Shape::Abstraction, Some(binder)),
            Node::Remainder { binder, .. } => (Shape::Remainder, Some(binder)),
            Node::Variable(binder) => {
                let variable = graph.variable(binder);
                (
                    scope
                        .iter()
                        .rposition(|&bound| bound == variable)
                        .map_or(Shape::Free(variable), Shape::Bound),
                    None,
                )
            }
            leaf => (Shape::Leaf(leaf), None),
        };
        shapes.push(shape);
        let [first, second] = node.children();
        todo.extend(second.map(|id| (id, scope.len(), None)));
        todo.extend(first.map(|id| (id, scope.len(), binder)));
    }
    Some(shapes)
}
