//! Tests that look inside the machine.

mod pass;
mod properties;
#[path = "../../../tests/support/random_terms.rs"]
mod random_terms;
mod recipes;
mod rules;

use super::{Limits, Machine, Options, Rule, Stop};
use crate::print::Style;
use crate::read::Syntax;
use crate::term::Term;

/// What took the steps of a run, so that a test can tell that it has tested something.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PassRecord {
    /// By passes, with their recipes.
    pub passed: u64,
    by_recipes: u64,
    renamings_by_recipes: u64,
    pub full_books: u64,
    has_machine_code: bool,
}

impl PassRecord {
    /// Notes steps that recipes took.
    pub fn add(&mut self, rule: Rule, count: u64, has_machine_code: bool) {
        self.passed += count;
        self.by_recipes += count;
        self.renamings_by_recipes += if rule == Rule::Alpha1 { count } else { 0 };
        self.has_machine_code = has_machine_code;
    }
}

fn machine(text: &str, options: Options) -> Machine {
    Machine::new(&Term::parse(text, Syntax::Srl).unwrap(), options)
}

impl Machine {
    /// Runs by the single-step rules alone, with no look for loops.
    fn run_singly(&mut self, steps: u64, mut after_each: impl FnMut(&mut Self)) -> Stop {
        loop {
            match self.next_unwatched().and_then(|redex| self.take(redex, &Limits::steps(steps))) {
                Ok(_) => after_each(self),
                Err(stop) => return stop,
            }
        }
    }

    /// Runs for each stretch of steps in turn, and checks that single steps get to the same states.
    fn run_beside_single_steps(&mut self, stretches: impl IntoIterator<Item = u64>) {
        let (mut single, mut limit) = (self.clone(), 0);
        for stretch in stretches {
            limit += stretch;
            let stop = self.run(&Limits::steps(limit));
            self.audit();
            let (until, expected) = match stop {
                Stop::Loop => (self.counts.steps, Stop::StepLimit),
                stop => (limit, stop),
            };
            assert_eq!(single.run_singly(until, |_| {}), expected);
            assert_eq!(self.counts, single.counts);
            assert_eq!(self.canonical(), single.canonical());
        }
    }

    fn audit(&mut self) {
        self.graph.audit(self.root);
    }

    fn canonical(&self) -> Option<String> {
        self.print(&Style { canonical: true, max_size: Some(20_000), ..Style::default() }).ok()
    }
}
