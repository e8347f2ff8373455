//! The way through an expression whose normal form is wanted, from one redex to the next.

use super::{Goal, Machine, Phase, Role, StackFrame};
use crate::machine::graph::{Form, Node, NodeId};

impl Machine {
    /// Goes on from the focus, which is in weak head normal form, to the next part that may not be.
    #[inline(always)]
    pub(super) fn normalise(&mut self) {
        let mut id = self.focus;
        loop {
            let Some((role, parent, child)) =
                self.first_part(id).or_else(|| self.next_part(&mut id))
            else {
                (self.focus, self.phase) = (id, Phase::Return);
                return;
            };
            self.stack.push(StackFrame::Path(role, parent));
            id = child;
            if !self.is_ready(&mut id) {
                (self.focus, self.phase) = (id, Phase::Evaluate);
                return;
            }
        }
    }

    /// Whether the part `id` is in weak head normal form, and no list under a binder. In a run it
    /// takes the γ steps that make it so, and moves up with those of γ2.
    #[inline(always)]
    fn is_ready(&mut self, id: &mut NodeId) -> bool {
        loop {
            match self.graph.node(*id) {
                Node::Application { form: Form::Unknown, operator, .. } => {
                    if self.goal != Goal::Finish && self.is_variable(operator) {
                        self.graph.mark(*id, Form::Weak);
                        return true;
                    } else if !(self.graph.node(operator).is_list() && self.distribute(*id)) {
                        return false;
                    }
                }
                Node::Cell { .. } | Node::Empty => {
                    let Some(&StackFrame::Path(Role::Body, parent)) = self.stack.last() else {
                        return true;
                    };
                    if !self.distribute(parent) {
                        return false;
                    }
                    self.pop();
                    *id = parent;
                }
                Node::Application { form: Form::Recursive, .. }
                | Node::Remainder { .. }
                | Node::Indirection(_) => return false,
                _ => return true,
            }
        }
    }

    /// The way into `id`, unless it is known to be normal.
    #[inline(always)]
    fn first_part(&self, id: NodeId) -> Option<(Role, NodeId, NodeId)> {
        match self.graph.node(id) {
            Node::Application { form, operator: first, operand: second, .. }
            | Node::Cell { form, head: first, tail: second }
                if form != Form::Normal =>
            {
                let is_done = self.is_variable(first);
                Some(if is_done { (Role::Second, id, second) } else { (Role::First, id, first) })
            }
            Node::Abstraction { form, body, .. } if form != Form::Normal => {
                Some((Role::Body, id, body))
            }
            _ => None,
        }
    }

    /// Goes up from `id`, which is normal, to the first node that has a second child still to do.
    #[inline(always)]
    fn next_part(&mut self, id: &mut NodeId) -> Option<(Role, NodeId, NodeId)> {
        while let Some(&StackFrame::Path(
            role @ (Role::Body | Role::First | Role::Second),
            parent,
        )) = self.stack.last()
        {
            self.pop();
            if role == Role::First
                && let Node::Application { operand: second, .. } | Node::Cell { tail: second, .. } =
                    self.graph.node(parent)
            {
                return Some((Role::Second, parent, second));
            }
            self.graph.mark(parent, Form::Normal);
            *id = parent;
        }
        None
    }

    #[inline(always)]
    fn is_variable(&self, id: NodeId) -> bool {
        matches!(self.graph.node(id), Node::Variable(_) | Node::Free(_))
    }
}
