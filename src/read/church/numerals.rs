//! The limits on the numbers that a program writes out.

use rustc_hash::FxHashSet;

/// The largest number that is encoded. The numeral n has n applications.
const MAX_NUMERAL: usize = 1_000_000;
/// The most that the different numerals of a program may add up to.
const MAX_NUMERALS: usize = 20_000_000;

#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(crate) enum TooLarge {
    #[error("this number is too large to encode: the limit is {MAX_NUMERAL}")]
    Alone,
    #[error(
        "the numbers of this program are too large to encode: the limit on their sum is {MAX_NUMERALS}"
    )]
    Together,
}

/// The different numbers of a program.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numerals {
    seen: FxHashSet<usize>,
    sum: usize,
}

impl Numerals {
    /// These are the numbers that are new since `kept`.
    pub fn admit(&mut self, kept: &Self, n: usize) -> Result<(), TooLarge> {
        if n > MAX_NUMERAL {
            return Err(TooLarge::Alone);
        }
        if !kept.seen.contains(&n) && self.seen.insert(n) {
            self.sum += n;
        }
        if kept.sum + self.sum > MAX_NUMERALS { Err(TooLarge::Together) } else { Ok(()) }
    }

    pub fn extend(&mut self, new: Self) {
        self.seen.extend(new.seen);
        self.sum += new.sum;
    }
}
