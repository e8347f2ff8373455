//! A step that has been chosen, and its contraction.

use super::rules::{alpha::Alpha, beta::Beta};
use super::{Machine, Phase, Rule, Stop};
use crate::graph::{Binder, Node, NodeId};
use crate::term::Builtin;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Redex {
    pub rule: Rule,
    /// Its top node, which the step overwrites; but for a recursive function, see `fix`.
    pub node: NodeId,
    pub(super) action: Action,
}

/// The parts of a redex, as the search found them.
#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Alpha(Alpha),
    Beta(Beta),
    Gamma1 {
        list: NodeId,
        operand: NodeId,
    },
    Gamma2 {
        binder: Binder,
        list: NodeId,
    },
    Fix,
    Cons([NodeId; 2]),
    /// The result exists already: a head, a tail or a truth value.
    Select(NodeId),
    Arithmetic(Builtin, [NodeId; 2]),
}

impl Machine {
    pub(super) fn contract(
        &mut self,
        Redex { rule, node: top, action }: Redex,
    ) -> Result<(), Stop> {
        match action {
            Action::Alpha(parts) => self.alpha(rule, top, parts),
            Action::Beta(parts) => self.beta(rule, top, parts),
            Action::Gamma1 { list, operand } => {
                let result = self.gamma1(list, operand);
                self.graph.rewrite(top, result);
            }
            Action::Gamma2 { binder, list } => {
                let result = self.gamma2(binder, list);
                self.graph.rewrite(top, result);
            }
            Action::Fix => self.fix(top),
            Action::Cons(parts) => {
                let [head, tail] = parts.map(|part| self.graph.retain(part));
                self.graph.rewrite(top, Node::cell(head, tail));
            }
            Action::Select(result) => self.graph.overwrite_with(top, result),
            Action::Arithmetic(operation, operands) => self.arithmetic(top, operation, operands)?,
        }
        self.counts.add(rule, 1);
        self.phase = Phase::Evaluate;
        self.declined = false;
        Ok(())
    }
}
