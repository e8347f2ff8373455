//! What an application does once its operator is in weak head normal form.

use super::undefined::{Flaw, ValueKind};
use super::{
    Action, Found, Machine, Phase, Redex, Role, Rule, StackFrame, Stop, Strategy, Undefined,
};
use crate::machine::graph::{Form, Node, NodeId, RawGraph, Small};
use crate::term::Builtin;

/// What comes of looking at an application.
enum Prospect {
    Step(Rule, Action),
    /// Its operand must be reduced first.
    Needs(Role),
    /// The operand of its operator must be, as in `((+)A)B`.
    NeedsLeft,
    /// It is in weak head normal form.
    Waits(Option<Flaw>),
    Recursive,
}

impl Strategy {
    /// Whether `operand` must be reduced before its redex. By value, `(?)E` counts as a value.
    #[inline(always)]
    fn awaits(self, graph: &RawGraph, operand: NodeId) -> bool {
        let node = |id| graph.node(graph.follow(id));
        self == Self::Value
            && match node(operand) {
                Node::Application { form: Form::Unknown, operator, .. } => {
                    !matches!(node(operator), Node::Builtin(Builtin::Fix))
                }
                node => matches!(node, Node::Remainder { .. }),
            }
    }
}

/// The parts of `(op)A`, where op takes two operands.
#[inline(always)]
pub(super) fn partial(graph: &RawGraph, id: NodeId) -> Option<(Builtin, NodeId)> {
    let Node::Application { operator, operand, .. } = graph.node(id) else { return None };
    match graph.node(graph.follow(operator)) {
        Node::Builtin(operation) if operation.is_binary() => Some((operation, operand)),
        _ => None,
    }
}

impl Machine {
    /// Decides on the application at the focus. `after` is the role of the child just reduced.
    pub(super) fn application(&mut self, after: Role) -> Option<Found> {
        let top = self.focus;
        let Node::Application { operator, operand, .. } = self.graph.node(top) else { return None };
        let (operator, operand) = (self.graph.resolve(operator), self.graph.resolve(operand));
        let verdict = match self.graph.node(operator) {
            Node::Abstraction { .. } | Node::Cell { .. } | Node::Empty if self.awaits(operand) => {
                Prospect::Needs(Role::Argument)
            }
            Node::Abstraction { .. } => return self.beta_or_pass(),
            Node::Cell { .. } | Node::Empty => {
                Prospect::Step(Rule::Gamma1, Action::Gamma1 { list: operator, operand })
            }
            Node::Builtin(Builtin::Fix) if self.is_functional(operand) => Prospect::Recursive,
            Node::Builtin(Builtin::Fix) if self.role() == Some(Role::Argument) => {
                return self.leave();
            }
            Node::Builtin(Builtin::Fix) => Prospect::Step(Rule::Fix, Action::Fix),
            Node::Builtin(operation) if operation.is_binary() => Prospect::Waits(None),
            Node::Builtin(operation) => self.unary(operation, operand, after),
            Node::Integer(_) | Node::Big(_) => Prospect::Waits(Some(Flaw::IntegerApplied)),
            Node::Fault(_) if self.hole == Some(operator) => {
                self.phase = Phase::Evaluate;
                return Some(Found::Stop(Stop::Interrupted));
            }
            Node::Fault(name) => Prospect::Waits(Some(Flaw::Fault(self.graph.text(name).into()))),
            _ => match partial(&self.graph, operator) {
                Some((operation, left)) => {
                    let left = self.graph.resolve(left);
                    self.binary(operation, left, operand)
                }
                None => Prospect::Waits(None),
            },
        };
        match verdict {
            Prospect::Step(rule, action) => {
                return Some(Found::Redex(Redex { rule, node: top, action }));
            }
            Prospect::Needs(role) => self.descend(role),
            Prospect::NeedsLeft => {
                self.stack.push(StackFrame::Path(Role::Operator, top));
                self.focus = operator;
                self.descend(Role::Operand);
            }
            Prospect::Recursive => self.mark(Form::Recursive, Phase::Deepen),
            Prospect::Waits(flaw) => {
                self.mark(Form::Weak, Phase::Deepen);
                // What waits here is needed, and so will be in the result.
                if let Some(flaw) = flaw {
                    let undefined = self.undefined.get_or_insert(Undefined(flaw));
                    if self.options.strategy == Strategy::Value {
                        self.phase = Phase::Stopped;
                        return Some(Found::Stop(Stop::Undefined(undefined.clone())));
                    }
                }
            }
        }
        None
    }

    fn leave(&mut self) -> Option<Found> {
        self.phase = Phase::Return;
        None
    }

    #[inline(always)]
    pub(super) fn awaits(&self, operand: NodeId) -> bool {
        self.options.strategy.awaits(&self.graph, operand)
    }

    fn is_weak_head_normal(&self, id: NodeId) -> bool {
        !matches!(
            self.graph.node(id),
            Node::Remainder { .. }
                | Node::Application { form: Form::Unknown | Form::Recursive, .. }
        )
    }

    fn unary(&self, operation: Builtin, operand: NodeId, after: Role) -> Prospect {
        let truth = |rule, value| Prospect::Step(rule, Action::Select(self.graph.truth(value)));
        match (operation, self.graph.node(operand)) {
            _ if !self.is_weak_head_normal(operand) => Prospect::Needs(Role::Operand),
            (Builtin::Zero, node @ (Node::Integer(_) | Node::Big(_))) => {
                truth(Rule::Arith, node == Node::Integer(Small(0)))
            }
            (Builtin::Zero, _) => {
                Prospect::Waits(self.mismatch(operation, ValueKind::Integer, operand))
            }
            (Builtin::Head, Node::Cell { head, .. }) => {
                Prospect::Step(Rule::Head, Action::Select(head))
            }
            (Builtin::Tail, Node::Cell { tail, .. }) => {
                Prospect::Step(Rule::Tail, Action::Select(tail))
            }
            (Builtin::Nil, node) if node.is_list() => truth(Rule::Nil, node == Node::Empty),
            (_, Node::Empty) => Prospect::Waits(Some(Flaw::EmptyList(operation))),
            (_, Node::Abstraction { .. }) if after != Role::List => Prospect::Needs(Role::List),
            _ => Prospect::Waits(self.mismatch(operation, ValueKind::List, operand)),
        }
    }

    fn binary(&self, operation: Builtin, left: NodeId, right: NodeId) -> Prospect {
        let is_integer = |id| matches!(self.graph.node(id), Node::Integer(_) | Node::Big(_));
        let mismatch = |id| self.mismatch(operation, ValueKind::Integer, id);
        if operation == Builtin::Cons {
            Prospect::Step(Rule::Cons, Action::Cons([left, right]))
        } else if !self.is_weak_head_normal(left) {
            Prospect::NeedsLeft
        } else if !self.is_weak_head_normal(right) {
            Prospect::Needs(Role::Operand)
        } else if operation == Builtin::Divide && self.graph.node(right) == Node::Integer(Small(0))
        {
            Prospect::Waits(Some(Flaw::DivisionByZero))
        } else if is_integer(left) && is_integer(right) {
            Prospect::Step(Rule::Arith, Action::Arithmetic(operation, [left, right]))
        } else {
            Prospect::Waits(mismatch(left).or_else(|| mismatch(right)))
        }
    }
}
