//! Properties of the machine on seeded random terms. `SRL_TEST_CASES` asks for more of them.

use super::generate::{Mix, term};
use super::naive::{Fuel, tree};
use super::{Limits, Machine, Options, Stop, Syntax, Term, machine};
use crate::graph::Image;
use crate::machine::{Renaming, Strategy, Target};

fn terms(usual: u64) -> impl Iterator<Item = (u64, String)> {
    let cases = std::env::var("SRL_TEST_CASES").map_or(usual, |cases| cases.parse().unwrap());
    let mix = |seed| {
        if seed % 10 == 0 {
            Mix::Wide
        } else {
            [Mix::Pure, Mix::Full, Mix::Full][seed as usize % 3]
        }
    };
    (0..u32::try_from(cases).unwrap()).map(move |seed| (seed.into(), term(seed.into(), mix(seed))))
}

fn options(seed: u64) -> Options {
    let strategy = if seed.is_multiple_of(4) { Strategy::Value } else { Strategy::Normal };
    let target = [Target::WeakHead, Target::Head].get(usize::try_from(seed % 7).unwrap()).copied();
    Options { strategy, target: target.unwrap_or(Target::Normal), renaming: Renaming::Needed }
}

fn naive_normal_form(text: &str) -> Option<std::rc::Rc<super::naive::Tree>> {
    Fuel(20_000).normal(&tree(&Term::parse(text, Syntax::Srl).unwrap()))
}

#[test]
fn agrees_with_substitution() {
    let mut compared = 0;
    for (seed, text) in terms(3000) {
        let Some(expected) = naive_normal_form(&text) else { continue };
        let renaming = if seed.is_multiple_of(4) { Renaming::Always } else { Renaming::Needed };
        let mut machine = machine(&text, Options { renaming, ..Options::default() });
        let stop = machine.run(&Limits::steps(1_000_000));
        assert!(matches!(stop, Stop::Normal | Stop::Undefined(_)), "{stop:?}: {text}");
        assert_eq!(tree(&machine.term(1 << 20).unwrap()), expected, "{text}");
        compared += 1;
    }
    assert!(compared > 1500);
}

#[test]
fn a_pass_takes_the_single_steps_under_any_limit() {
    for (seed, text) in terms(4000) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut fast = machine(&text, options(seed));
        let mut single = fast.clone();
        let mut limit = 0;
        // Each run resumes the one before.
        for _ in 0..3 {
            limit += random.u64(..2500);
            let stop = fast.run(&Limits::steps(limit));
            fast.audit();
            let (until, expected) = if stop == Stop::Loop {
                (fast.counts.steps, Stop::StepLimit)
            } else {
                (limit, stop)
            };
            assert_eq!(single.run_singly(until, |_| {}), expected, "{text}");
            assert_eq!(fast.counts, single.counts, "{text}");
            assert_eq!(fast.canonical(), single.canonical(), "{text}");
        }
    }
}

#[test]
fn images_take_the_steps_of_their_application() {
    let closed = (0..1000).map(|seed| format!("λa.λx.λy.{}", term(seed, Mix::Pure)));
    let canonical = closed.filter_map(|text| machine(&text, Options::default()).canonical());
    let mut members: Vec<_> =
        canonical.map(|text| Term::parse(&text, Syntax::Srl).unwrap()).collect();
    Term::share_names(members.iter_mut());
    let (mut copied, mut compared) = (Machine::unloaded(Options::default()), 0);
    for pair in members.windows(2) {
        let (Some(a), Some(b)) = (Image::of(&pair[0]), Image::of(&pair[1])) else { continue };
        if !copied.load_images(&a, &b) {
            continue;
        }
        copied.audit();
        let mut built = Machine::new(&Term::apply(&pair[0], &pair[1]), Options::default());
        assert_eq!(copied.run(&Limits::steps(2000)), built.run(&Limits::steps(2000)));
        assert_eq!((copied.counts, copied.canonical()), (built.counts, built.canonical()));
        compared += 1;
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn every_step_keeps_the_invariants() {
    for (seed, text) in terms(400) {
        let renaming = if seed.is_multiple_of(3) { Renaming::Always } else { Renaming::Needed };
        machine(&text, Options { renaming, ..options(seed) }).run_singly(150, Machine::audit);
    }
}

#[test]
fn no_term_with_a_normal_form_is_accused_of_looping() {
    let mut accused = 0;
    for (_, text) in terms(3000) {
        let mut machine = machine(&text, Options::default());
        let stop =
            std::iter::repeat_with(|| machine.step(&Limits::steps(400))).find_map(Result::err);
        if stop == Some(Stop::Loop) {
            assert_eq!(naive_normal_form(&text), None, "{text}");
            assert_eq!(machine.run_singly(5000, |_| {}), Stop::StepLimit, "{text}");
            accused += 1;
        }
    }
    assert!(accused > 20);
}

#[test]
fn every_state_means_what_the_term_did() {
    for (seed, text) in terms(1000) {
        let Some(expected) = naive_normal_form(&text) else { continue };
        let mut machine = machine(&text, Options::default());
        machine.run(&Limits::steps(seed % 60));
        let mut resumed = Machine::new(&machine.term(1 << 20).unwrap(), Options::default());
        resumed.run(&Limits::steps(1_000_000));
        assert_eq!(tree(&resumed.term(1 << 20).unwrap()), expected, "{text}");
    }
}
