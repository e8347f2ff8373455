//! The γ rules, without the search between one cell's step and the next.

use crate::machine::graph::{Node, NodeId, VarSet};
use crate::machine::{Machine, Rule, Strategy};

impl Machine {
    /// Takes the γ step of `top` in place, if it has one and a pass may run, and says whether it did.
    #[inline(never)]
    pub(in crate::machine) fn distribute(&mut self, top: NodeId) -> bool {
        #[cfg(test)]
        let start = self.counts.steps;
        let (node, free) = match self.graph.node(top) {
            _ if !self.may_pass() => return false,
            Node::Application { operator, operand, .. }
                if self.options.strategy == Strategy::Normal =>
            {
                self.apply_list(operator, operand)
            }
            Node::Abstraction { binder, body, .. } => {
                self.count(Rule::Gamma2);
                let node = self.gamma2(binder, self.graph.follow(body));
                self.graph.release(body);
                (node, self.graph.free_in(node))
            }
            _ => return false,
        };
        self.graph.fill(top, node, free);
        #[cfg(test)]
        (self.record.passed += self.counts.steps - start);
        true
    }

    /// The node that γ1 makes of `(list)f`, and its set. It takes over the references to both.
    pub(super) fn apply_list(&mut self, list: NodeId, f: NodeId) -> (Node, VarSet) {
        self.count(Rule::Gamma1);
        let (f, mut result) = (self.graph.bypass(f), (Node::Empty, VarSet::EMPTY));
        if let Node::Cell { head, tail, .. } = self.graph.node(list) {
            let [head, tail] =
                self.take_apart(list, [head, tail]).map(|e| self.apply_element(e, f));
            result = (Node::cell(head.0, tail.0), self.graph.union(head.1, tail.1));
        } else {
            self.graph.release(list);
        }
        self.graph.release(f);
        result
    }

    /// `(e)f`, and its set from before any β2 step. It takes over a reference to `e`.
    #[inline(always)]
    fn apply_element(&mut self, e: NodeId, f: NodeId) -> (NodeId, VarSet) {
        if let Node::Abstraction { binder, body, .. } = self.graph.node(e) {
            let [body] = self.take_apart(e, [body]);
            let free = self.graph.free_in_redex(binder, self.graph.free(body), f);
            return (self.carry(binder, body, f), free);
        }
        self.graph.retain(f);
        let applied = self.graph.add(Node::application(e, f));
        (applied, self.graph.free(applied))
    }
}
