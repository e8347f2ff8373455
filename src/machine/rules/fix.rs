//! The fixed-point rule, `(?)E → (E)(?)E`, which keeps the graph acyclic.

use crate::machine::graph::{Form, Node, NodeId};
use crate::machine::{Machine, StackFrame};

impl Machine {
    /// Whether `e` is `λf.λx.…`, or will be when its remainders are finished.
    pub(in crate::machine) fn is_functional(&self, e: NodeId) -> bool {
        let under_binder = |mut id| loop {
            match self.graph.node(id) {
                Node::Indirection(next) | Node::Remainder { body: next, .. } => id = next,
                Node::Abstraction { body, .. } => return Some(body),
                _ => return None,
            }
        };
        under_binder(e).and_then(under_binder).is_some()
    }

    pub(in crate::machine) fn fix(&mut self, top: NodeId) {
        let Node::Application { form, operator, operand, .. } = self.graph.node(top) else {
            return;
        };
        let e = self.graph.share(operand);
        if form == Form::Recursive {
            // Overwritten, the function would keep a copy of its body for every call ever made.
            // So it is left as it is, and only the node that needed it points to the unfolding.
            self.graph.retain(top);
            let unfolding = self.graph.add(Node::application(e, top));
            if let Some(&StackFrame::Path(_, parent)) = self.stack.last() {
                self.graph.disturb(parent);
            }
            self.replace_focus(unfolding);
        } else {
            let again = Node::application(self.graph.share(operator), self.graph.retain(e));
            let again = self.graph.add(again);
            self.graph.rewrite(top, Node::application(e, again));
        }
    }

    /// Points the parent of the focus at `id`, whose reference it takes over.
    pub(in crate::machine) fn replace_focus(&mut self, id: NodeId) {
        if let Some(&StackFrame::Path(role, parent)) = self.stack.last() {
            self.graph.redirect(parent, role.child(), id);
        } else {
            self.graph.release(std::mem::replace(&mut self.root, id));
        }
        self.focus = id;
    }
}
