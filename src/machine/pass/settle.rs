//! Ends a pass early, building the nodes that its frames stood for.

use super::stack::Waiting;
use crate::machine::graph::{Node, NodeId};
use crate::machine::{Machine, Phase, Role, StackFrame};

impl Machine {
    /// Makes the graph whole again, if a pass has paused.
    #[inline]
    pub(in crate::machine) fn end_pass(&mut self) {
        if self.phase == Phase::Pass {
            self.settle(self.focus);
        }
    }

    /// Turns the frames of the pass into the path that single steps would have to `focus`.
    #[cold]
    pub(super) fn settle(&mut self, focus: NodeId) {
        let (graph, waiting) = (&mut self.graph, &mut self.pass.stack);
        // The path is made from the focus up. `built` is its first node.
        let (mut built, start) = (graph.bypass(focus), self.stack.len());
        (self.focus, self.phase) = (built, Phase::Evaluate);
        loop {
            let (role, operator, operand) = match waiting.pop() {
                Waiting::Operand(operand) => (Role::Operator, built, operand),
                Waiting::Call(function) => match graph.node(function) {
                    Node::Builtin(_) | Node::Application { .. } => (Role::Operand, function, built),
                    _ => (Role::Argument, function, built),
                },
                Waiting::Update(emptied) => {
                    built = graph.update(emptied, built);
                    match self.stack[start..].last_mut() {
                        Some(StackFrame::Path(_, node)) => *node = built,
                        _ => self.focus = built,
                    }
                    continue;
                }
                Waiting::Nothing => break,
            };
            built = graph.add(Node::application(operator, operand));
            self.stack.push(StackFrame::Path(role, built));
        }
        self.stack[start..].reverse();
        graph.release(built);
    }
}
