//! The steps that passes may take, and have taken.

use std::hint::cold_path;

use crate::machine::{Rule, rule::Counts};

/// What is counted apart. Each has an allowance of its own, so that one subtraction both counts a
/// step and checks that it may be taken.
#[derive(Clone, Copy)]
pub(super) enum Steps {
    Beta1,
    /// Most often a variable is in just one half of an application, and β2 ends the other half's
    /// remainder. So each β4 step stands for a β2 step too, and this counts the difference.
    Beta2,
    Beta3,
    Beta4,
    /// Those of the other rules, and single steps.
    Other,
}

/// The most steps there can be for each unit of the allowance. Each of the five kinds has its own, and
/// the β2 and β1 steps that follow another are not checked: two for β4, one for β3, and two for γ1.
/// The rest are for recipes.
const STEPS_PER_UNIT: u64 = 10 + FOR_RECIPES;
const FOR_RECIPES: u64 = 3;

/// The most steps in one recipe.
pub(super) const LONGEST_RECIPE: u32 = 1 << 9;

/// Counts of β1, β3, β4 and of all four β rules, in 16 bits each, so that one addition adds them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct BetaSteps(u64);

impl BetaSteps {
    /// The total that sets the highest bit.
    const FULL: u64 = 1 << 15;

    /// From those of β1 to β4.
    pub fn new(counts: [u32; 4]) -> Self {
        let [beta1, beta2, beta3, beta4] = counts.map(u64::from);
        Self(beta1 | beta3 << 16 | beta4 << 32 | (beta1 + beta2 + beta3 + beta4) << 48)
    }

    fn parts(self) -> [u64; 4] {
        [0, 16, 32, 48].map(|shift| self.0 >> shift & 0xffff)
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::machine) struct Tally {
    /// By [`Steps`]. It counts down from `allowance`.
    left: [i64; 5],
    /// Zero while no pass may run.
    allowance: i64,
    /// The steps that may be taken in all, if a renaming needs more than the allowance.
    room: i64,
    /// The steps that are not β steps.
    others: Counts,
    /// The steps of recipes. Its total begins `for_recipes` short of full.
    recalled: BetaSteps,
    for_recipes: u64,
    /// How many steps recipes took in all.
    #[cfg(test)]
    pub by_recipes: u64,
}

impl Tally {
    /// Lets passes take some of the next `steps` steps, or up to `room` for a long renaming. It stays
    /// closed if that is too few to be worth a pass.
    #[inline]
    pub fn open(&mut self, steps: u64, room: u64) {
        if steps >= 4 * STEPS_PER_UNIT {
            self.allowance = (steps / STEPS_PER_UNIT).cast_signed();
            (self.left, self.room) = ([self.allowance; _], room.cast_signed());
            let share = FOR_RECIPES * (steps / STEPS_PER_UNIT);
            self.for_recipes = share.saturating_sub(LONGEST_RECIPE.into()).min(BetaSteps::FULL);
            self.recalled = BetaSteps((BetaSteps::FULL - self.for_recipes) << 48);
        }
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.allowance != 0
    }

    /// Hands over the steps that passes took.
    #[inline]
    pub fn close(&mut self, counts: &mut Counts) {
        let [beta1, beta2, beta3, beta4, _] = self.left.map(|left| self.allowance - left);
        let ([more1, more3, more4, _], more) = (self.recalled.parts(), self.recalled_steps());
        counts.add(Rule::Beta1, beta1.cast_unsigned() + more1);
        counts.add(Rule::Beta2, (beta2 + beta4).cast_unsigned() + more - more1 - more3 - more4);
        counts.add(Rule::Beta3, beta3.cast_unsigned() + more3);
        counts.add(Rule::Beta4, beta4.cast_unsigned() + more4);
        #[cfg(test)]
        (self.by_recipes += more);
        if self.others.steps > 0 {
            counts.add_all(&std::mem::take(&mut self.others));
        }
        self.allowance = 0;
    }

    /// The most steps that one renaming may take now.
    pub(super) fn room(&self) -> i64 {
        let [beta1, beta2, beta3, beta4, other] = self.left.map(|left| self.allowance - left);
        self.room
            - (beta1 + beta2 + beta3 + 2 * beta4 + other)
            - self.recalled_steps().cast_signed()
    }

    fn recalled_steps(&self) -> u64 {
        self.recalled.parts()[3] + self.for_recipes - BetaSteps::FULL
    }

    #[inline(always)]
    pub(super) fn allows_recipe(&self) -> bool {
        self.recalled.0.cast_signed() >= 0
    }

    /// Whether it allowed any when it was opened. It does not if the steps were too few.
    #[inline(always)]
    pub(super) fn allowed_recipes(&self) -> bool {
        self.for_recipes != 0
    }

    #[inline(always)]
    pub(super) fn count_recipe(&mut self, steps: BetaSteps) {
        self.recalled.0 += steps.0;
    }

    /// Counts the steps of α1 to α5. If they are more than their allowance, they use up all.
    #[inline(always)]
    pub(super) fn count_renaming(&mut self, counts: [u32; 5]) {
        for (&rule, count) in Rule::ALL.iter().zip(counts) {
            self.others.add(rule, count.into());
        }
        if !self.spend(Steps::Other, counts.iter().sum()) {
            self.left = self.left.map(|left| left - self.allowance - 1);
            self.allowance = -1;
            self.recalled.0 += std::mem::take(&mut self.for_recipes) << 48;
        }
    }

    /// Counts steps if the allowance has them all, and says whether it does.
    #[inline(always)]
    pub(super) fn take_all(&mut self, kind: Steps, count: u32) -> bool {
        self.left[kind as usize] >= count.into() && self.spend(kind, count)
    }

    /// Counts steps, and says whether more are allowed.
    #[inline(always)]
    pub(super) fn spend(&mut self, kind: Steps, count: u32) -> bool {
        self.count(kind, count);
        !self.is_spent(kind)
    }

    /// Counts a step if it is allowed, and says whether it is.
    #[inline(always)]
    pub(super) fn take(&mut self, kind: Steps) -> bool {
        if self.is_spent(kind) {
            cold_path();
            return false;
        }
        self.count(kind, 1);
        true
    }

    #[inline(always)]
    pub(super) fn count(&mut self, kind: Steps, count: u32) {
        self.left[kind as usize] -= i64::from(count);
    }

    #[inline(always)]
    pub(super) fn give_back(&mut self, kind: Steps, count: u32) {
        self.left[kind as usize] += i64::from(count);
    }

    #[inline(always)]
    pub(super) fn is_spent(&self, kind: Steps) -> bool {
        self.left[kind as usize] < 0
    }

    #[inline(always)]
    pub(super) fn is_any_spent(&self) -> bool {
        self.left.into_iter().fold(0, |any, left| any | left) < 0
    }

    /// Counts steps that are not β steps.
    #[inline(always)]
    pub(super) fn count_other(&mut self, rule: Rule, count: u32) {
        self.count(Steps::Other, count);
        self.others.add(rule, count.into());
    }

    /// Whether a single step may be taken before the tally is closed. It is counted as usual.
    #[inline(always)]
    pub fn allows_single(&mut self) -> bool {
        self.take(Steps::Other)
    }
}
