//! What a walk does where its usual cases fail.

use super::detour::Detour;
use super::nest::Entry;
use super::tally::Steps;
use super::{At, Next};
use crate::machine::graph::{Binder, Node, NodeId, VarSet};

impl Detour<'_> {
    /// Finds a way for the nest to go on at `body`, to which it takes over a reference.
    #[inline(never)]
    pub fn overcome(&mut self, body: NodeId) -> Next {
        let mut at = At { live: self.work.nest.live, body };
        let is_changed = self.narrow(&mut at);
        if self.work.tally.is_any_spent() {
            return Next::Pause(self.rebuild(at));
        } else if is_changed || at.live.is_empty() {
            return Next::Evaluate(self.rebuild(at));
        } else if self.is_wide_within(at.body) {
            return Next::Wide(self.rebuild(at));
        }
        let is_changed = match self.graph.node(at.body) {
            Node::Remainder { .. } => self.expose(at.body),
            Node::Abstraction { binder, body, .. } if self.would_capture(at.live, binder) => {
                self.avoid_capture(&mut at, binder, body).is_some()
            }
            // Only an entry that has ended is in its way.
            Node::Abstraction { binder, .. } if !self.work.nest.admits_outer(binder) => {
                return Next::Walk(self.rebuild(at));
            }
            _ => self.graph.shorten(at.body),
        };
        if !is_changed {
            let top = self.rebuild(at);
            self.one_at_a_time(top)
        } else if self.graph.free(at.body).covers(at.live) {
            Next::Resume(at.body)
        } else {
            Next::Obstacle(at.body)
        }
    }

    /// Whether the walk would go on under a wide binder.
    #[inline(always)]
    fn is_wide_within(&self, id: NodeId) -> bool {
        match self.graph.node(id) {
            Node::Remainder { body, .. } if !self.graph.is_shared(id) => self.graph.free(body),
            Node::Abstraction { body, .. } => self.graph.free(body),
            _ => VarSet::EMPTY,
        }
        .is_wide()
    }

    /// Passes any indirection, and takes β2 for each variable that is not free in the body. There
    /// are some only if a set was a superset. It says whether it did anything.
    #[inline(always)]
    fn narrow(&mut self, at: &mut At) -> bool {
        let body = self.graph.bypass(at.body);
        let ended = at.live - self.graph.free(body);
        for place in ended.places() {
            self.work.tally.count(Steps::Beta2, 1);
            self.graph.release(self.work.nest.operand(place));
        }
        let before = std::mem::replace(at, At { live: at.live - ended, body });
        before.body != body || !ended.is_empty()
    }

    #[inline(always)]
    fn would_capture(&self, live: VarSet, binder: Binder) -> bool {
        let in_operand = |place| self.graph.free(self.work.nest.operand(place));
        live.meets(binder.bit()) || live.places().any(|place| in_operand(place).meets(binder.bit()))
    }

    /// Makes the body, `λy.e`, into `λz.{z/y}e`, as β3 does where y is free in an operand.
    fn avoid_capture(&mut self, at: &mut At, y: Binder, e: NodeId) -> Option<()> {
        let e = self.graph.resolve(e);
        let mut taken = self.graph.free(e);
        if at.live.meets(y.bit()) || !taken.covers(at.live) {
            return None;
        }
        // The first remainder that y would capture from renames. Those further in have passed y by
        // then, so the renaming goes through them.
        let mut passed = VarSet::EMPTY;
        for Entry { binder, operand } in self.work.nest.entries(at.live) {
            let free = self.graph.free(operand);
            if free.meets(y.bit()) {
                taken = taken | free;
                break;
            }
            (passed, taken) = (passed | binder.bit(), (taken - binder.bit()) | free);
        }
        let z = self.graph.unused(y, taken);
        if (passed | VarSet::WIDE).meets(z.bit()) {
            return None;
        }
        let renamed = self.rename([z, y], e, [at.live, passed])?;
        let copy = self.graph.add_with(Node::abstraction(z, renamed), self.graph.free(at.body));
        self.graph.release(std::mem::replace(&mut at.body, copy));
        Some(())
    }

    fn rebuild(&mut self, At { live, body }: At) -> NodeId {
        if live.is_empty() {
            return body;
        }
        self.work.nest.build(self.graph, [live, VarSet::EMPTY], body)
    }
}
