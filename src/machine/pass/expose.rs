//! Steps a remainder in place until its top node is known, so that all who share it gain.
//!
//! A walk needs that the first time that it goes into a pair, a list cell or any other closure.

use super::AT_ONCE;
use crate::machine::graph::{Node, NodeId};
use crate::machine::{Machine, Rule};

impl Machine {
    /// It says whether the top is known now. If not, it has taken only steps that single ones would
    /// have, and the next is theirs.
    #[inline(never)]
    pub(super) fn expose(&mut self, top: NodeId) -> bool {
        self.pass.outer.clear();
        let mut inner = top;
        while let Node::Remainder { binder, body, .. } = self.graph.node(inner)
            && let Node::Remainder { .. } = self.graph.node(body)
            && self.graph.occurs(binder, body)
        {
            self.pass.outer.push(std::mem::replace(&mut inner, body));
        }
        while self.step_in_place(inner).is_some() {
            let Some(outer) = self.pass.outer.pop() else { return true };
            inner = outer;
        }
        false
    }

    /// β3, β4, or γ2 and γ1, and the β2 and β1 steps that follow.
    #[inline(always)]
    fn step_in_place(&mut self, top: NodeId) -> Option<()> {
        let Node::Remainder { binder: x, body, operand, .. } = self.graph.node(top) else {
            return None;
        };
        if !self.graph.occurs(x, body) || !self.allows(AT_ONCE) {
            return None;
        }
        let (a, mut free) = (self.graph.resolve(operand), self.graph.free(body));
        let result = match self.graph.node(body) {
            Node::Application { operator, operand, .. } => {
                self.count(Rule::Beta4);
                let [e1, e2] = self.take_apart(body, [operator, operand]);
                Node::application(self.carry(x, e1, a), self.carry(x, e2, a))
            }
            Node::Abstraction { binder: mut y, body: mut e1, .. } => {
                if self.graph.occurs(y, a) {
                    let z = self.graph.unused_for_beta3([x, y], [e1, a]);
                    (y, e1) = (z, self.rename_at_once([z, y], e1)?);
                    self.graph.release(body);
                } else {
                    [e1] = self.take_apart(body, [e1]);
                }
                self.count(Rule::Beta3);
                Node::abstraction(y, self.carry(x, e1, a))
            }
            Node::Cell { head, tail, .. } => {
                self.count(Rule::Gamma2);
                self.count(Rule::Gamma1);
                let [head, tail] = self.take_apart(body, [head, tail]);
                free = self.graph.free_in(Node::cell(head, tail));
                Node::cell(self.carry(x, head, a), self.carry(x, tail, a))
            }
            _ => return None,
        };
        let free = self.graph.free_in_redex(x, free, a);
        self.graph.fill(top, result, free);
        self.graph.release(operand);
        Some(())
    }

    /// Trades a reference to `node` for one to each of its `children`, past any indirections.
    #[inline(always)]
    pub(super) fn take_apart<const N: usize>(
        &mut self,
        node: NodeId,
        children: [NodeId; N],
    ) -> [NodeId; N] {
        self.graph.open(node, children);
        children.map(|child| self.graph.bypass(child))
    }
}
