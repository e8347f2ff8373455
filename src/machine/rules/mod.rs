//! The paper's rules, one file for each family. Each function here takes a single step.

pub(super) mod alpha;
pub(super) mod arithmetic;
pub(super) mod beta;
mod fix;
mod gamma;

use super::{Action, Machine, Phase, Redex, Stop};
use crate::machine::graph::Node;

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
