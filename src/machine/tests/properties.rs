//! Properties of the machine on seeded random terms. `SRL_TEST_CASES` asks for more of them.

use std::cell::Cell;

use proptest::prelude::{Just, Strategy as Generator, any, prop, prop_oneof};
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::generate::{Mix, any_term, term};
use super::naive::{Fuel, tree};
use super::{Limits, Machine, Options, Stop, Syntax, Term, machine};
use crate::machine::graph::Image;
use crate::machine::pass::Instructions;
use crate::machine::{Renaming, Strategy, Target};

/// Tries `property`, which says whether a case applied. At least `percent` of them must.
#[track_caller]
fn check<G: Generator>(usual: u32, percent: u32, cases: &G, property: impl Fn(G::Value) -> bool) {
    let count = std::env::var("SRL_TEST_CASES").map_or(usual, |count| count.parse().unwrap());
    let mut config = Config::with_cases(count);
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(1), None);
    config.max_shrink_iters = 2000;
    let applied = Cell::new(0);
    let outcome = TestRunner::new(config).run(cases, |case| {
        applied.set(applied.get() + u32::from(property(case)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(applied.get() * 100 >= count * percent, "only {} of {count} applied", applied.get());
}

fn renaming() -> impl Generator<Value = Renaming> {
    prop_oneof![3 => Just(Renaming::Needed), 1 => Just(Renaming::Always)]
}

fn options() -> impl Generator<Value = Options> {
    let strategy = prop_oneof![3 => Just(Strategy::Normal), 1 => Just(Strategy::Value)];
    let target = prop_oneof![5 => Just(Target::Normal), 1 => Just(Target::Head), 1 => Just(Target::WeakHead)];
    (strategy, target).prop_map(|(strategy, target)| Options { strategy, target, ..<_>::default() })
}

fn naive_normal_form(text: &str) -> Option<std::rc::Rc<super::naive::NaiveTree>> {
    Fuel(20_000).normal(&tree(&Term::parse(text, Syntax::Srl).unwrap()))
}

#[test]
fn agrees_with_substitution() {
    check(3000, 50, &(any_term(), renaming()), |(text, renaming)| {
        let Some(expected) = naive_normal_form(&text) else { return false };
        let mut machine = machine(&text, Options { renaming, ..Options::default() });
        let stop = machine.run(&Limits::steps(1_000_000));
        assert!(matches!(stop, Stop::Normal | Stop::Undefined(_)), "{stop:?}");
        assert_eq!(tree(&machine.term(1 << 20).unwrap()), expected);
        true
    });
}

/// A case applies if passes took over half of its steps.
#[test]
fn a_pass_takes_the_single_steps_under_any_limit() {
    // A function that is used again is walked as shared code, and reduced in place in between.
    let reused = (any_term(), any_term()).prop_map(|(f, x)| format!("(λf.((k)f)(f)(f){x})λx.{f}"));
    let cases = (
        prop_oneof![2 => any_term(), 1 => reused],
        options(),
        any::<bool>(),
        [0..2500_u64, 0..2500, 0..2500],
    );
    check(4000, 40, &cases, |(text, options, is_portable, stretches)| {
        let mut machine = machine(&text, options);
        if is_portable {
            machine.instructions = Instructions::portable(options.strategy);
        }
        machine.run_beside_single_steps(stretches);
        2 * machine.passed > machine.counts.steps
    });
}

/// A case applies if recipes took over a tenth of its steps.
#[test]
fn recipes_take_the_single_steps_under_any_limit() {
    // Each use comes three times, so that one finds the recipes that another wrote, or left behind.
    let uses = prop::collection::vec(select(USES), 2..7);
    let program = (any_term(), term(Mix::Pure), uses).prop_map(|(f, g, uses)| {
        let body = uses
            .iter()
            .fold("k".to_owned(), |body, each| format!("((({body}){each}){each}){each}"));
        format!("(λg.(λf.{body})λx.λy.((λz.{f})g)y)λz.{g}")
    });
    check(
        1500,
        25,
        &(program, options(), 1..3_u16, 2500..4000_u64),
        |(text, options, patience, steps)| {
            let mut machine = machine(&text, Options { target: Target::Normal, ..options });
            machine.pass.book.patience = patience;
            machine.run_beside_single_steps([steps, 4000]);
            10 * machine.pass.tally.by_recipes > machine.counts.steps
        },
    );
}

/// Ways to use `f` and `g`: alone, with too few operands or too many, and where they would capture.
const USES: &[&str] = &[
    "f",
    "g",
    "(f)a",
    "((f)a)b",
    "((f)g)g",
    "(((f)(g)a)(f)b)c",
    "λx.λy.((f)y)x",
    "λz.λy.((f)z)(λx.z)y",
    "(λh.((k)(h)a)((k)(h)b)((k)h)(h)c)(f)g",
    "(λh.((h)(h)(h)a)b)λx.((f)x)g",
];

#[test]
fn images_take_the_steps_of_their_application() {
    check(1000, 50, &(term(Mix::Pure), term(Mix::Pure)), |texts| {
        let mut pair = <[_; 2]>::from(texts).map(|text| {
            let canonical = machine(&format!("λa.λx.λy.{text}"), Options::default()).canonical();
            Term::parse(&canonical.unwrap(), Syntax::Srl).unwrap()
        });
        Term::share_names(pair.iter_mut());
        let [Some(a), Some(b)] = pair.each_ref().map(Image::of) else { return false };
        // What a machine held before makes no difference.
        let mut copied = Machine::new(&pair[1], Options::default());
        copied.run(&Limits::steps(2000));
        if !copied.load_images(&a, &b) {
            return false;
        }
        copied.audit();
        let mut built = Machine::new(&Term::apply(&pair[0], &pair[1]), Options::default());
        assert_eq!(copied.run(&Limits::steps(2000)), built.run(&Limits::steps(2000)));
        assert_eq!((copied.counts, copied.canonical()), (built.counts, built.canonical()));
        true
    });
}

#[test]
fn every_step_keeps_the_invariants() {
    check(400, 70, &(any_term(), options(), renaming()), |(text, options, renaming)| {
        let mut machine = machine(&text, Options { renaming, ..options });
        machine.run_singly(150, Machine::audit);
        machine.counts.steps > 0
    });
}

#[test]
fn no_term_with_a_normal_form_is_accused_of_looping() {
    check(3000, 1, &any_term(), |text| {
        let mut machine = machine(&text, Options::default());
        let stop =
            std::iter::repeat_with(|| machine.step(&Limits::steps(400))).find_map(Result::err);
        let is_accused = stop == Some(Stop::Loop);
        if is_accused {
            assert_eq!(naive_normal_form(&text), None);
            assert_eq!(machine.run_singly(5000, |_| {}), Stop::StepLimit);
        }
        is_accused
    });
}

#[test]
fn every_state_means_what_the_term_did() {
    check(1000, 50, &(any_term(), 0..60_u64), |(text, steps)| {
        let Some(expected) = naive_normal_form(&text) else { return false };
        let mut machine = machine(&text, Options::default());
        machine.run(&Limits::steps(steps));
        let mut resumed = Machine::new(&machine.term(1 << 20).unwrap(), Options::default());
        resumed.run(&Limits::steps(1_000_000));
        assert_eq!(tree(&resumed.term(1 << 20).unwrap()), expected);
        true
    });
}
