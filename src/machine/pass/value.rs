//! Gives a value to the frame that waits for it.

use super::stack::Waiting;
use super::tally::Steps;
use super::{Next, Pass, rarely};
use crate::machine::Rule;
use crate::machine::application::partial;
use crate::machine::graph::{Form, Node, NodeId, Small, VarSet};
use crate::machine::rules::arithmetic::{Answer, small};
use crate::term::Builtin;

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// `value` is in weak head normal form, and is no abstraction whose operand waits.
    #[inline(always)]
    pub(super) fn give(&mut self, value: NodeId) -> Next {
        if let Some(emptied) = self.stack.pop_update() {
            return Next::Evaluate(self.graph.update(emptied, value));
        }
        match self.stack.pop() {
            Waiting::Operand(operand) => {
                std::hint::cold_path();
                self.apply(value, operand)
            }
            Waiting::Call(function) => {
                std::hint::cold_path();
                self.call(function, value)
            }
            _ => Next::Finish(value),
        }
    }

    /// A new value. If a shared node waits for it, it is built there.
    #[inline(always)]
    pub(super) fn result(&mut self, node: Node, free: VarSet) -> NodeId {
        if let Some(emptied) = self.stack.pop_update() {
            self.graph.fill(emptied, node, free);
            emptied
        } else {
            self.graph.add_with(node, free)
        }
    }

    /// `(value)operand`
    #[inline(always)]
    fn apply(&mut self, value: NodeId, operand: NodeId) -> Next {
        let exit = match self.graph.node(value) {
            // Nothing that is built on a variable is a redex.
            Node::Variable(_) | Node::Free(_) => {
                let mut value = self.waits(value, operand);
                while let Some(operand) = self.stack.pop_operand() {
                    value = self.waits(value, operand);
                }
                return Next::Evaluate(value);
            }
            Node::Cell { .. } | Node::Empty if Self::awaits(self.graph, operand) => {
                return Next::Evaluate(self.needs(value, operand));
            }
            Node::Cell { .. } | Node::Empty => Next::Gamma(value),
            Node::Application { form: Form::Recursive, operand: functional, .. } => {
                self.tally.count_other(Rule::Fix, 1);
                self.stack.push(Waiting::Operand(operand));
                self.stack.push(Waiting::Operand(value));
                self.graph.retain(functional);
                return self.go_on(functional);
            }
            Node::Application { .. } => match self.partial(value) {
                None => return Next::Evaluate(self.waits(value, operand)),
                Some((Builtin::Cons, head)) => {
                    self.graph.retain(head);
                    self.graph.release(value);
                    return self.cons(head, operand);
                }
                Some((_, left)) if matches!(self.graph.node(left), Node::Integer(_)) => {
                    return Next::Evaluate(self.needs(value, operand));
                }
                Some(_) => Next::Decline(value),
            },
            Node::Builtin(Builtin::Fix) => Next::Decline(value),
            Node::Builtin(operation) if operation.is_binary() => {
                let Some(right) = self.stack.pop_operand() else {
                    return Next::Evaluate(self.waits(value, operand));
                };
                if operation == Builtin::Cons {
                    self.graph.release(value);
                    return self.cons(operand, right);
                }
                self.stack.push(Waiting::Operand(right));
                return Next::Evaluate(self.needs(value, operand));
            }
            Node::Builtin(_) => return Next::Evaluate(self.needs(value, operand)),
            _ => Next::Decline(value),
        };
        self.stack.push(Waiting::Operand(operand));
        exit
    }

    /// `(function)value`, now that the operand that it waited for is reduced.
    #[inline(always)]
    fn call(&mut self, function: NodeId, value: NodeId) -> Next {
        let (rule, answer) = match (self.graph.node(function), self.graph.node(value)) {
            (Node::Abstraction { .. } | Node::Cell { .. } | Node::Empty, _) => {
                self.stack.push(Waiting::Operand(value));
                return Next::Evaluate(function);
            }
            (Node::Builtin(Builtin::Head), Node::Cell { head, .. }) => (Rule::Head, head),
            (Node::Builtin(Builtin::Tail), Node::Cell { tail, .. }) => (Rule::Tail, tail),
            (Node::Builtin(Builtin::Nil), node) if node.is_list() => {
                (Rule::Nil, self.graph.truth(matches!(node, Node::Empty)))
            }
            (Node::Builtin(Builtin::Zero), Node::Integer(Small(n))) => {
                (Rule::Arith, self.graph.truth(n == 0))
            }
            (Node::Builtin(operation), Node::Integer(_)) if operation.is_binary() => {
                return Next::Evaluate(self.waits(function, value));
            }
            (Node::Application { .. }, Node::Integer(b))
                if let Some((operation, left)) = self.partial(function)
                    && let Node::Integer(Small(a)) = self.graph.node(left)
                    && let Some(answer) = small(operation, a, b.0) =>
            {
                match answer {
                    Answer::Truth(truth) => (Rule::Arith, self.graph.truth(truth)),
                    Answer::Integer(node) => {
                        self.tally.count_other(Rule::Arith, 1);
                        self.graph.release(function);
                        self.graph.release(value);
                        let result = self.result(node, VarSet::EMPTY);
                        return self.go_on(result);
                    }
                }
            }
            _ => {
                self.stack.push(Waiting::Call(function));
                return Next::Decline(value);
            }
        };
        self.tally.count_other(rule, 1);
        self.graph.retain(answer);
        self.graph.release(function);
        self.graph.release(value);
        self.go_on(answer)
    }

    #[inline(always)]
    fn partial(&self, id: NodeId) -> Option<(Builtin, NodeId)> {
        partial(self.graph, id).map(|(operation, left)| (operation, self.graph.follow(left)))
    }

    #[inline(always)]
    fn cons(&mut self, head: NodeId, tail: NodeId) -> Next {
        self.tally.count_other(Rule::Cons, 1);
        let (head, tail) = (self.graph.bypass(head), self.graph.bypass(tail));
        let free = self.graph.union(self.graph.free(head), self.graph.free(tail));
        let cell = self.result(Node::cell(head, tail), free);
        self.go_on(cell)
    }

    /// Lets `function` wait while its `operand` is reduced.
    #[inline(always)]
    pub(super) fn needs(&mut self, function: NodeId, operand: NodeId) -> NodeId {
        self.stack.push(Waiting::Call(function));
        operand
    }

    /// Builds an application that cannot be reduced.
    #[inline(always)]
    fn waits(&mut self, operator: NodeId, operand: NodeId) -> NodeId {
        let operand = self.graph.bypass(operand);
        let free = self.graph.union(self.graph.free(operator), self.graph.free(operand));
        self.result(Node::application(operator, operand).with_form(Form::Weak), free)
    }

    /// Goes on at `node` after a step that is no β step, unless that has spent the tally.
    #[inline(always)]
    fn go_on(&self, node: NodeId) -> Next {
        if self.tally.is_spent(Steps::Other) {
            rarely(Next::Pause(node))
        } else {
            Next::Evaluate(node)
        }
    }
}
