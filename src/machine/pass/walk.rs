//! The β rules, for a whole nest at a time: carries it down the operator spine of its body.
//!
//! It has only the usual cases. `obstacle` has the others.

use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use super::{At, Next, Pass, rarely};
use crate::machine::Machine;
use crate::machine::graph::{Binder, Node, NodeId, VarSet};

/// What comes of the steps at one node.
enum Step {
    On,
    /// No remainder is left, and in place of the body is a reference to what is evaluated next.
    Done,
    Obstacle,
}

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// Reduces the `live` remainders of the nest around `node`. If there are none, `node` is a
    /// remainder or an abstraction whose operand waits, and the nest begins with that.
    #[inline(always)]
    pub(super) fn walk(machine: &mut Machine, live: VarSet, node: NodeId) -> Next {
        let mut pass = Pass::<BY_VALUE>::new(machine);
        let start = if live.is_empty() { pass.begin(node) } else { Ok(At { live, body: node }) };
        let next = match start {
            Ok(at) => pass.carry(at),
            Err(exit) => exit,
        };
        pass.end();
        next
    }

    /// Makes a nest of `top` and of the unshared remainders in it.
    #[inline(always)]
    fn begin(&mut self, top: NodeId) -> Result<At, Next> {
        let (binder, body, operand) = match self.graph.node(top) {
            Node::Remainder { binder, body, operand }
                if !(self.graph.free(body) | self.graph.free(operand)).is_wide() =>
            {
                self.empty(top);
                (binder, body, operand)
            }
            Node::Abstraction { binder, body, .. } if !self.graph.free(body).is_wide() => {
                let operand = self.take_operand().ok_or(Next::Wide(top))?;
                self.graph.open(top, [body]);
                (binder, body, operand)
            }
            _ => return rarely(Err(Next::Wide(top))),
        };
        let (entry, free) = self.entry(binder, operand);
        self.nest.clear();
        self.nest.add_outer(entry, free);
        let mut at = At { live: binder.bit(), body };
        self.gather(&mut at);
        if self.graph.free(at.body).covers(at.live) { Ok(at) } else { Err(self.obstacle(at)) }
    }

    /// Lets the unshared remainders at the top of the body join the nest. It has a reference to the body.
    #[inline(always)]
    fn gather(&mut self, at: &mut At) {
        while let Node::Remainder { binder, body, operand } = self.graph.node(at.body)
            && !self.graph.is_shared(at.body)
            && !(at.live | VarSet::WIDE).meets(self.graph.free(operand) | binder.bit())
        {
            self.graph.vacate(at.body);
            let (entry, free) = self.entry(binder, operand);
            self.nest.add_inner(entry, free);
            *at = At { live: at.live | binder.bit(), body };
        }
    }

    /// Goes on until no remainder is left, or a λ lacks an operand.
    #[inline(always)]
    fn carry(&mut self, mut at: At) -> Next {
        // Our reference to this node keeps all beneath it alive, with no counting.
        let mut anchor = at.body;
        loop {
            let step = match self.graph.node(at.body) {
                Node::Application { operator, operand, .. } => {
                    self.beta4(&mut at, operator, operand)
                }
                Node::Abstraction { binder, body, .. } => self.beta3(&mut at, binder, body),
                Node::Variable(_) => self.beta1(&mut at),
                _ => self.meet(&mut at, &mut anchor),
            };
            match step {
                Step::On => {}
                Step::Done => {
                    self.graph.release(anchor);
                    return Next::Evaluate(at.body);
                }
                Step::Obstacle => {
                    self.graph.retain(rarely(at.body));
                    self.graph.release(anchor);
                    return self.obstacle(at);
                }
            }
        }
    }

    #[inline(always)]
    fn beta1(&mut self, at: &mut At) -> Step {
        if !self.tally.take(Steps::Beta1) {
            return Step::Obstacle;
        }
        at.body = self.nest.operand(at.live.first_place());
        Step::Done
    }

    /// β4, for each live remainder.
    #[inline(always)]
    fn beta4(&mut self, at: &mut At, operator: NodeId, operand: NodeId) -> Step {
        let live = at.live;
        let (wanted, kept) = (live & self.graph.free(operand), live & self.graph.free(operator));
        if wanted | kept != live || !wanted.is_empty() && self.graph.is_indirection(operand) {
            return Step::Obstacle;
        }
        let half = self.nest.around(self.graph, self.tally, [wanted, kept], operand);
        self.stack.push(Waiting::Operand(half));
        *at = At { live: kept, body: operator };
        if !self.tally.spend(Steps::Beta4, live.len()) {
            Step::Obstacle
        } else if kept.is_empty() {
            self.graph.retain(operator);
            Step::Done
        } else {
            Step::On
        }
    }

    /// β3, for each. The abstraction that results takes its operand at once, if one waits.
    #[inline(always)]
    fn beta3(&mut self, at: &mut At, binder: Binder, body: NodeId) -> Step {
        let (live, free) = (at.live, self.graph.free(body));
        if !free.covers(live) || !self.nest.admits_outer(binder) {
            return Step::Obstacle;
        }
        let Some(operand) = self.take_operand() else {
            return self.build_abstraction(at, binder, body);
        };
        at.body = body;
        if free.meets(binder.bit()) {
            let (entry, free) = self.entry(binder, operand);
            self.nest.add_outer(entry, free);
            at.live = live | binder.bit();
        } else {
            self.tally.count(Steps::Beta2, 1);
            self.graph.release(operand);
        }
        if self.tally.spend(Steps::Beta3, live.len()) { Step::On } else { Step::Obstacle }
    }

    #[inline(always)]
    fn build_abstraction(&mut self, at: &mut At, binder: Binder, body: NodeId) -> Step {
        if self.tally.is_spent(Steps::Beta3) || self.graph.is_indirection(body) {
            return Step::Obstacle;
        }
        self.tally.count(Steps::Beta3, at.live.len());
        let rest = self.nest.around(self.graph, self.tally, [at.live, VarSet::EMPTY], body);
        let free = (self.graph.free(at.body) - at.live) | (self.graph.free(rest) - binder.bit());
        at.body = self.result(Node::abstraction(binder, rest), free);
        Step::Done
    }

    /// A remainder that is in the way joins the nest if nothing else needs it, and is exposed if not.
    #[inline(always)]
    fn meet(&mut self, at: &mut At, anchor: &mut NodeId) -> Step {
        let met = at.body;
        if !self.graph.is_shared(*anchor) && self.nest.has_inner_room() {
            self.graph.retain(met);
            self.graph.release(*anchor);
            self.gather(at);
            *anchor = at.body;
        }
        let has_moved = at.body != met || self.expose(met);
        if has_moved && self.graph.free(at.body).covers(at.live) {
            Step::On
        } else {
            Step::Obstacle
        }
    }

    /// Pops the operand that waits, if it can be that of an entry.
    #[inline(always)]
    fn take_operand(&mut self) -> Option<NodeId> {
        let operand = self.stack.operand()?;
        if self.graph.free(operand).is_wide() || Self::awaits(self.graph, operand) {
            return rarely(None);
        }
        self.stack.pop_operand()
    }

    /// An entry, and the set that single steps would see in its operand. That of an indirection may
    /// have more than its target's does by now.
    #[inline(always)]
    fn entry(&mut self, binder: Binder, mut operand: NodeId) -> (Entry, VarSet) {
        if !self.graph.free(operand).is_empty() {
            operand = self.graph.bypass(operand);
        }
        (Entry { binder, operand }, self.graph.free(operand))
    }

    #[inline(always)]
    fn obstacle(&mut self, At { live, body }: At) -> Next {
        self.nest.live = live;
        rarely(Next::Obstacle(body))
    }
}
