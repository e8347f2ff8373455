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
        // From the focus up. Its last node is always `built`.
        let mut path = Vec::new();
        while let Some(frame) = self.stack.pop() {
            let (role, node) = match frame {
                Frame::Operand(operand) => (Role::Operator, Node::application(built, operand)),
                Frame::Call(function) => (Role::Argument, Node::application(function, built)),
                Frame::Unary(operation) => (
                    Role::Operand,
                    Node::application(self.graph.add(Node::Builtin(operation)), built),
                ),
                Frame::Left(operation, right) => {
                    let partial = self.add_partial(operation, built);
                    path.push((Role::Operand, partial));
                    (Role::Operator, Node::application(partial, right))
                }
                Frame::Right(operation, left) => {
                    (Role::Operand, Node::application(self.add_partial(operation, left), built))
                }
                Frame::Update(emptied)
                | Frame::Entry(emptied)
                | Frame::Path(_, emptied)
                | Frame::Chore(_, emptied) => {
                    built = self.update(emptied, built);
                    *path.last_mut().map_or(&mut self.focus, |(_, node)| node) = built;
                    if let Frame::Update(_) = frame {
                        continue;
                    }
                    self.graph.release(built);
                    break;
                }
            };
            built = self.graph.add(node);
            path.push((role, built));
        }
        self.stack.extend(path.into_iter().rev().map(|(role, node)| Frame::Path(role, node)));
    }

    fn add_partial(&mut self, operation: crate::term::Builtin, operand: NodeId) -> NodeId {
        let operator = self.graph.add(Node::Builtin(operation));
        self.graph.add(Node::Application { form: Form::Weak, operator, operand })
    }
}
