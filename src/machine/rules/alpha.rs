//! The α rules, which carry a renaming node `{z/x}` down through an expression.

use crate::machine::graph::{Binder, Node, NodeId};
use crate::machine::redex::Alpha;
use crate::machine::{Action, Chore, Machine, Redex, Rule, StackFrame};

impl Machine {
    pub(in crate::machine) fn alpha_redex(&mut self, node: NodeId) -> Option<Redex> {
        let Node::Renaming { new, old, body } = self.graph.node(node) else { return None };
        let body = self.graph.resolve(body);
        let rule = match self.graph.node(body) {
            _ if !self.graph.occurs(old, body) => Rule::Alpha2,
            Node::Abstraction { .. } => Rule::Alpha3,
            Node::Application { .. } | Node::Remainder { .. } => Rule::Alpha4,
            Node::Cell { .. } => Rule::Alpha5,
            _ => Rule::Alpha1,
        };
        Some(Redex { rule, node, action: Action::Alpha(Alpha { new, old, body }) })
    }

    #[expect(clippy::many_single_char_names, reason = "they are the paper's")]
    pub(in crate::machine) fn alpha(
        &mut self,
        rule: Rule,
        top: NodeId,
        Alpha { new: z, old: x, body }: Alpha,
    ) {
        match rule {
            // {z/x}x → z
            Rule::Alpha1 => return self.graph.overwrite_with(top, z),
            // {z/x}E → E, if x is not free in E
            Rule::Alpha2 => return self.graph.overwrite_with(top, body),
            _ => self.stack.push(StackFrame::Chore(Chore::Refresh, top)),
        }
        let result = match self.graph.node(body) {
            // {z/x}λz.E → λw.{z/x}{w/z}E
            Node::Abstraction { binder: y, body: e, .. } if self.graph.occurs(y, z) => {
                let w = self.fresh_in(y, x, e);
                let new = self.graph.add(Node::Variable(w));
                let inner = self.renaming(new, y, e);
                let outer = self.rename(z, x, inner);
                self.stack.push(StackFrame::Chore(Chore::Rename, inner));
                self.graph.release(new);
                self.graph.release(inner);
                Node::abstraction(w, outer)
            }
            // {z/x}λy.E → λy.{z/x}E
            Node::Abstraction { binder: y, body: e, .. } => {
                Node::abstraction(y, self.rename(z, x, e))
            }
            // {z/x}(E₁)E₂ → ({z/x}E₁){z/x}E₂
            Node::Application { operator, operand, .. } => {
                let second = self.rename(z, x, operand);
                Node::application(self.rename(z, x, operator), second)
            }
            // The same, where E₁ is the abstraction that a remainder has in itself.
            Node::Remainder { binder, body: e, operand, .. } => {
                self.stack.push(StackFrame::Chore(Chore::Rejoin, top));
                let e = self.graph.share(e);
                let operator = self.graph.add(Node::abstraction(binder, e));
                let second = self.rename(z, x, operand);
                let first = self.rename(z, x, operator);
                self.graph.release(operator);
                Node::application(first, second)
            }
            // {z/x}[E₁, E₂, …] → [{z/x}E₁ | {z/x}[E₂, …]]
            Node::Cell { head, tail, .. } => {
                let rest = self.rename(z, x, tail);
                Node::cell(self.rename(z, x, head), rest)
            }
            _ => return,
        };
        self.graph.overwrite(top, result, self.graph.free(top));
    }

    /// The w of α3: neither z nor x, and not free in E.
    fn fresh_in(&mut self, z: Binder, x: Binder, e: NodeId) -> Binder {
        let (e, x) = (self.graph.resolve(e), self.graph.single(x));
        let taken = self.graph.union(self.graph.free(e), x);
        let w = self.graph.unused(z, taken);
        self.graph.use_up(w)
    }

    /// A new `{new/old}body`.
    pub(in crate::machine) fn renaming(
        &mut self,
        new: NodeId,
        old: Binder,
        body: NodeId,
    ) -> NodeId {
        let (new, body) = (self.graph.retain(new), self.graph.share(body));
        self.graph.add(Node::Renaming { new, old, body })
    }

    /// A new renaming, to be carried out before those that were made earlier.
    fn rename(&mut self, new: NodeId, old: Binder, body: NodeId) -> NodeId {
        let id = self.renaming(new, old, body);
        self.stack.push(StackFrame::Chore(Chore::Rename, id));
        id
    }

    /// Makes one node of a remainder again, now that its parts are renamed.
    pub(in crate::machine) fn rejoin(&mut self, top: NodeId) {
        if let Some(beta) = self.beta_parts(top) {
            self.graph.retain(beta.body);
            self.graph.retain(beta.operand);
            self.graph.overwrite(top, beta.remainder(), self.graph.free(top));
        }
    }
}
