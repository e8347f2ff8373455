//! The steps of a pass, counted in one register.

use crate::machine::{Rule, rule::Counts};

/// Five counters of twelve bits: β1 to β4, and all other rules together.
#[derive(Clone, Copy)]
pub(super) struct Tally(u64);

const WIDTH: u32 = 12;
const LANES: u64 = 1 | 1 << WIDTH | 1 << (2 * WIDTH) | 1 << (3 * WIDTH) | 1 << (4 * WIDTH);
/// A counter that reaches this ends the stretch. The bits above it hold what is in progress.
const FULL: u64 = 1 << (WIDTH - 1);

/// How far each counter may go in one stretch.
#[derive(Clone, Copy)]
pub(super) struct Allowance(u64);

impl Allowance {
    /// Lets a stretch take about `steps` steps at most.
    pub fn new(steps: u64) -> Self {
        Self((steps / 5).clamp(1, FULL))
    }
}

impl Tally {
    pub fn new(Allowance(each): Allowance) -> Self {
        Self((FULL - each) * LANES)
    }

    #[inline(always)]
    pub fn is_spent(self) -> bool {
        self.0 & (FULL * LANES) != 0
    }

    #[inline(always)]
    pub fn add(&mut self, rule: Rule, times: u8) {
        let lane = match rule {
            Rule::Beta1 => 0,
            Rule::Beta2 => 1,
            Rule::Beta3 => 2,
            Rule::Beta4 => 3,
            _ => 4,
        };
        self.0 += u64::from(times) << (lane * WIDTH);
    }

    /// Hands over the β steps. The other rules are counted by name as they are used.
    #[inline]
    pub fn report(self, allowance: Allowance, counts: &mut Counts) {
        let taken = self.0 - Self::new(allowance).0;
        for (lane, rule) in (0..).zip([Rule::Beta1, Rule::Beta2, Rule::Beta3, Rule::Beta4]) {
            counts.add(rule, taken >> (lane * WIDTH) & ((1 << WIDTH) - 1));
        }
    }
}
