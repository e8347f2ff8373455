//! Steps a remainder in place until its top node is known.

use super::Tally;
use crate::graph::{Binder, Node, NodeId};
use crate::machine::{Machine, Rule};

/// The deepest nest that is exposed at once, which bounds the steps and the recursion.
const DEEPEST: u8 = 32;

impl Machine {
    /// Says whether `top` is now an application or an abstraction. If not, it has taken only steps
    /// that single ones would have, and the next is theirs.
    #[inline(always)]
    pub(super) fn expose(&mut self, tally: &mut Tally, top: NodeId) -> bool {
        let exposed;
        (*tally, exposed) = self.expose_within(*tally, top, DEEPEST);
        exposed
    }

    fn expose_within(&mut self, mut tally: Tally, top: NodeId, depth: u8) -> (Tally, bool) {
        let Node::Remainder { binder, body, operand } = self.graph.node(top) else {
            return (tally, false);
        };
        let x = binder.bit();
        if (x | self.graph.free(top)).is_wide() || !self.graph.free(body).meets(x) {
            return (tally, false);
        }
        if let Node::Remainder { .. } = self.graph.node(body) {
            let exposed;
            (tally, exposed) = if depth == 0 {
                (tally, false)
            } else {
                self.expose_within(tally, body, depth - 1)
            };
            if !exposed || !self.graph.free(body).meets(x) {
                return (tally, false);
            }
        }
        let a = self.graph.resolve(operand);
        let free = (self.graph.free(body) - x) | self.graph.free(a);
        let result = match self.graph.node(body) {
            Node::Application { operator: e1, operand: e2, .. } => {
                tally.add(Rule::Beta4, 1);
                self.open(body, [e1, e2]);
                Node::application(
                    self.carry(&mut tally, binder, e1, a),
                    self.carry(&mut tally, binder, e2, a),
                )
            }
            Node::Abstraction { binder: y, body: e1, .. }
                if !y.bit().is_wide() && !self.graph.free(a).meets(y.bit()) =>
            {
                tally.add(Rule::Beta3, 1);
                self.open(body, [e1]);
                Node::abstraction(y, self.carry(&mut tally, binder, e1, a))
            }
            _ => return (tally, false),
        };
        self.graph.release(operand);
        self.graph.fill(top, result, free);
        (tally, true)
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
    fn carry(&mut self, tally: &mut Tally, x: Binder, e: NodeId, a: NodeId) -> NodeId {
        let e = self.graph.bypass(e);
        let free = self.graph.free(e);
        if !free.meets(x.bit()) {
            tally.add(Rule::Beta2, 1);
            return e;
        }
        self.graph.retain(a);
        if let Node::Variable(_) = self.graph.node(e) {
            tally.add(Rule::Beta1, 1);
            self.graph.release(e);
            return a;
        }
        let free = (free - x.bit()) | self.graph.free(a);
        self.graph.add_with(Node::Remainder { binder: x, body: e, operand: a }, free)
    }
}
