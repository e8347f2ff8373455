//! Gives a value to the frame that waits for it.

use super::Next;
use crate::graph::{Form, Node, NodeId, Small, VarSet};
use crate::machine::rules::arithmetic::{Answer, small};
use crate::machine::{Frame, Machine, Rule};
use crate::term::Builtin;

impl Machine {
    /// A new value. If a shared node waits for it, it is built there.
    #[inline(always)]
    pub(super) fn result(&mut self, node: Node, free: VarSet) -> NodeId {
        if let Some(&Frame::Update(shared)) = self.stack.last() {
            self.stack.pop();
            self.graph.fill(shared, node, free);
            shared
        } else {
            self.graph.add_with(node, free)
        }
    }

    /// Fills an emptied node with `value`, and trades the references to both for one to the holder.
    #[inline(always)]
    pub(super) fn update(&mut self, emptied: NodeId, value: NodeId) -> NodeId {
        let holder = self.graph.forward(emptied, value);
        if holder != emptied {
            self.graph.release(emptied);
        }
        holder
    }

    /// `value` is in weak head normal form, and is no abstraction that can take its operand.
    #[inline(always)]
    pub(super) fn give(&mut self, value: NodeId) -> Next {
        let node = self.graph.node(value);
        if let Node::Variable(_) | Node::Free(_) = node {
            return self.neutral(value);
        }
        let Some(&frame) = self.stack.last() else { return Next::Finish(value) };
        match (frame, node) {
            (Frame::Update(emptied), _) => {
                self.stack.pop();
                Next::Evaluate(self.update(emptied, value))
            }
            (Frame::Entry, _) => Next::Finish(value),
            (Frame::Call(function), _) => self.call(function, value),
            (Frame::Operand(operand), _) => self.apply(value, operand),
            (Frame::Left(operation), Node::Integer(_)) if operation.is_binary() => {
                let [.., Frame::Operand(right), _] = self.stack[..] else {
                    return Next::Decline(value);
                };
                self.stack.pop();
                self.replace_top(Frame::Right(operation, value));
                Next::Evaluate(right)
            }
            (Frame::Left(operation), _) => self.select(operation, value),
            (Frame::Right(operation, left), Node::Integer(Small(b))) => {
                let Node::Integer(Small(a)) = self.graph.node(left) else {
                    return Next::Decline(value);
                };
                let Some(answer) = small(operation, a, b) else { return Next::Decline(value) };
                self.count(Rule::Arith);
                self.stack.pop();
                self.graph.release(left);
                self.graph.release(value);
                Next::Evaluate(match answer {
                    Answer::Integer(node) => self.result(node, VarSet::EMPTY),
                    Answer::Truth(truth) => self.graph.retain(self.graph.truth(truth)),
                })
            }
            _ => Next::Decline(value),
        }
    }

    /// Gives a variable all its operands. Nothing that is built on it is a redex.
    #[inline(always)]
    fn neutral(&mut self, mut value: NodeId) -> Next {
        loop {
            value = match self.stack.last() {
                Some(&Frame::Operand(operand)) => self.waits(value, operand),
                Some(&Frame::Update(emptied)) => {
                    self.stack.pop();
                    self.update(emptied, value)
                }
                Some(Frame::Entry) => return Next::Finish(value),
                Some(&Frame::Call(function)) => return self.call(function, value),
                _ => return Next::Decline(value),
            };
        }
    }

    /// The operand that `function` waited for is a value now.
    #[inline(always)]
    fn call(&mut self, function: NodeId, value: NodeId) -> Next {
        self.replace_top(Frame::Operand(value));
        Next::Evaluate(function)
    }

    /// `(value)operand`, with the operand on top of the stack.
    #[inline(always)]
    fn apply(&mut self, value: NodeId, operand: NodeId) -> Next {
        match self.graph.node(value) {
            Node::Abstraction { .. } if self.awaits(operand) => {
                self.replace_top(Frame::Call(value));
                Next::Evaluate(operand)
            }
            Node::Application { form: Form::Recursive, operand: functional, .. } => {
                self.count(Rule::Fix);
                self.stack.push(Frame::Operand(value));
                Next::Evaluate(self.graph.retain(functional))
            }
            Node::Application { .. } => match self.partial(value) {
                Some((operation, left))
                    if operation == Builtin::Cons
                        || matches!(self.graph.node(left), Node::Integer(_)) =>
                {
                    self.graph.retain(left);
                    self.graph.release(value);
                    self.operate(operation, left, operand)
                }
                None => Next::Return(self.waits(value, operand)),
                Some(_) => Next::Decline(value),
            },
            Node::Builtin(Builtin::Fix) => Next::Decline(value),
            Node::Builtin(operation) if operation.is_binary() => {
                let [.., Frame::Operand(right), _] = self.stack[..] else {
                    return Next::Return(self.waits(value, operand));
                };
                self.stack.pop();
                self.graph.release(value);
                self.operate(operation, operand, right)
            }
            Node::Builtin(operation) => {
                self.replace_top(Frame::Left(operation));
                self.graph.release(value);
                Next::Evaluate(operand)
            }
            _ => Next::Decline(value),
        }
    }

    /// `((operation)left)right`, with `right` on top of the stack.
    #[inline(always)]
    fn operate(&mut self, operation: Builtin, left: NodeId, right: NodeId) -> Next {
        if operation != Builtin::Cons {
            self.stack.push(Frame::Left(operation));
            return Next::Evaluate(left);
        }
        self.count(Rule::Cons);
        self.stack.pop();
        let cell = Node::cell(self.graph.bypass(left), self.graph.bypass(right));
        let free = self.graph.free_in(cell);
        Next::Return(self.result(cell, free))
    }

    /// `(operation)value`, for `^`, `~`, `nil` and `zero`.
    #[inline(always)]
    fn select(&mut self, operation: Builtin, value: NodeId) -> Next {
        let (rule, result) = match (operation, self.graph.node(value)) {
            (Builtin::Head, Node::Cell { head, .. }) => (Rule::Head, head),
            (Builtin::Tail, Node::Cell { tail, .. }) => (Rule::Tail, tail),
            (Builtin::Nil, Node::Cell { .. }) => (Rule::Nil, self.graph.truth(false)),
            (Builtin::Nil, Node::Empty) => (Rule::Nil, self.graph.truth(true)),
            (Builtin::Zero, Node::Integer(Small(n))) => (Rule::Arith, self.graph.truth(n == 0)),
            _ => return Next::Decline(value),
        };
        self.count(rule);
        self.stack.pop();
        self.graph.retain(result);
        self.graph.release(value);
        Next::Evaluate(result)
    }

    /// Builds an application that cannot be reduced, of the operand on top of the stack.
    #[inline(always)]
    fn waits(&mut self, operator: NodeId, operand: NodeId) -> NodeId {
        self.stack.pop();
        let node =
            Node::Application { form: Form::Weak, operator, operand: self.graph.bypass(operand) };
        let free = self.graph.free_in(node);
        self.result(node, free)
    }

    #[inline(always)]
    fn count(&mut self, rule: Rule) {
        self.tally.pay();
        self.counts.add(rule, 1);
    }

    #[inline(always)]
    fn replace_top(&mut self, frame: Frame) {
        if let Some(top) = self.stack.last_mut() {
            *top = frame;
        }
    }
}
