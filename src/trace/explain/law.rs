//! The two sides of each rule, as the paper states them.

use super::pattern::Pattern::{
    self, Abstraction as Lam, Application as App, Letter, List, Others, Renaming, Word,
};
use crate::{Notation, Rule};

/// The left side and the right.
pub(in crate::trace) type Sides = &'static [Pattern; 2];

const A: Pattern = Letter("A");
const E: Pattern = Letter("E");
const E1: Pattern = Letter("E₁");
const E2: Pattern = Letter("E₂");
const E3: Pattern = Letter("E₃");
const EN: Pattern = Word("Eₙ");
const F: Pattern = Letter("F");
const X: Pattern = Letter("x");
/// `[E₁, …, Eₙ]`
const LIST: Pattern = List(&[E1, Others, EN]);
/// `[λx.E₁, …, λx.Eₙ]`
const FUNCTIONS: Pattern = List(&[Lam("x", &E1), Others, Lam("x", &EN)]);
/// `(λx.λy.E₁)E₂`
const CURRIED: Pattern = App(&Lam("x", &Lam("y", &E1)), &E2);

pub(in crate::trace) const BETA: Sides = &[App(&Lam("x", &E), &A), Word("E[x := A]")];
pub(in crate::trace) const ETA: Sides = &[Lam("x", &App(&E, &X)), E];
pub(super) const BETA3: Sides =
    &[CURRIED, Lam("z", &App(&Lam("x", &Renaming("z", "y", &E1)), &E2))];
pub(super) const BETA3_UNRENAMED: Sides = &[CURRIED, Lam("y", &App(&Lam("x", &E1), &E2))];
pub(super) const GAMMA2: Sides = &[Lam("x", &LIST), FUNCTIONS];
pub(super) const GAMMA2_APPLIED: Sides = &[App(&Lam("x", &LIST), &F), App(&FUNCTIONS, &F)];

/// Its sides, and when it applies or what else there is to know.
pub(in crate::trace) fn of(rule: Rule) -> (Sides, &'static str) {
    match rule {
        Rule::Alpha1 => (&[Renaming("z", "x", &E), Letter("z")], "if E = x"),
        Rule::Alpha2 => (&[Renaming("z", "x", &E), E], "if x is not free in E"),
        Rule::Alpha3 => (
            &[Renaming("z", "x", &Lam("y", &E)), Lam("y", &Renaming("z", "x", &E))],
            "if x ≠ y ≠ z; a y that is z is renamed too",
        ),
        Rule::Alpha4 => (
            &[
                Renaming("z", "x", &App(&E1, &E2)),
                App(&Renaming("z", "x", &E1), &Renaming("z", "x", &E2)),
            ],
            "",
        ),
        Rule::Alpha5 => (
            &[
                Renaming("z", "x", &LIST),
                List(&[Renaming("z", "x", &E1), Others, Renaming("z", "x", &EN)]),
            ],
            "one cell at a time",
        ),
        Rule::Beta1 => (&[App(&Lam("x", &X), &E), E], ""),
        Rule::Beta2 => (&[App(&Lam("x", &E1), &E2), E1], "if x is not free in E₁"),
        Rule::Beta3 => (BETA3, "for a fresh z; y may stay if it is not free in E₂"),
        Rule::Beta4 => (
            &[
                App(&Lam("x", &App(&E1, &E2)), &E3),
                App(&App(&Lam("x", &E1), &E3), &App(&Lam("x", &E2), &E3)),
            ],
            "E₃ is shared, not copied",
        ),
        Rule::Gamma1 => (
            &[App(&LIST, &F), List(&[App(&E1, &F), Others, App(&EN, &F)])],
            "one cell at a time, down to ([])F → []",
        ),
        Rule::Gamma2 => (GAMMA2, "one cell at a time, down to λx.[] → []"),
        Rule::Fix => (&[App(&Word("?"), &E), App(&E, &App(&Word("?"), &E))], ""),
        Rule::Cons => (
            &[App(&App(&Word("&"), &A), &LIST), List(&[A, E1, Others, EN])],
            "neither operand is reduced",
        ),
        Rule::Head => (&[App(&Word("^"), &LIST), E1], ""),
        Rule::Tail => {
            (&[App(&Word("~"), &List(&[E1, E2, Others, EN])), List(&[E2, Others, EN])], "")
        }
        Rule::Nil => (
            &[App(&Word("nil"), &List(&[])), Lam("u", &Lam("v", &Word("u")))],
            "and λu.λv.v for any other list",
        ),
        Rule::Arith => (
            &[App(&App(&Word("+"), &Letter("m")), &Letter("n")), Word("m + n")],
            "likewise -, * and /; zero, eq and lt give a truth value",
        ),
    }
}

pub(super) fn write([left, right]: Sides, notation: Notation) -> String {
    format!("{} → {}", left.write(notation), right.write(notation))
}
