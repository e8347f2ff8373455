//! The steps of a pass.

use crate::machine::{Rule, rule::Counts};

/// β2 steps are not counted one by one. A remainder that a pass takes up ends in β1, in β2, or as a
/// node; β3 passes it on, and β4 makes two of it. So the β2 steps are what is left over.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::machine) struct Tally {
    /// The work that is still allowed. One unit is at most three steps.
    fuel: i64,
    pub beta1: u64,
    pub beta3: u64,
    pub beta4: u64,
    /// The remainders taken up, less those built. It wraps.
    pub taken: u64,
}

impl Tally {
    /// Allows at most `steps` steps, and what is in progress when they are used up.
    pub fn new(steps: u64) -> Self {
        Self { fuel: (steps / 3).cast_signed(), ..Self::default() }
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.fuel <= 0
    }

    #[inline(always)]
    pub(super) fn take_up(&mut self) {
        self.taken = self.taken.wrapping_add(1);
    }

    /// Pays for a step whose rule is not β3 or β4, or is not known yet.
    #[inline(always)]
    pub(super) fn pay(&mut self) {
        self.fuel -= 1;
    }

    pub(super) fn fuel(&self) -> u64 {
        self.fuel.max(0).cast_unsigned()
    }

    pub(super) fn pay_for(&mut self, steps: u64) {
        self.fuel -= steps.cast_signed();
    }

    #[inline(always)]
    pub(super) fn build(&mut self) {
        self.taken = self.taken.wrapping_sub(1);
    }

    #[inline(always)]
    pub(super) fn beta3(&mut self, remainders: u32) {
        self.beta3 += u64::from(remainders);
        self.fuel -= i64::from(remainders);
    }

    #[inline(always)]
    pub(super) fn beta4(&mut self, remainders: u32) {
        self.beta4 += u64::from(remainders);
        self.fuel -= i64::from(remainders);
    }

    /// Hands over the β steps. The other rules are counted by name as they are used.
    #[inline]
    pub fn report(self, counts: &mut Counts) {
        counts.add(Rule::Beta1, self.beta1);
        counts.add(Rule::Beta2, self.taken.wrapping_add(self.beta4) - self.beta1);
        counts.add(Rule::Beta3, self.beta3);
        counts.add(Rule::Beta4, self.beta4);
    }
}
