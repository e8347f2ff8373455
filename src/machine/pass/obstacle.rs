//! What a walk does where its usual cases fail.

use super::Next;
use super::detour::Detour;
use super::nest::Entry;
use super::tally::Steps;
use super::walk::At;
use crate::graph::{Binder, Cursor, Node, NodeId, VarSet};

impl Detour<'_> {
    /// Says where the walk goes on, or else ends it. It takes over a reference to the body.
    #[inline(never)]
    pub fn overcome(&mut self, mut at: At, lacked_room: bool) -> Result<At, Next> {
        let mut is_overcome = self.narrow(&mut at) || lacked_room;
        if !is_overcome && !at.live.is_empty() && !self.tally.is_any_spent() {
            is_overcome = self.change_body(&mut at);
            self.narrow(&mut at);
        }
        if self.tally.is_any_spent() {
            Err(Next::Pause(self.rebuild(at)))
        } else if at.live.is_empty() {
            Err(Next::Evaluate(at.body))
        } else if is_overcome {
            Ok(at)
        } else {
            // The remainders must pass this node one at a time.
            let top = self.rebuild(at);
            Err(if self.expose(top) { Next::Evaluate(top) } else { Next::Decline(top) })
        }
    }

    /// Passes any indirection, and takes β2 for each variable that is not free in the body. There
    /// are some only if a set was a superset. It says whether it did anything.
    #[inline(always)]
    fn narrow(&mut self, at: &mut At) -> bool {
        let body = self.graph.bypass(at.body);
        let ended = at.live - self.graph.free(body);
        self.tally.count(Steps::Beta2, ended.len());
        ended.places().for_each(|place| self.graph.release(self.nest.operand(place)));
        let before = std::mem::replace(at, At { live: at.live - ended, body });
        before.body != body || !ended.is_empty()
    }

    #[inline(always)]
    fn change_body(&mut self, at: &mut At) -> bool {
        match self.graph.node(at.body) {
            // A shared remainder is stepped in place, so that the others who share it gain.
            Node::Remainder { .. } => self.expose(at.body),
            Node::Abstraction { binder, body, .. } if !self.nest.admits_outer(binder) => {
                self.nest.compact(self.graph, at.live);
                self.nest.admits_outer(binder) || self.avoid_capture(at, binder, body).is_some()
            }
            _ => self.graph.shorten(at.body),
        }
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
        for Entry { binder, operand } in self.nest.entries(at.live) {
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
        let mut graph = Cursor::new(self.graph);
        graph.make_room();
        self.nest.build(&mut graph, [live, VarSet::EMPTY], body)
    }
}
