//! What an application does once its operator is in weak head normal form.

use super::undefined::{Flaw, Kind};
use super::{Action, Found, Frame, Machine, Phase, Redex, Role, Rule, Stop, Strategy, Undefined};
use crate::machine::graph::{Form, Node, NodeId, RawGraph, Small};
use crate::term::Builtin;

/// What comes of looking at an application.
enum Verdict {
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
    pub(super) fn awaits(self, graph: &RawGraph, operand: NodeId) -> bool {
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
                Verdict::Needs(Role::Argument)
            }
            Node::Abstraction { .. } => return self.beta_or_pass(),
            Node::Cell { .. } | Node::Empty => {
                Verdict::Step(Rule::Gamma1, Action::Gamma1 { list: operator, operand })
            }
            Node::Builtin(Builtin::Fix) if self.is_functional(operand) => Verdict::Recursive,
            Node::Builtin(Builtin::Fix) if self.role() == Some(Role::Argument) => {
                return self.leave();
            }
            Node::Builtin(Builtin::Fix) => Verdict::Step(Rule::Fix, Action::Fix),
            Node::Builtin(operation) if operation.is_binary() => Verdict::Waits(None),
            Node::Builtin(operation) => self.unary(operation, operand, after),
            Node::Integer(_) | Node::Big(_) => Verdict::Waits(Some(Flaw::IntegerApplied)),
            Node::Fault(_) if self.hole == Some(operator) => {
                self.phase = Phase::Evaluate;
                return Some(Found::Stop(Stop::Interrupted));
            }
            Node::Fault(name) => Verdict::Waits(Some(Flaw::Fault(self.graph.text(name).into()))),
            _ => match partial(&self.graph, operator) {
                Some((operation, left)) => {
                    let left = self.graph.resolve(left);
                    self.binary(operation, left, operand)
                }
                None => Verdict::Waits(None),
            },
        };
        match verdict {
            Verdict::Step(rule, action) => {
                return Some(Found::Redex(Redex { rule, node: top, action }));
            }
            Verdict::Needs(role) => self.descend(role),
            Verdict::NeedsLeft => {
                self.stack.push(Frame::Path(Role::Operator, top));
                self.focus = operator;
                self.descend(Role::Operand);
            }
            Verdict::Recursive => self.mark(Form::Recursive, Phase::Deepen),
            Verdict::Waits(flaw) => {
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

    #[inline]
    fn awaits(&self, operand: NodeId) -> bool {
        self.options.strategy.awaits(&self.graph, operand)
    }

    fn is_weak_head_normal(&self, id: NodeId) -> bool {
        !matches!(
            self.graph.node(id),
            Node::Remainder { .. }
                | Node::Application { form: Form::Unknown | Form::Recursive, .. }
        )
    }

    fn unary(&self, operation: Builtin, operand: NodeId, after: Role) -> Verdict {
        let truth = |rule, value| Verdict::Step(rule, Action::Select(self.graph.truth(value)));
        match (operation, self.graph.node(operand)) {
            _ if !self.is_weak_head_normal(operand) => Verdict::Needs(Role::Operand),
            (Builtin::Zero, node @ (Node::Integer(_) | Node::Big(_))) => {
                truth(Rule::Arith, node == Node::Integer(Small(0)))
            }
            (Builtin::Zero, _) => Verdict::Waits(self.mismatch(operation, Kind::Integer, operand)),
            (Builtin::Head, Node::Cell { head, .. }) => {
                Verdict::Step(Rule::Head, Action::Select(head))
            }
            (Builtin::Tail, Node::Cell { tail, .. }) => {
                Verdict::Step(Rule::Tail, Action::Select(tail))
            }
            (Builtin::Nil, node) if node.is_list() => truth(Rule::Nil, node == Node::Empty),
            (_, Node::Empty) => Verdict::Waits(Some(Flaw::EmptyList(operation))),
            (_, Node::Abstraction { .. }) if after != Role::List => Verdict::Needs(Role::List),
            _ => Verdict::Waits(self.mismatch(operation, Kind::List, operand)),
        }
    }

    fn binary(&self, operation: Builtin, left: NodeId, right: NodeId) -> Verdict {
        let is_integer = |id| matches!(self.graph.node(id), Node::Integer(_) | Node::Big(_));
        let mismatch = |id| self.mismatch(operation, Kind::Integer, id);
        if operation == Builtin::Cons {
            Verdict::Step(Rule::Cons, Action::Cons([left, right]))
        } else if !self.is_weak_head_normal(left) {
            Verdict::NeedsLeft
        } else if !self.is_weak_head_normal(right) {
            Verdict::Needs(Role::Operand)
        } else if operation == Builtin::Divide && self.graph.node(right) == Node::Integer(Small(0))
        {
            Verdict::Waits(Some(Flaw::DivisionByZero))
        } else if is_integer(left) && is_integer(right) {
            Verdict::Step(Rule::Arith, Action::Arithmetic(operation, [left, right]))
        } else {
            Verdict::Waits(mismatch(left).or_else(|| mismatch(right)))
        }
    }
}
