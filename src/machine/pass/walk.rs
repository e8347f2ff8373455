//! The β rules, for a whole nest at a time: carries it down the operator spine of its body.
//!
//! This is where a run spends its time, so it has only the usual cases. `obstacle` has the others.

use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use super::{At, Pass, rarely};
use crate::graph::{Binder, Node, NodeId, VarSet};

enum Walked {
    /// No remainder is left, and this node is to be evaluated next.
    Done(NodeId),
    /// The body is not ours to take apart.
    Shared,
    Obstacle,
}

impl Pass<'_> {
    /// Reduces the nest, and the remainders that it meets, until none is left or a λ lacks an operand.
    /// It gives the node to evaluate next, or else leaves `at` at an obstacle.
    #[inline(always)]
    pub(super) fn carry(&mut self, at: &mut At, anchor: Option<NodeId>) -> Option<NodeId> {
        // Unshared nodes are ours, and are taken apart as the walk passes them. Our reference to the
        // first shared one, the anchor, keeps all beneath it alive with no counting.
        let anchor = match anchor {
            Some(anchor) => anchor,
            None => match self.walk::<true>(at) {
                Walked::Done(next) => return Some(next),
                Walked::Obstacle => return None,
                Walked::Shared => at.body,
            },
        };
        if let Walked::Done(next) = self.walk::<false>(at) {
            self.graph.release(anchor);
            return Some(next);
        }
        self.graph.retain(at.body);
        self.graph.release(anchor);
        None
    }

    /// If `OURS`, it has a reference to the body.
    #[inline(always)]
    fn walk<const OURS: bool>(&mut self, at: &mut At) -> Walked {
        loop {
            if OURS {
                if !self.gather(at) {
                    break;
                } else if self.graph.is_shared(at.body) {
                    return Walked::Shared;
                } else if !self.nest.has_inner_room() {
                    break;
                }
            }
            let At { live, body } = *at;
            match *self.graph.node(body) {
                // β4, for each live remainder.
                Node::Application { operator, operand, .. } => {
                    if !self.stack.has_room() {
                        break;
                    }
                    let kept = live & self.graph.free(operator);
                    let Some(half) = self.around::<OURS>(live, kept, operand) else { break };
                    self.pass_by::<OURS>(body);
                    self.stack.push_within(Waiting::Operand(half));
                    *at = At { live: kept, body: operator };
                    if !self.tally.spend(Steps::Beta4, live.len()) {
                        break;
                    } else if kept.is_empty() {
                        return Walked::Done(self.hold::<OURS>(operator));
                    }
                }
                // β3, for each. The abstraction that results takes its operand at once.
                Node::Abstraction { binder, body: inner, .. } => {
                    let free = self.graph.free(inner);
                    if !free.covers(live) || !self.nest.admits_outer(binder) {
                        break;
                    }
                    let Some((operand, in_operand)) = self.take_operand() else {
                        return self.abstraction::<OURS>(*at, binder, inner);
                    };
                    self.pass_by::<OURS>(body);
                    at.body = inner;
                    if free.meets(binder.bit()) {
                        self.nest.add_outer(Entry { binder, operand }, in_operand);
                        at.live = live | binder.bit();
                    } else {
                        self.tally.count(Steps::Beta2, 1);
                        self.graph.release(operand);
                    }
                    if !self.tally.spend(Steps::Beta3, live.len()) {
                        break;
                    }
                }
                // β1
                Node::Variable(variable) => {
                    if !self.tally.take(Steps::Beta1) {
                        break;
                    }
                    self.pass_by::<OURS>(body);
                    return Walked::Done(self.nest.operand(variable.place()));
                }
                _ => break,
            }
        }
        std::hint::cold_path();
        Walked::Obstacle
    }

    /// Lets any unshared remainders at the top of the body join the nest. It says whether the walk
    /// can go on.
    #[inline(always)]
    fn gather(&mut self, at: &mut At) -> bool {
        while let Node::Remainder { binder, body, operand } = *self.graph.node(at.body) {
            let free = self.graph.free(operand);
            if self.graph.is_shared(at.body) || (at.live | VarSet::WIDE).meets(free | binder.bit())
            {
                return rarely(false);
            }
            self.graph.vacate(at.body);
            let (operand, free) = self.resolved(operand, free);
            self.nest.add_inner(Entry { binder, operand }, free);
            *at = At { live: at.live | binder.bit(), body };
        }
        (at.live - self.graph.free(at.body)).is_empty()
    }

    /// The remainders that β3 or β4 leaves around `body`, after their β2 and β1 steps. The `kept`
    /// ones stay live. If `OURS`, it takes over a reference to `body`.
    #[inline(always)]
    fn around<const OURS: bool>(
        &mut self,
        live: VarSet,
        kept: VarSet,
        body: NodeId,
    ) -> Option<NodeId> {
        let wanted = live & self.graph.free(body);
        match *self.graph.node(body) {
            _ if wanted | kept != live => rarely(None),
            _ if wanted.is_empty() => Some(self.hold::<OURS>(body)),
            Node::Variable(variable) => {
                let operand = self.nest.operand(variable.place());

                self.tally.count(Steps::Beta1, 1);
                if kept == live {
                    self.graph.retain(operand);
                    self.tally.give_back(Steps::Beta2, 1);
                }
                if OURS {
                    self.graph.open(body, []);
                }
                Some(operand)
            }
            Node::Indirection(_) => rarely(None),
            _ if !self.graph.has_room() => rarely(None),
            _ => {
                self.tally.give_back(Steps::Beta2, (wanted & kept).len());
                let body = self.hold::<OURS>(body);
                Some(self.nest.build(&mut self.graph, [wanted, kept], body))
            }
        }
    }

    /// What β3 makes of the body, `λbinder.inner`, where no operand waits for the result.
    #[inline(always)]
    fn abstraction<const OURS: bool>(&mut self, at: At, binder: Binder, inner: NodeId) -> Walked {
        let At { live, body } = at;
        if self.tally.is_spent(Steps::Beta3) || !self.graph.has_room() {
            return rarely(Walked::Obstacle);
        }
        let Some(rest) = self.around::<OURS>(live, VarSet::EMPTY, inner) else {
            return Walked::Obstacle;
        };
        self.tally.count(Steps::Beta3, live.len());
        let free = (self.graph.free(body) - live) | (self.graph.free(rest) - binder.bit());
        self.pass_by::<OURS>(body);
        Walked::Done(self.result(Node::abstraction(binder, rest), free))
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
}
