//! Operands of the wrong kind.

use super::Machine;
use super::undefined::{Flaw, ValueKind};
use crate::machine::graph::{Node, NodeId, RawGraph};
use crate::term::Builtin;

/// The kind of an expression in weak head normal form, unless that depends on a variable.
fn kind(graph: &RawGraph, id: NodeId) -> Option<ValueKind> {
    match graph.node(id) {
        Node::Integer(_) | Node::Big(_) => Some(ValueKind::Integer),
        Node::Cell { .. } | Node::Empty => Some(ValueKind::List),
        Node::Abstraction { .. } | Node::Builtin(_) => Some(ValueKind::Function),
        Node::Application { operator, .. } => match graph.node(graph.follow(operator)) {
            Node::Builtin(Builtin::Head | Builtin::Tail) => None,
            Node::Builtin(_) => Some(ValueKind::Function),
            Node::Application { operator, .. } => match graph.node(graph.follow(operator)) {
                Node::Builtin(Builtin::Equal | Builtin::Less) => Some(ValueKind::Function),
                Node::Builtin(operation) if operation.is_binary() => Some(ValueKind::Integer),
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
        wanted: ValueKind,
        operand: NodeId,
    ) -> Option<Flaw> {
        let found = kind(&self.graph, operand).filter(|&found| found != wanted)?;
        let excused = wanted == ValueKind::List && self.may_become_list(operand);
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
