//! The γ rules, one cell at a time.

use crate::machine::graph::{Binder, Node, NodeId};
use crate::machine::{Action, Machine, Redex, Rule};

impl Machine {
    /// The γ1 step of an application whose operator is a list.
    pub(in crate::machine) fn gamma1_redex(&mut self, node: NodeId) -> Option<Redex> {
        let Node::Application { operator, operand, .. } = self.graph.node(node) else {
            return None;
        };
        let action = Action::Gamma1 { list: self.graph.resolve(operator), operand };
        Some(Redex { rule: Rule::Gamma1, node, action })
    }

    /// `([E₁, E₂, …])F → [(E₁)F | ([E₂, …])F]`, and `([])F → []`.
    pub(in crate::machine) fn gamma1(&mut self, list: NodeId, f: NodeId) -> Node {
        let Node::Cell { head, tail, .. } = self.graph.node(list) else { return Node::Empty };
        let rest = self.applied(tail, f);
        Node::cell(self.applied(head, f), rest)
    }

    /// `λx.[E₁, E₂, …] → [λx.E₁ | λx.[E₂, …]]`, and `λx.[] → []`.
    pub(in crate::machine) fn gamma2(&mut self, x: Binder, list: NodeId) -> Node {
        let Node::Cell { head, tail, .. } = self.graph.node(list) else { return Node::Empty };
        let [head, tail] = [head, tail].map(|part| {
            let body = self.graph.share(part);
            self.graph.add(Node::abstraction(x, body))
        });
        Node::cell(head, tail)
    }

    /// A new `(e)f`. A redex that a rule makes is a remainder.
    fn applied(&mut self, e: NodeId, f: NodeId) -> NodeId {
        let e = self.graph.resolve(e);
        if let Node::Abstraction { binder, body, .. } = self.graph.node(e) {
            return self.remainder(binder, body, f);
        }
        let (e, f) = (self.graph.retain(e), self.graph.share(f));
        self.graph.add(Node::application(e, f))
    }
}
