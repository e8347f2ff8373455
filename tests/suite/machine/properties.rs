//! The machine against substitution, on random terms.

use std::rc::Rc;

use proptest::prelude::{Just, Strategy as Generator, prop_oneof};
use srl::{Limits, Machine, Options, Renaming, Stop, Syntax, Term};

use super::machine;
use super::naive::{Fuel, NaiveTree, tree};
use super::random_terms::{any_term, check};

fn renaming() -> impl Generator<Value = Renaming> {
    prop_oneof![3 => Just(Renaming::Needed), 1 => Just(Renaming::Always)]
}

fn naive_normal_form(text: &str) -> Option<Rc<NaiveTree>> {
    Fuel(20_000).normal(&tree(&Term::parse(text, Syntax::Srl).unwrap()))
}

#[test]
fn agrees_with_substitution() {
    check(3000, 50, &(any_term(), renaming()), |(text, renaming)| {
        let Some(expected) = naive_normal_form(&text) else { return false };
        let mut options = Options::default();
        options.renaming = renaming;
        let mut machine = machine(&text, options);
        let stop = machine.run(&Limits::steps(1_000_000));
        assert!(matches!(stop, Stop::Normal | Stop::Undefined(_)), "{stop:?}");
        assert_eq!(tree(&machine.term(1 << 20).unwrap()), expected);
        true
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
