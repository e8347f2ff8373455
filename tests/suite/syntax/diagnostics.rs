//! What is said about text that is not valid.

use proptest::prelude::*;
use srl::Syntax::{self, Blc, Colon, Compact, DeBruijn, Lambda, Srl};

use super::read;
use crate::notations::runner;

/// Each case is a text, its error, and a blank line.
#[track_caller]
fn check(syntax: Syntax, cases: &str) {
    for case in cases.trim_end().split("\n\n") {
        let (text, expected) = case.split_at(case.find("\np:").unwrap());
        assert_eq!(read(syntax, text).unwrap_err().to_string(), expected.trim_start(), "{text}");
    }
}

#[test]
fn srl() {
    check(Srl, include_str!("errors/srl.txt"));
}

#[test]
fn colon() {
    check(Colon, include_str!("errors/colon.txt"));
}

#[test]
fn lambda() {
    check(Lambda, include_str!("errors/lambda.txt"));
}

#[test]
fn compact() {
    check(Compact, include_str!("errors/compact.txt"));
}

#[test]
fn de_bruijn() {
    check(DeBruijn, include_str!("errors/debruijn.txt"));
}

#[test]
fn blc() {
    check(Blc, include_str!("errors/blc.txt"));
}

#[test]
fn text_is_incomplete_only_if_more_could_mend_it() {
    let incomplete = [
        (Srl, "[a,"),
        (Srl, "(f) # x"),
        (Srl, "let a ="),
        (Colon, "f :"),
        (Lambda, "f let a = b;"),
        (Blc, "01"),
    ];
    let wrong = [
        (Srl, "[a b"),
        (Srl, "(f); x"),
        (Srl, "let a\nb"),
        (Colon, "(f :)"),
        (Lambda, "(a = b"),
        (Blc, "01x"),
    ];
    for (cases, expected) in [(incomplete, true), (wrong, false)] {
        for (syntax, text) in cases {
            assert_eq!(read(syntax, text).unwrap_err().is_incomplete(), expected, "{text}");
        }
    }
}

#[test]
fn an_excerpt_is_short_and_safe_on_a_terminal() {
    let items = "é, ".repeat(1000);
    let error = read(Srl, &format!("[{items}\x1b[2J\u{202e}{items}]")).unwrap_err();
    let (excerpt, marked) = error.excerpt();
    assert_eq!((error.column(), &excerpt[marked]), (3002, "\\u{1b}"));
    assert_eq!(error.message(), "unexpected character `\\u{1b}`");
    assert_eq!(
        excerpt,
        format!("…{}\\u{{1b}}[2J\\u{{202e}}{}é,…", "é, ".repeat(12), "é, ".repeat(10))
    );
}

#[test]
fn a_diagnostic_has_its_end_and_its_suggestion_as_data() {
    let error = read(Srl, "a\nλé.é größe").unwrap_err();
    assert_eq!((error.line(), error.column(), error.end_line(), error.end_column()), (2, 6, 2, 11));
    assert_eq!(error.suggested_syntax(), Some("lambda"));
}

/// An explanation looks only at the words around the place where the grammar stopped.
#[test]
fn every_rejection_blames_a_word_and_gives_a_hint() {
    const PIECES: &[&str] = &[
        "a", "é", "1", "-", "^", "λ", "λx.", ".", "(", "(", ")", ")", "[", "]", ",", ":", ";", "=",
        "let ", "let a=", " in ", " ", "\n", "\n b=", "#", "{-", "-}", "->", "\\lambda", "_",
    ];
    let texts = prop::collection::vec(prop::sample::select(PIECES), 1..9);
    let test = |pieces: Vec<&str>| {
        for syntax in [Srl, Colon, Lambda, Compact, DeBruijn] {
            let Err(error) = read(syntax, &pieces.concat()) else { continue };
            let (excerpt, marked) = error.excerpt();
            prop_assert!(!excerpt[marked].trim().is_empty(), "{syntax:?}: {error}");
            prop_assert!(!error.hints().is_empty(), "{syntax:?}: {error}");
            let is_missing = error.message().starts_with("expected an expression");
            let found = error.message().split_once(", found ").map(|it| it.1);
            prop_assert!(!(is_missing && found == Some("`a`")), "{syntax:?}: {error}");
        }
        Ok(())
    };
    runner(3000).run(&texts, test).unwrap();
}
