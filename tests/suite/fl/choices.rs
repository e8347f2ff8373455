//! Generated programs. Scope and types decide what may come next, so a generator reads a list of
//! choices, and proptest makes and shrinks that list.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Once they are used up, every choice is the first.
pub struct Choices(std::vec::IntoIter<u8>);

impl Choices {
    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) * count / 256
    }

    pub fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}

/// Tries `property`, which says whether a case applied. At least `percent` of them must.
#[track_caller]
pub fn check(count: u32, percent: u32, property: impl Fn(Choices) -> bool) {
    let mut config = Config::with_cases(count);
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(1), None);
    let applied = Cell::new(0);
    let outcome = TestRunner::new(config).run(&vec(any::<u8>(), 600), |choices| {
        applied.set(applied.get() + u32::from(property(Choices(choices.into_iter()))));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(applied.get() * 100 >= count * percent, "only {} of {count} applied", applied.get());
}
