//! The notations for terms.

mod round_trip;
pub mod shapes;
mod types;

use proptest::test_runner::{Config, RngSeed, TestRunner};
use srl::Syntax::{self, Blc, Colon, Compact, DeBruijn, Lambda};
use srl::{Machine, Notation, Options, PrintError, Program, Source, Style, Term};

/// Tries the same cases on every run.
pub fn runner(cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(1);
    TestRunner::new(Config { cases, rng_seed, failure_persistence: None, ..Config::default() })
}

pub fn print(term: &Term, notation: Notation, canonical: bool) -> Result<String, PrintError> {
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
fn lambda_as_other_tools_write_it() {
    check(
        Lambda,
        &[
            (r"\x y -> x; λx → x; λx ↦ x; \x->x", "λx.λy.x; λx.x; λx.x; λx.x"),
            ("a := b\nc ≡ a\nc ≔ d\nlet e := a in e", "(λe.e)b"),
            ("# note\nf {- a\nb -} x # note\n{- note -} y\n{- note -}\n  z", "(f)x; (y)z"),
            ("a -- {-\nb {- -- # -} c", "a; (b)c"),
        ],
    );
}

#[test]
fn a_let_is_a_definition_unless_an_in_closes_it() {
    check(
        Lambda,
        &[
            ("let a = b\nlet c = a\n  a\nc; let d = c; d", "(b)b; (b)b"),
            ("let a = b\nlet c = a\nd = c\nin d", "(λc.(λd.d)c)b"),
            ("let a = let b = c in b\na", "(λb.b)c"),
            ("let a = f\nlet b = c in b\nin a", "(λa.a)(f)(λb.b)c"),
            ("let a = b -- in\na", "b"),
        ],
    );
}

#[test]
fn compact_letters_are_variables() {
    check(
        Compact,
        &[
            ("λxyz.xz(yz)", "λx.λy.λz.((x)z)(y)z"),
            ("λx₁x2 y.x₁x2yxₙ", "λx₁.λx2.λy.(((x₁)x2)y)xₙ"),
            (r"\lambda x\lambda y.yx; \lambdax.x; λxλy.x", "λx.λy.(y)x; λx.x; λx.λy.x"),
            ("λx'x.x'x; λx_1x_i.x_ix_1", "λx1.λx.(x1)x; λx1.λxi.(xi)x1"),
            ("f 1x", "((f)λf.λx.(f)x)x"),
        ],
    );
}

#[test]
fn a_defined_name_is_one_word_of_compact_and_the_longest_wins() {
    check(
        Compact,
        &[
            ("N = a; NO = b; NOT = c; NOTNONx", "(((c)b)a)x"),
            ("K = a; SUCC = b; K1; SUCC0; K₁K", "K1; (b)λf.λx.x; (K₁)a"),
            ("let ID = λx.x in IDa", "(λID.(ID)a)λx.x"),
            ("go = λx.gox; go", "(?)λgo.λx.(go)x"),
            ("ab; ab = c; ab", "(a)b; c"),
        ],
    );
}

#[test]
fn de_bruijn() {
    check(
        DeBruijn,
        &[
            ("λλ2 (λ1) (2 a)", "λx1.λx2.((x1)λx3.x3)(x1)a"),
            (r"(\.\.2) \1", "(λx1.λx2.x1)λx1.x1"),
            ("K = λλ2\nλK 1", "λx1.(λx1.λx2.x1)x1"),
            ("λlet a = λ2 in λa 2", "λx1.(λa.λx2.(a)x1)λx2.x1"),
        ],
    );
    let term = Term::parse("λ1 x1", DeBruijn).unwrap();
    assert_eq!(print(&term, Notation::DeBruijn, false).unwrap(), "λ1 x1");
}

#[test]
fn letters_that_are_new_in_unicode_are_printed_as_they_are() {
    check(Syntax::Srl, &[("[՘, ֋, v, v֋]", "[՘, ֋, v, v֋]")]);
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
