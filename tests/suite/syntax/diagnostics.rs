//! What is said about text that is not valid.

use srl::Syntax::{self, Blc, Colon, Lambda, Srl};

use super::read;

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
        (Lambda, "let a = b;"),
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

/// The explanations walk the text on their own, so they could fall out of step with the grammars.
#[test]
fn every_rejection_is_explained() {
    const PIECES: [&str; 25] = [
        "a", "é", "1", "-", "^", "λ", "λx.", ".", "(", "(", ")", ")", "[", "]", ",", ":", ";", "=",
        "let ", "let a=", " in ", " ", "\n", "\n b=", "#",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let text: String =
            (0..random.usize(1..9)).map(|_| random.choice(PIECES).unwrap()).collect();
        for syntax in [Srl, Colon, Lambda] {
            if let Err(error) = read(syntax, &text) {
                assert!(!error.hints().is_empty(), "{syntax:?} {text:?}: {error}");
            }
        }
    }
}
