//! Operations that can never proceed.

use std::fmt;

use super::Machine;
use crate::graph::{Graph, Node, NodeId};
use crate::term::Builtin;

/// An operation that can never proceed. Its `Display` names the operation and says why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undefined(pub(super) Flaw);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    EmptyList(Builtin),
    DivisionByZero,
    IntegerApplied,
    Operand { operation: Builtin, wanted: Kind, found: Kind },
    Fault(Box<str>),
}

/// What a value is, whatever its free variables stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Integer,
    List,
    Function,
}

impl Undefined {
    /// The name of the front end's fault that was applied, if that is what happened.
    pub(crate) fn fault(&self) -> Option<&str> {
        if let Flaw::Fault(name) = &self.0 { Some(name) } else { None }
    }
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |operation: Builtin| match operation {
            Builtin::Head => "`^` (head)".to_owned(),
            Builtin::Tail => "`~` (tail)".to_owned(),
            _ => format!("`{}`", operation.text()),
        };
        let noun = |kind| match kind {
            Kind::Integer => "an integer",
            Kind::List => "a list",
            Kind::Function => "a function",
        };
        match self.0 {
            Flaw::EmptyList(operation) => {
                write!(f, "{} is applied to the empty list", label(operation))
            }
            Flaw::DivisionByZero => f.write_str("`/` is asked for a division by zero"),
            Flaw::IntegerApplied => f.write_str("an integer is applied to something"),
            Flaw::Operand { operation, wanted, found } => {
                write!(
                    f,
                    "{} needs {}, but is given {}",
                    label(operation),
                    noun(wanted),
                    noun(found)
                )
            }
            Flaw::Fault(ref name) => write!(f, "`{name}` is applied to something"),
        }
    }
}

/// The kind of an expression in weak head normal form, unless that depends on a variable.
fn kind(graph: &Graph, id: NodeId) -> Option<Kind> {
    match graph.node(id) {
        Node::Integer(_) | Node::Big(_) => Some(Kind::Integer),
        Node::Cell { .. } | Node::Empty => Some(Kind::List),
        Node::Abstraction { .. } | Node::Builtin(_) => Some(Kind::Function),
        Node::Application { operator, .. } => match graph.node(graph.follow(operator)) {
            Node::Builtin(Builtin::Head | Builtin::Tail) => None,
            Node::Builtin(_) => Some(Kind::Function),
            Node::Application { operator, .. } => match graph.node(graph.follow(operator)) {
                Node::Builtin(Builtin::Equal | Builtin::Less) => Some(Kind::Function),
                Node::Builtin(operation) if operation.is_binary() => Some(Kind::Integer),
                _ => None,
            },
            _ => None,
        },
        _ => None,
    }
}

impl Machine {
    /// What is wrong with `operand`, in head normal form, if `operation` wants another kind.
    pub(super) fn mismatch(
        &self,
        operation: Builtin,
        wanted: Kind,
        operand: NodeId,
    ) -> Option<Flaw> {
        let found = kind(&self.graph, operand).filter(|&found| found != wanted)?;
        let excused = wanted == Kind::List && self.may_become_list(operand);
        (!excused).then_some(Flaw::Operand { operation, wanted, found })
    }

    /// By γ2, `λx.(y)A` is a list if y stands for one. If the head is x itself, it never is.
    fn may_become_list(&self, mut id: NodeId) -> bool {
        let mut bound = Vec::new();
        while let Node::Abstraction { binder, body, .. } = self.graph.node(id) {
            bound.push(self.graph.variable(binder));
            id = self.graph.follow(body);
        }
        if kind(&self.graph, id).is_some() {
            return false;
        }
        while let Node::Application { operator, operand, .. } = self.graph.node(id) {
            let operator = self.graph.follow(operator);
            let waits_on_operand = matches!(self.graph.node(operator), Node::Builtin(_));
            id = if waits_on_operand { self.graph.follow(operand) } else { operator };
        }
        !matches!(self.graph.node(id), Node::Variable(head) if bound.contains(&self.graph.variable(head)))
    }
}
