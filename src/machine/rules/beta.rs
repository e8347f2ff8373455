//! The β rules, one step at a time. `pass` takes the same steps faster.

use crate::machine::graph::{Binder, Node, NodeId};
use crate::machine::redex::Beta;
use crate::machine::{Action, Chore, Machine, Redex, Renaming, Role, Rule, StackFrame};

impl Machine {
    /// The parts of a node that is a β redex, whether the user wrote it or a rule left it.
    pub(in crate::machine) fn beta_parts(&mut self, top: NodeId) -> Option<Beta> {
        let (binder, body, operand) = match self.graph.node(top) {
            Node::Remainder { binder, body, operand, .. } => (binder, body, operand),
            Node::Application { operator, operand, .. } => {
                let operator = self.graph.resolve(operator);
                let Node::Abstraction { binder, body, .. } = self.graph.node(operator) else {
                    return None;
                };
                (binder, body, operand)
            }
            _ => return None,
        };
        Some(Beta { binder, body: self.graph.resolve(body), operand: self.graph.resolve(operand) })
    }

    /// The rule for a redex, or none if its body is a remainder, whose top is not yet known.
    fn beta_rule(&self, Beta { binder, body, .. }: Beta) -> Option<Rule> {
        match self.graph.node(body) {
            _ if !self.graph.occurs(binder, body) => Some(Rule::Beta2),
            Node::Variable(_) => Some(Rule::Beta1),
            Node::Abstraction { .. } => Some(Rule::Beta3),
            Node::Application { .. } => Some(Rule::Beta4),
            Node::Cell { .. } => Some(Rule::Gamma2),
            _ => None,
        }
    }

    /// The step that the redex at the focus calls for: its own, or that of a remainder in it.
    pub(in crate::machine) fn beta_redex(&mut self) -> Option<Redex> {
        loop {
            let beta = self.beta_parts(self.focus)?;
            if let Some(rule) = self.beta_rule(beta) {
                return Some(Redex { rule, node: self.focus, action: Action::Beta(beta) });
            }
            self.stack.push(StackFrame::Path(Role::Inner, self.focus));
            self.focus = beta.body;
        }
    }

    /// The β2 or β1 step of a new remainder, if it has one.
    pub(in crate::machine) fn trivial_redex(&mut self, node: NodeId) -> Option<Redex> {
        let beta = self.beta_parts(node)?;
        let rule = self.beta_rule(beta).filter(|rule| matches!(rule, Rule::Beta1 | Rule::Beta2))?;
        Some(Redex { rule, node, action: Action::Beta(beta) })
    }

    pub(in crate::machine) fn beta(&mut self, rule: Rule, top: NodeId, beta: Beta) {
        let Beta { binder: x, body, operand } = beta;
        let result = match (rule, self.graph.node(body)) {
            // (λx.x)E → E
            (Rule::Beta1, _) => return self.graph.overwrite_with(top, operand),
            // (λx.E₁)E₂ → E₁, if x is not free in E₁
            (Rule::Beta2, _) => return self.graph.overwrite_with(top, body),
            // (λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂
            (Rule::Beta3, Node::Abstraction { binder: y, body: e1, .. }) => {
                if self.options.renaming == Renaming::Needed && !self.graph.occurs(y, operand) {
                    Node::abstraction(y, self.remainder(x, e1, operand))
                } else {
                    let z = self.graph.unused_for_beta3([x, y], [e1, operand]);
                    self.graph.use_up(z);
                    let new = self.graph.add(Node::Variable(z));
                    let renamed = self.renaming(new, y, e1);
                    let rest = self.remainder(x, renamed, operand);
                    self.stack.push(StackFrame::Chore(Chore::Rename, renamed));
                    self.graph.release(new);
                    self.graph.release(renamed);
                    Node::abstraction(z, rest)
                }
            }
            // (λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃
            (Rule::Beta4, Node::Application { operator: e1, operand: e2, .. }) => {
                let second = self.remainder(x, e2, operand);
                Node::application(self.remainder(x, e1, operand), second)
            }
            // (λx.[E₁, …])F → ([λx.E₁, …])F
            (Rule::Gamma2, Node::Cell { .. }) => {
                self.stack.push(StackFrame::Chore(Chore::Distribute, top));
                let list = self.gamma2(x, body);
                Node::application(self.graph.add(list), self.graph.retain(operand))
            }
            _ => unreachable!("`beta_rule` chose the rule by this body"),
        };
        let free = self.graph.free_in(beta.remainder());
        self.graph.overwrite(top, result, free);
    }

    /// A new `(λx.body)operand`. Of several, the last made is the first to take β2 or β1.
    pub(in crate::machine) fn remainder(
        &mut self,
        binder: Binder,
        body: NodeId,
        operand: NodeId,
    ) -> NodeId {
        let (body, operand) = (self.graph.share(body), self.graph.share(operand));
        let id = self.graph.add(Node::remainder(binder, body, operand));
        self.stack.push(StackFrame::Chore(Chore::Trivial, id));
        id
    }
}
