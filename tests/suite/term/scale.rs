//! Terms that are very deep, and terms that stand for very large trees.

use std::fmt::Write;

use srl::{Machine, Options, PrintError, Style, Term};

use super::{hash, normal_form, rebuilt, srl};

const MILLION: u64 = 1_000_000;

/// `layer` makes each layer from the one beneath, its number and a name.
fn check_deep(layer: impl Fn(&Term, u64, &str) -> Term) {
    let deep = |name: &str, bottom: &str| {
        let body = (0..MILLION).fold(Term::variable(bottom), |term, n| layer(&term, n, name));
        Term::lambda(name, &body)
    };
    let (term, twin) = (deep("x", "a"), deep("y", "a"));
    assert_eq!(term.depth(), MILLION + 2);
    assert!(term == twin && term != deep("x", "b"));
    assert_eq!(hash(&term), hash(&twin));
    assert_eq!((Vec::from_iter(term.free()), term.bits()), (vec!["a".into()], None));
    assert!(term.print(&Style::default()).unwrap().len() as u64 > MILLION);
    let loaded = Machine::new(&term, Options::default()).term(u64::MAX).unwrap();
    assert_eq!(rebuilt(&loaded), twin);
}

#[test]
fn a_million_binders_deep() {
    check_deep(|term, n, name| Term::lambda(&format!("{name}{n}"), term));
}

#[test]
fn a_million_applications_and_lists_deep() {
    check_deep(|term, n, name| match n % 3 {
        0 => Term::apply(term, &Term::variable(name)),
        1 => Term::apply(&Term::variable(name), term),
        _ => Term::list([term.clone()]),
    });
}

#[test]
fn a_term_that_was_read_is_applied_a_million_times() {
    let x = srl("x");
    let term = (0..MILLION).fold(x.clone(), |term, _| Term::apply(&term, &x));
    assert_eq!(term.to_string().len() as u64, 3 * MILLION + 1);
}

/// Checks what must not go through the whole tree, for two equal terms and one that is not.
fn check_huge([term, twin, other]: [Term; 3], free: &[&str]) {
    assert_eq!((term.size(), Vec::from_iter(term.free()).join(" ")), (u64::MAX, free.join(" ")));
    assert_eq!(term.bits(), free.is_empty().then_some(u64::MAX));
    assert_eq!((&term, &twin), (&twin, &term));
    assert_ne!(term, other);
    assert_eq!(hash(&term), hash(&twin));
    assert_eq!(term.print(&Style::default()), Err(PrintError::TooLarge(100_000_000)));
    assert_eq!(format!("{term:?}"), "Term(<the term has more than 10000 nodes>)");
    assert_eq!(normal_form(&Term::apply(&srl("λu.z"), &twin)), srl("z"));
}

#[test]
fn definitions_may_stand_for_a_huge_tree() {
    let read = |bottom: &str| {
        let mut text = format!("let d0 = {bottom}\n");
        (0..100).for_each(|n| writeln!(text, "let d{} = (λp.d{n})λq.d{n}", n + 1).unwrap());
        srl(&(text + "d100"))
    };
    // Its shared parts are not those of the definitions.
    let built = (0..100).fold(Term::variable("a"), |term, _| {
        let half = Term::lambda("r", &term);
        Term::apply(&half, &half)
    });
    check_huge([read("a"), built, read("b")], &["a"]);
}

#[test]
fn a_huge_shared_part_may_have_bound_variables() {
    let huge = |[outer, inner]: [&str; 2], bottom| {
        let body = (0..100).fold(Term::variable(bottom), |term, _| Term::apply(&term, &term));
        Term::lambda(outer, &Term::lambda(inner, &body))
    };
    check_huge([huge(["x", "y"], "x"), huge(["y", "x"], "y"), huge(["x", "y"], "y")], &[]);
}

#[test]
fn a_huge_term_keeps_its_meaning_in_the_machine() {
    // Each layer keeps the first of its two halves, and so the whole comes to what is at the bottom.
    let first = srl("λa.λb.a");
    let body =
        (0..100).fold(srl("(x)y"), |term, _| Term::apply(&Term::apply(&first, &term), &term));
    let function = Term::lambda("y", &Term::lambda("x", &body));
    assert_eq!(normal_form(&Term::apply(&function, &srl("x"))), srl("λz.(z)x"));
}

#[test]
fn a_large_term_is_loaded_as_it_is_though_its_parts_are_shared() {
    let double = |term: Term| (0..10).fold(term, |term, _| Term::apply(&term, &term));
    let closed = double(srl("λx.(x)f"));
    let term = Term::lambda("y", &double(Term::apply(&Term::variable("y"), &closed)));
    assert_eq!(Machine::new(&term, Options::default()).term(u64::MAX).unwrap(), term);
}
