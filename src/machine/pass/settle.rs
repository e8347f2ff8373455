//! Ends a pass early, building the nodes that its frames stood for.

use crate::graph::{Form, Node, NodeId};
use crate::machine::{Frame, Machine, Phase, Role};

impl Machine {
    /// Makes the graph whole again, if a pass has paused.
    pub(in crate::machine) fn end_pass(&mut self) {
        if self.phase == Phase::Pass {
            self.settle(self.focus);
        }
    }

    /// Turns the frames of the pass into the path that single steps would have to `focus`.
    #[cold]
    pub(super) fn settle(&mut self, focus: NodeId) {
        let mut built = self.graph.bypass(focus);
        (self.focus, self.phase) = (built, Phase::Evaluate);
        // The path is written over the frames, from the focus up. `built` is its first node.
        let (mut unread, mut path) = (self.stack.len(), self.stack.len());
        while let Some(place) = unread.checked_sub(1) {
            unread = place;
            let (role, operator, operand) = match self.stack[place] {
                Frame::Operand(operand) => (Role::Operator, built, operand),
                Frame::Call(function) => (Role::Argument, function, built),
                Frame::Left(operation) => {
                    (Role::Operand, self.graph.add(Node::Builtin(operation)), built)
                }
                Frame::Right(operation, left) => {
                    let operator = self.graph.add(Node::Builtin(operation));
                    (
                        Role::Operand,
                        self.graph.add(Node::Application {
                            form: Form::Weak,
                            operator,
                            operand: left,
                        }),
                        built,
                    )
                }
                Frame::Update(emptied) => {
                    built = self.update(emptied, built);
                    match self.stack.get_mut(path) {
                        Some(Frame::Path(_, node)) => *node = built,
                        _ => self.focus = built,
                    }
                    continue;
                }
                Frame::Entry | Frame::Path(..) | Frame::Chore(..) => break,
            };
            built = self.graph.add(Node::application(operator, operand));
            path -= 1;
            self.stack[path] = Frame::Path(role, built);
        }
        self.stack.drain(unread..path);
        self.graph.release(built);
    }
}
