//! Two references may be to one redex. A step that overwrites it must be seen through both, so the
//! shadow must have one node for it, and guards that tell it from the others.

use super::sets::SetOf;
use super::{Access, Asked, End, Figure, Looks, Shade, Shadow};
use crate::machine::graph::Field;
use crate::machine::pass::recipe::operation::{Op, WordTest};

impl Shadow<'_> {
    /// Whether a node that is about to be opened is a claimed one this time, and has become that.
    /// It saves a look at what the slot had before, which varies.
    pub(super) fn merge_at_once(&mut self, node: Shade) -> Asked<bool> {
        let id = self.id(node);
        for place in 0..self.redexes.len() {
            let (other, _) = self.redexes[place];
            if self.id(other) == id {
                let (a, b) = (self.load(node), self.load(other));
                let is_same = Op::Check { test: WordTest::Equal, a, b, is: true };
                let is_allowed = self.tape.before().is_none_or(|before| before == is_same);
                return Ok(is_allowed && self.merge(node, |_, it, _| it == other)?);
            }
        }
        Ok(false)
    }

    /// The same for a redex that has been looked at.
    pub(super) fn merge_redex(&mut self, node: Shade, looks: Looks) -> Asked<bool> {
        self.merge(node, |_, _, other| other.is_none_or(|other| other == looks))
    }

    /// The same for a node of which only the set is wanted, and whether it is a variable. That
    /// matters only if steps have changed those.
    pub(super) fn merge_narrowed(&mut self, node: Shade, free: SetOf) -> Asked<bool> {
        self.merge(node, |shadow, other, looks| {
            let now = shadow[shadow.resolve(other)];
            let is_same = now.free == Some(free)
                && !matches!(now.figure, Figure::Variable(_) | Figure::Unknown);
            now.figure != Figure::Hole
                && !is_same
                && looks.is_none_or(|(_, named)| named == free.named)
        })
    }

    /// Compares a node that is not open with each claimed one that `matters`.
    fn merge(
        &mut self,
        node: Shade,
        matters: impl Fn(&Self, Shade, Option<Looks>) -> bool,
    ) -> Asked<bool> {
        for place in 0..self.redexes.len() {
            let (other, was) = self.redexes[place];
            if self.access(other) == Some(Access::Claimed)
                && self.access(node) != Some(Access::Code)
                && matters(self, other, was)
                && self.is_same(node, other)?
            {
                let held = self[node].real.take().map_or(0, |real| real.held);
                self.change(other, |real| real.held += held);
                self[node].figure = Figure::Same(other);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_same(&mut self, a: Shade, b: Shade) -> Asked<bool> {
        let [a, b] = [a, b].map(|node| self.load(node));
        self.tape.check(WordTest::Equal, a, b)
    }

    /// Makes sure that an open application may be overwritten.
    pub(super) fn claim(&mut self, node: Shade) -> Asked<()> {
        let Some(&(_, was)) = self.redexes.iter().find(|(it, _)| *it == node) else {
            return if self.access(node) == Some(Access::Code) { Err(End::Stuck) } else { Ok(()) };
        };
        if self.access(node) == Some(Access::Claimed) {
            return Ok(());
        }
        for (other, its) in self.redexes.clone() {
            if other != node && its == was && self.is_same(node, other)? {
                return Err(End::Stuck);
            }
        }
        let (references, watched) =
            (self.read(node, Field::References, 0), self.tape.constant(Field::WATCHED));
        if self.tape.check(WordTest::Meets, references, watched)? {
            return Err(End::Stuck);
        }
        self.change(node, |real| real.access = Access::Claimed);
        Ok(())
    }
}
