//! Steps a remainder in place until its top node is known.

use crate::graph::{Binder, Node, NodeId};
use crate::machine::Machine;

/// The deepest nest that is exposed at once, which bounds the steps and the recursion.
const DEEPEST: u8 = 32;

impl Machine {
    /// Says whether `top` is now an application or an abstraction. If not, it has taken only steps
    /// that single ones would have, and the next is theirs.
    #[inline(always)]
    pub(super) fn expose(&mut self, top: NodeId) -> bool {
        self.expose_within(top, DEEPEST)
    }

    fn expose_within(&mut self, top: NodeId, depth: u8) -> bool {
        let Node::Remainder { binder, body, operand } = self.graph.node(top) else { return false };
        let x = binder.bit();
        if (x | self.graph.free(top)).is_wide() || !self.graph.free(body).meets(x) {
            return false;
        }
        if let Node::Remainder { .. } = self.graph.node(body)
            && !(depth > 0 && self.expose_within(body, depth - 1) && self.graph.free(body).meets(x))
        {
            return false;
        }
        let a = self.graph.resolve(operand);
        let free = (self.graph.free(body) - x) | self.graph.free(a);
        let result = match self.graph.node(body) {
            Node::Application { operator: e1, operand: e2, .. } => {
                self.tally.beta4(1);
                self.open(body, [e1, e2]);
                Node::application(self.carry(binder, e1, a), self.carry(binder, e2, a))
            }
            Node::Abstraction { binder: y, body: e1, .. } if !y.bit().is_wide() => {
                let (z, e1) = if self.graph.free(a).meets(y.bit()) {
                    let taken = self.graph.free(self.graph.follow(e1)) | self.graph.free(a) | x;
                    let Some(renamed) = self.rename_at_once(y, e1, taken) else { return false };
                    self.graph.release(body);
                    renamed
                } else {
                    self.open(body, [e1]);
                    (y, e1)
                };
                self.tally.beta3(1);
                Node::abstraction(z, self.carry(binder, e1, a))
            }
            _ => return false,
        };
        self.graph.release(operand);
        self.graph.fill(top, result, free);
        self.tally.take_up();
        true
    }

    /// Trades a reference to `node` for one to each of its children.
    #[inline(always)]
    pub(super) fn open<const N: usize>(&mut self, node: NodeId, children: [NodeId; N]) {
        if self.graph.is_shared(node) {
            self.graph.release(node);
            for child in children {
                self.graph.retain(child);
            }
        } else {
            self.graph.vacate(node);
        }
    }

    /// `(λx.e)a` after its β2 or β1 step, if it has one. It takes over a reference to `e`.
    #[inline(always)]
    fn carry(&mut self, x: Binder, e: NodeId, a: NodeId) -> NodeId {
        let e = self.graph.bypass(e);
        let free = self.graph.free(e);
        if !free.meets(x.bit()) {
            return e;
        }
        self.graph.retain(a);
        if let Node::Variable(_) = self.graph.node(e) {
            self.tally.beta1 += 1;
            self.graph.release(e);
            return a;
        }
        self.tally.build();
        let free = (free - x.bit()) | self.graph.free(a);
        self.graph.add_with(Node::Remainder { binder: x, body: e, operand: a }, free)
    }
}
