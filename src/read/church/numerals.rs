//! The limits on the numbers that a program writes out.

use rustc_hash::FxHashSet;

/// The largest number that is encoded. The numeral n has n applications.
const MAX_NUMERAL: usize = 1_000_000;
/// The most that the different numerals of a program may add up to.
const MAX_NUMERALS: usize = 20_000_000;

/// The different numbers of a program.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numerals {
    seen: FxHashSet<usize>,
    sum: usize,
}

impl Numerals {
    /// These are the numbers that are new since `kept`. The error is a message.
    pub fn admit(&mut self, kept: &Self, n: usize) -> Result<(), String> {
        if n > MAX_NUMERAL {
            return Err(format!("this number is too large to encode: the limit is {MAX_NUMERAL}"));
        }
        if !kept.seen.contains(&n) && self.seen.insert(n) {
            self.sum += n;
        }
        if kept.sum + self.sum > MAX_NUMERALS {
            let what = "the numbers of this program are too large to encode";
            return Err(format!("{what}: the limit on their sum is {MAX_NUMERALS}"));
        }
        Ok(())
    }

    pub fn extend(&mut self, new: Self) {
        self.seen.extend(new.seen);
        self.sum += new.sum;
    }
}
