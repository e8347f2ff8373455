//! Carries a nest of remainders down the operator spine of its body.

use super::Next;
use super::nest::Entry;
use crate::graph::{Binder, Node, NodeId, VarSet};
use crate::machine::{Frame, Machine};

/// Where the walk is.
#[derive(Clone, Copy)]
struct At {
    /// The variables of the remainders that have not ended.
    live: VarSet,
    body: NodeId,
}

/// Either the walk goes on, or the pass does, with the nest still to be cleared.
type Step = std::ops::ControlFlow<Next, At>;

impl Machine {
    /// Reduces the nest around `body` until it is gone or an abstraction lacks an operand.
    #[inline(always)]
    pub(super) fn substitute(&mut self, live: VarSet, body: NodeId) -> Next {
        let mut at = At { live, body };
        let next = 'walk: {
            // Unshared nodes are ours, and are taken apart as the walk passes them.
            while !self.graph.is_shared(at.body) {
                match self.advance::<true>(at) {
                    Step::Continue(next) => at = next,
                    Step::Break(next) => break 'walk next,
                }
            }
            // Our reference to the first shared one keeps all beneath it alive, with no counting.
            let anchor = at.body;
            loop {
                match self.advance::<false>(at) {
                    Step::Continue(next) => at = next,
                    Step::Break(next) => {
                        self.graph.release(anchor);
                        break next;
                    }
                }
            }
        };
        self.nest.clear(&mut self.graph);
        // The remainder that began the walk pays only now, so that any fuel is enough for a step.
        self.tally.pay();
        next
    }

    #[inline(always)]
    fn advance<const OURS: bool>(&mut self, At { live, body }: At) -> Step {
        // β2, for each variable that is not free here.
        let live = live & self.graph.free(body);
        match self.graph.node(body) {
            Node::Application { operator, operand, .. }
                if !live.is_empty() && !self.tally.is_spent() =>
            {
                if !OURS
                    && live.meets(self.graph.free(operand))
                    && matches!(self.graph.node(operand), Node::Indirection(_))
                {
                    // Shared code is walked often, so it is rid of what single steps left in it.
                    self.graph.shorten(body);
                    return Step::Continue(At { live, body });
                }
                self.tally.beta4(live.len());
                self.pass_by::<OURS>(body);
                let operand =
                    self.nest.around::<OURS>(&mut self.graph, &mut self.tally, live, operand);
                self.stack.push(Frame::Operand(operand));
                Step::Continue(At { live, body: operator })
            }
            Node::Abstraction { binder, body: inner, .. } if !self.tally.is_spent() => {
                self.abstraction::<OURS>(At { live, body }, binder, inner)
            }
            Node::Variable(variable) if !live.is_empty() => {
                if OURS {
                    self.graph.vacate(body);
                }
                Step::Break(Next::Evaluate(self.nest.operand(
                    &mut self.graph,
                    &mut self.tally,
                    variable,
                )))
            }
            _ if live.is_empty() => Step::Break(Next::Evaluate(self.hold::<OURS>(body))),
            Node::Indirection(_) if OURS => {
                Step::Continue(At { live, body: self.graph.bypass(body) })
            }
            Node::Indirection(_) => Step::Continue(At { live, body: self.graph.resolve(body) }),
            _ if self.tally.is_spent() => {
                Step::Break(Next::Evaluate(self.rebuild::<OURS>(live, body)))
            }
            Node::Remainder { binder, body: inner, operand }
                if OURS && self.joins(live, binder, inner, operand) =>
            {
                self.graph.vacate(body);
                let operand = self.graph.bypass(operand);
                self.tally.take_up();
                self.nest.add_inner(&self.graph, Entry { binder, operand });
                Step::Continue(At { live: live | binder.bit(), body: inner })
            }
            // A shared remainder is stepped in place, so that the others who share it gain.
            Node::Remainder { .. }
                if self.expose(body) && (live - self.graph.free(body)).is_empty() =>
            {
                Step::Continue(At { live, body })
            }
            _ => Step::Break(Next::Decline(self.rebuild::<OURS>(live, body))),
        }
    }

    /// β3 for each live remainder. The abstraction that results takes its operand at once.
    #[inline(always)]
    fn abstraction<const OURS: bool>(
        &mut self,
        At { live, body }: At,
        binder: Binder,
        inner: NodeId,
    ) -> Step {
        if !self.nest.admits(&mut self.graph, live, binder) {
            return Step::Break(self.clash::<OURS>(live, body));
        }
        if let Some(operand) = self.take_operand() {
            self.tally.beta3(live.len());
            self.pass_by::<OURS>(body);
            self.tally.take_up();
            self.tally.pay();
            self.nest.add_outer(&self.graph, Entry { binder, operand });
            return Step::Continue(At { live: live | binder.bit(), body: inner });
        }
        if live.is_empty() {
            return Step::Break(Next::Return(self.hold::<OURS>(body)));
        }
        self.tally.beta3(live.len());
        let free = self.nest.free_around(&self.graph, live, self.graph.free(body));
        self.pass_by::<OURS>(body);
        let rest = self.nest.around::<OURS>(&mut self.graph, &mut self.tally, live, inner);
        Step::Break(Next::Evaluate(self.result(Node::abstraction(binder, rest), free)))
    }

    /// The binder is wide or would capture, so the remainders must pass it one at a time.
    #[cold]
    fn clash<const OURS: bool>(&mut self, live: VarSet, body: NodeId) -> Next {
        let nest = self.rebuild::<OURS>(live, body);
        if live.is_empty() {
            Next::Return(nest)
        } else if self.expose(nest) {
            Next::Evaluate(nest)
        } else {
            Next::Decline(nest)
        }
    }

    /// Pops the operand on top of the stack, if it can be that of an entry.
    #[inline(always)]
    fn take_operand(&mut self) -> Option<NodeId> {
        let Some(&Frame::Operand(operand)) = self.stack.last() else { return None };
        self.stack.pop();
        let operand = self.graph.bypass(operand);
        if self.graph.free(operand).is_wide() || self.awaits(operand) {
            self.stack.push(Frame::Operand(operand));
            return None;
        }
        Some(operand)
    }

    /// Whether a remainder can be the innermost entry, with the steps that single ones would be.
    #[inline(always)]
    fn joins(&mut self, live: VarSet, binder: Binder, body: NodeId, operand: NodeId) -> bool {
        ((live | binder.bit()) - self.graph.free(body)).is_empty()
            && !live.meets(self.graph.free(operand) | binder.bit())
            && !matches!(self.graph.node(body), Node::Indirection(_))
            && self.nest.has_room(&mut self.graph, live, binder)
    }

    #[inline(always)]
    fn pass_by<const OURS: bool>(&mut self, node: NodeId) {
        if OURS {
            self.graph.vacate(node);
        }
    }

    /// A reference to `node`.
    #[inline(always)]
    fn hold<const OURS: bool>(&mut self, node: NodeId) -> NodeId {
        if OURS { node } else { self.graph.retain(node) }
    }

    #[cold]
    fn rebuild<const OURS: bool>(&mut self, live: VarSet, body: NodeId) -> NodeId {
        let body = self.hold::<OURS>(body);
        self.nest.build(&mut self.graph, &mut self.tally, live, body)
    }
}
