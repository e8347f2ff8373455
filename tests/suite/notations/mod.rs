//! The notations for terms.

mod round_trip;

use srl::Syntax::{self, Blc, Colon, Lambda};
use srl::{Machine, Notation, Options, PrintError, Program, Source, Style, Term};

fn print(term: &Term, notation: Notation, canonical: bool) -> Result<String, PrintError> {
    let mut style = Style::default();
    (style.notation, style.canonical) = (notation, canonical);
    Machine::new(term, Options::default()).print(&style)
}

/// Each text holds these expressions, given in SRL.
#[track_caller]
fn check(syntax: Syntax, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let reading = Program::new().read(&Source::new("p", *text), syntax).unwrap();
        let terms =
            reading.expressions.iter().map(|it| print(&it.term(), Notation::Srl, false).unwrap());
        assert_eq!(terms.collect::<Vec<_>>().join("; "), *expected, "{text}");
    }
}

#[test]
fn colon() {
    check(
        Colon,
        &[
            ("f : g : x", "(f)(g)x"),
            ("((f : x) : (y))", "((f)x)y"),
            ("λp.((p:x)f:x)g:x", "λp.(((p)x)(f)x)(g)x"),
            ("(f)λx.g : [- : 1, -1]", "(f)λx.(g)[(-)1, -1]"),
            ("let a = (f : x)\n(g)\n  a\n: b\n(c)", "(g)((f)x)b; c"),
            ("list", "λx.[x]"),
        ],
    );
}

#[test]
fn lambda_terms() {
    check(
        Lambda,
        &[
            ("f x (g y)", "((f)x)(g)y"),
            (r"\x y.y x", "λx.λy.(y)x"),
            (r"\f\x f x y", "λf.λx.((f)x)y"),
            (r"f a \x.x b \y.y", "((f)a)λx.((x)b)λy.y"),
            (r"(a)(b)(c) -- note", "((a)b)c"),
            ("inner letter list", "((inner)letter)list"),
        ],
    );
}

#[test]
fn lambda_numerals_are_names_first() {
    check(
        Lambda,
        &[
            ("0 2", "(λf.λx.x)λf.λx.(f)(f)x"),
            ("2 = two\n2 1", "(two)λf.λx.(f)x"),
            (r"\2.2", "λv2.v2"),
        ],
    );
}

#[test]
fn lambda_bindings_are_redexes() {
    check(
        Lambda,
        &[
            ("let a = b; b = a; in c", "(λa.(λb.c)a)b"),
            ("let a = f a in a", "(λa.a)(?)λa.(f)a"),
            ("f let a = let b = c in b in a d", "(f)(λa.(a)d)(λb.b)c"),
            ("let\n a = b\n c = d\nin\ne", "(λa.(λc.e)d)b"),
        ],
    );
}

#[test]
fn lambda_items_start_in_the_first_column() {
    check(
        Lambda,
        &[
            ("#!/usr/bin/env srl\na\n  b\nc; d", "(a)b; c; d"),
            ("(a\nb)\n\\x.\nx\n\\y\ny", "(a)b; λx.x; λy.y"),
            ("K\n= \\x y.x\n-- note\n\nK", "λx.λy.x"),
            ("let a = b\nc in a\nd", "(λa.a)(b)c; d"),
        ],
    );
}

#[test]
fn blc() {
    check(
        Blc,
        &[
            ("0000 01 110 10", "λx1.λx2.(x1)x2"),
            ("# I I\n01001\n0001\n0 -- wrapped\n0010", "(λx1.x1)λx1.x1; λx1.x1"),
        ],
    );
}

#[test]
fn a_term_that_a_notation_lacks_is_an_error_that_says_why() {
    let cases = [
        ("[a]", Notation::Lambda, "lambda notation cannot express a list"),
        ("λx.1", Notation::DeBruijn, "debruijn notation cannot express an integer"),
        ("(nil)a", Notation::Lambda, "lambda notation cannot express the built-in function `nil`"),
        ("λx.y", Notation::Blc, "blc notation cannot express the free variable `y`"),
    ];
    for (text, notation, message) in cases {
        let term = Term::parse(text, Syntax::Srl).unwrap();
        assert_eq!(print(&term, notation, false).unwrap_err().to_string(), message);
    }
}
