//! Deep, long and over-limit input, on a test thread's small stack.

use srl::Syntax::{Blc, Colon, Compact, DeBruijn, Lambda, Srl};

use super::read;

const MANY: usize = 100_000;

#[test]
fn deep_and_long_terms_are_read() {
    let nest = |open: &str, core: &str, close: &str| open.repeat(MANY) + core + &close.repeat(MANY);
    let cases = [
        (Srl, nest("(f)λx.", "x", "")),
        (Srl, nest("(", "f", ")a")),
        (Srl, nest("[", "", "]")),
        (Srl, format!("[{}]", nest("1, ", "1", ""))),
        (Colon, nest("λx.f : ", "x", "")),
        (Colon, nest("(a)λx.([", "f", "])")),
        (Lambda, nest("\\x. f ", "x", "")),
        (Lambda, nest("\\x f a ", "x", "")),
        (Lambda, nest("f (", "x", ")")),
        (Lambda, nest("let a = a b in ", "a", "")),
        (Lambda, nest("let a = ", "b", " in a")),
        (Lambda, format!("let {} in a", nest("a = b; ", "", ""))),
        (Lambda, nest("let a = b\n", "a", "")),
        (Compact, nest("λfx.f(", "x", ")")),
        (Compact, nest("fx", "", "")),
        (DeBruijn, nest("λ1 (", "1", ")")),
        (Blc, nest("0001", "10", "10")),
    ];
    for (syntax, text) in cases {
        let reading = read(syntax, &text).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(reading.expressions.len(), 1);
        drop(reading.expressions[0].term());
    }
}

#[test]
fn a_long_chain_of_definitions_is_linked() {
    let chain: Vec<_> = (0..MANY).map(|n| format!("let d{} = ((+)d{n})1\n", n + 1)).collect();
    let folder =
        crate::command::Folder::new().with("p", format!("let d0 = 0\n{}d{MANY}", chain.concat()));
    assert_eq!(folder.srl(&["run", "p"]).stdout, format!("{MANY}\n"));
}

#[test]
fn many_warnings_on_one_line_each_know_their_column() {
    let reading = read(Srl, &("λa.é;".repeat(MANY) + "let é = 1")).unwrap();
    assert!(reading.warnings.iter().map(srl::Diagnostic::column).eq((0..MANY).map(|n| 5 * n + 4)));
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for (syntax, open) in [(Srl, "("), (Colon, "["), (Lambda, "("), (Lambda, "(let a=")] {
        let error = read(syntax, &open.repeat(1_000_001)).unwrap_err();
        assert_eq!(error.message(), "brackets nest more than 1,000,000 deep");
        let levels = if open.contains("let") { 2 } else { 1 };
        assert_eq!(error.column(), 1_000_000 / levels * open.len() + 1);
    }
    assert!(read(Srl, &format!("#{}", "(".repeat(1_000_001))).is_ok());
}

#[test]
fn an_integer_past_the_limit_is_refused() {
    let error = read(Srl, &"9".repeat(5_100_000)).unwrap_err();
    assert_eq!(error.to_string(), "p:1:1: this integer is over the fixed limit of 2^24 bits");
    assert!(read(Srl, &"0".repeat(5_100_000)).is_ok());
}

#[test]
fn numerals_count_together_against_their_limit() {
    assert!(read(Lambda, "10000000\n10000000").is_ok());
    for text in ["10000001", "6000000 6000000", "a = 6000000\n6000000", &"9".repeat(MANY)] {
        assert!(read(Lambda, text).unwrap_err().message().contains("is too large"));
    }
}
