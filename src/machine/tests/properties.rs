//! Properties of the machine on seeded random terms. `SRL_TEST_CASES` asks for more of them.

use proptest::prelude::{Just, Strategy as Generator, any, prop_oneof};

use super::random_terms::{Mix, any_term, check, term};
use super::{Limits, Machine, Options, Stop, Syntax, Term, machine};
use crate::machine::graph::Image;
use crate::machine::{Renaming, Strategy, Target};

pub fn options() -> impl Generator<Value = Options> {
    let strategy = prop_oneof![3 => Just(Strategy::Normal), 1 => Just(Strategy::Value)];
    let target = prop_oneof![5 => Just(Target::Normal), 1 => Just(Target::Head), 1 => Just(Target::WeakHead)];
    (strategy, target).prop_map(|(strategy, target)| Options { strategy, target, ..<_>::default() })
}

/// A case applies if passes took over half of its steps.
#[test]
fn a_pass_takes_the_single_steps_under_any_limit() {
    // A function that is used again is walked as shared code, and reduced in place in between.
    let reused = (any_term(), any_term()).prop_map(|(f, x)| format!("(λf.((k)f)(f)(f){x})λx.{f}"));
    let cases =
        (prop_oneof![2 => any_term(), 1 => reused], options(), [0..2500_u64, 0..2500, 0..2500]);
    check(4000, 40, &cases, |(text, options, stretches)| {
        let mut machine = machine(&text, options);
        machine.run_beside_single_steps(stretches);
        2 * machine.record.passed > machine.counts.steps
    });
}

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
    let renaming = prop_oneof![3 => Just(Renaming::Needed), 1 => Just(Renaming::Always)];
    check(400, 70, &(any_term(), options(), renaming), |(text, options, renaming)| {
        let mut machine = machine(&text, Options { renaming, ..options });
        machine.run_singly(150, Machine::audit);
        machine.counts.steps > 0
    });
}

#[test]
fn no_term_that_single_steps_finish_is_accused_of_looping() {
    // Unused operands, and branches that are not taken, are what tell the strategies apart.
    let terms = (any_term(), any_term(), 0..4).prop_map(|(f, x, shape)| match shape {
        0 => f,
        1 => format!("(λf.(f)f)λf.(λx.{f})(f){x}"),
        2 => format!("((?)λf.λx.(λy.{f})(f)x){x}"),
        _ => format!("(λf.((f)f){x})λf.λx.((f)f){f}"),
    });
    let strategy = prop_oneof![Just(Strategy::Normal), Just(Strategy::Value)];
    check(3000, 5, &(terms, strategy, any::<bool>()), |(text, strategy, by_run)| {
        let options = Options { strategy, ..Options::default() };
        let (mut judged, limits) = (machine(&text, options), Limits::steps(400));
        let step = || if by_run { Err(judged.run(&limits)) } else { judged.step(&limits) };
        let is_accused = std::iter::repeat_with(step).find_map(Result::err) == Some(Stop::Loop);
        if is_accused {
            assert_eq!(machine(&text, options).run_singly(5000, |_| {}), Stop::StepLimit);
        }
        is_accused
    });
}
