//! Gives a value to the frame that waits for it.

use super::stack::Waiting;
use super::{AT_ONCE, Onward};
use crate::machine::application::partial;
use crate::machine::graph::{Form, Node, NodeId, Small, VarSet};
use crate::machine::rules::arithmetic::{Answer, small};
use crate::machine::{Machine, Rule};
use crate::term::Builtin;

impl Machine {
    /// `value` is in weak head normal form, and is no abstraction whose operand waits.
    #[inline(always)]
    pub(super) fn give(&mut self, value: NodeId) -> Onward {
        let frame = self.pass.stack.pop();
        let onward = match frame {
            Waiting::Nothing => return Onward::Finish(value),
            Waiting::Update(emptied) => return Onward::Evaluate(self.graph.update(emptied, value)),
            _ if !self.allows(AT_ONCE) => {
                self.pass.stack.push(frame);
                return Onward::Pause(value);
            }
            Waiting::Operand(operand) => self.apply(value, operand),
            Waiting::Call(function) => self.call(function, value),
        };
        onward.unwrap_or_else(|| {
            self.pass.stack.push(frame);
            Onward::Decline(value)
        })
    }

    /// `(value)operand`
    #[inline(always)]
    fn apply(&mut self, value: NodeId, operand: NodeId) -> Option<Onward> {
        let next = match self.graph.node(value) {
            Node::Variable(_) | Node::Free(_) => self.waits(value, operand),
            Node::Cell { .. } | Node::Empty if self.awaits(operand) => {
                return Some(self.needs(value, operand));
            }
            Node::Cell { .. } | Node::Empty => {
                let (list, free) = self.apply_list(value, operand);
                self.result(list, free)
            }
            Node::Application { form: Form::Recursive, operand: functional, .. } => {
                self.count(Rule::Fix);
                self.pass.stack.push(Waiting::Operand(operand));
                self.pass.stack.push(Waiting::Operand(value));
                self.graph.retain(functional)
            }
            Node::Application { operator, operand: left, .. } => {
                match partial(&self.graph, value) {
                    None => self.waits(value, operand),
                    Some((Builtin::Cons, _)) => {
                        self.count(Rule::Cons);
                        let cell = Node::cell(self.graph.share(left), self.graph.bypass(operand));
                        self.graph.release(value);
                        let free = self.graph.free_in(cell);
                        self.result(cell, free)
                    }
                    Some(_) => return self.left_first(value, [operator, left], operand),
                }
            }
            Node::Builtin(Builtin::Fix) => return None,
            Node::Builtin(operation) if operation.is_binary() => self.waits(value, operand),
            Node::Builtin(_) => return Some(self.needs(value, operand)),
            _ => return None,
        };
        Some(Onward::Evaluate(next))
    }

    /// `((operator)left)right`, for arithmetic. Once `left` is reduced, `partial` is built again.
    #[inline(always)]
    fn left_first(
        &mut self,
        partial: NodeId,
        [operator, left]: [NodeId; 2],
        right: NodeId,
    ) -> Option<Onward> {
        match self.graph.node(self.graph.follow(left)) {
            Node::Integer(_) => Some(self.needs(partial, right)),
            Node::Remainder { .. } | Node::Application { form: Form::Unknown, .. } => {
                self.pass.stack.push(Waiting::Operand(right));
                self.graph.fill(
                    partial,
                    Node::application(operator, left),
                    self.graph.free(partial),
                );
                self.empty(partial);
                let operator = self.graph.bypass(operator);
                Some(self.needs(operator, left))
            }
            _ => None,
        }
    }

    /// `(function)value`, now that the operand that it waited for is reduced.
    #[inline(always)]
    fn call(&mut self, function: NodeId, value: NodeId) -> Option<Onward> {
        let (rule, answer) = match (self.graph.node(function), self.graph.node(value)) {
            (Node::Abstraction { .. } | Node::Cell { .. } | Node::Empty, _) => {
                self.pass.stack.push(Waiting::Operand(value));
                return Some(Onward::Evaluate(function));
            }
            (Node::Builtin(Builtin::Head), Node::Cell { head, .. }) => (Rule::Head, Ok(head)),
            (Node::Builtin(Builtin::Tail), Node::Cell { tail, .. }) => (Rule::Tail, Ok(tail)),
            (Node::Builtin(Builtin::Nil), node) if node.is_list() => {
                (Rule::Nil, Ok(self.graph.truth(matches!(node, Node::Empty))))
            }
            (Node::Builtin(Builtin::Zero), Node::Integer(Small(n))) => {
                (Rule::Arith, Ok(self.graph.truth(n == 0)))
            }
            (Node::Builtin(operation), Node::Integer(_)) if operation.is_binary() => {
                return Some(Onward::Evaluate(self.waits(function, value)));
            }
            (Node::Application { .. }, Node::Integer(Small(b))) => {
                let (operation, left) = partial(&self.graph, function)?;
                let Node::Integer(Small(a)) = self.graph.node(self.graph.follow(left)) else {
                    return None;
                };
                match small(operation, a, b)? {
                    Answer::Truth(truth) => (Rule::Arith, Ok(self.graph.truth(truth))),
                    Answer::Integer(new) => (Rule::Arith, Err(new)),
                }
            }
            _ => return None,
        };
        self.count(rule);
        let answer = answer.map(|old| self.graph.retain(old));
        self.graph.release(function);
        self.graph.release(value);
        Some(Onward::Evaluate(answer.unwrap_or_else(|new| self.result(new, VarSet::EMPTY))))
    }

    /// Builds an application that cannot be reduced.
    #[inline(always)]
    fn waits(&mut self, operator: NodeId, operand: NodeId) -> NodeId {
        let node = Node::application(operator, self.graph.bypass(operand)).with_form(Form::Weak);
        let free = self.graph.free_in(node);
        self.result(node, free)
    }
}
