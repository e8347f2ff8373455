//! Where a draft ends.
//!
//! A longer recipe builds less. But each question with several answers multiplies its branches, each
//! of which must be drafted, and a processor predicts a few short ones better than many long ones.
//! The numbers here are from measurements, and none of them is critical.

use super::{Access, Asked, ENOUGH_STEPS, End, Figure, Shadow};
use crate::machine::graph::Form;

impl Shadow<'_> {
    /// Ends the draft, or does not, before it opens the head.
    pub(super) fn before_head(&mut self) -> Asked<()> {
        let head = self.resolve(self.head);
        if self[head].figure != Figure::Unknown || !self.tape.has_moved {
            return Ok(());
        }
        let (id, fork) = (self.id(head), self.tape.fork);
        let (node, is_code) = (self.tape.graph.node(id), self.access(head) == Some(Access::Code));
        if node.children()[0].is_none() || node.is_list() {
            // It is for a frame, which the draft may have made.
            self.end_if(!is_code && self.tape.cases() == 0 && fork.forks >= 8)
        } else if is_code {
            self.end_if(
                self.steps > ENOUGH_STEPS.into()
                    || node.form() == Form::Recursive && self.is_long(),
            )
        } else {
            // It could be any function or redex.
            let is_varied = self.tape.cases() >= 3 || fork.forks >= 4;
            self.heads += 1;
            self.end_if(self.heads > fork.reach || is_varied || self.is_long())
        }
    }

    /// The same before it takes a real frame. A function that has begun takes all its operands.
    pub(super) fn before_frame(&self) -> Asked<()> {
        let is_function = matches!(self[self.resolve(self.head)].figure, Figure::Abstraction(..));
        let is_enough = self.tape.fork.forks >= 6 || self.is_long() && !is_function;
        self.end_if(self.tape.has_moved && self.tape.cases() == 0 && is_enough)
    }

    fn is_long(&self) -> bool {
        self.steps > 200 || self.tape.len() > 40 * self.tape.fork.reach.max(1) as usize
    }

    fn end_if(&self, is_enough: bool) -> Asked<()> {
        if is_enough && self.tape.before().is_none() { Err(End::Enough) } else { Ok(()) }
    }
}
