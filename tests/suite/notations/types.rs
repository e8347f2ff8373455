//! `--as`, which reads a Church-encoded result back.

use crate::command::srl;

fn read(encoding: &str, text: &str) -> Result<String, String> {
    let output = srl(&[
        "run",
        "--syntax",
        "lambda",
        "--max-size",
        "1e5",
        "--no-warnings",
        "--as",
        encoding,
        "-e",
        text,
    ]);
    let message = || output.stderr.trim_start_matches("error: -e:1: ").to_owned();
    if output.code == 0 { Ok(output.stdout.trim_end().into()) } else { Err(message()) }
}

#[test]
fn reads_up_to_eta() {
    for (encoding, text, expected) in [
        ("nat", "λf x. x", "0"),
        ("nat", "λx x. x", "0"),
        ("nat", "λf. f", "1"),
        ("nat", "λf x y. f x y", "1"),
        ("nat", "λf x. f (λy. f (λy z. x y (λy. z y)) y)", "2"),
        ("nat", "300000", "300000"),
        ("bool", "λx y. x", "true"),
        ("bool", "λx y z. y z", "false"),
    ] {
        assert_eq!(read(encoding, text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn refuses_anything_else() {
    for (encoding, text) in [
        ("nat", "λf x. f"),
        ("nat", "λf f. f f"),
        ("nat", "λf. f f"),
        ("nat", "λf x. f a"),
        ("nat", "λf. a"),
        ("nat", "λf x y. f y y"),
        ("nat", "λf x x. f x x"),
        ("nat", "λf x y z. f x z y"),
        ("bool", "λx. x"),
        ("bool", "λx y z. z z"),
    ] {
        assert!(read(encoding, text).is_err(), "{text}");
    }
}

#[test]
fn reads_pairs_and_both_kinds_of_list() {
    for (encoding, text, expected) in [
        ("pair nat bool", "λf. f 1 (λx y. x)", "(1, true)"),
        ("pair nat nat", "λf y. f 0 2 y", "(0, 2)"),
        ("list nat", "λx y. y", "[]"),
        ("list nat", "λf. f 1 (λf. f 0 (λx y. y))", "[1, 0]"),
        ("list nat", "λc n. c 1 (c 0 n)", "[1, 0]"),
        ("list nat", "λc. c 7", "[7]"),
        ("list (list nat)", "λf. f (λc n. c 1 (c 2 n)) (λf. f 0 0)", "[[1, 2], []]"),
        ("pair (list bool) (pair nat nat)", "λf. f (λf. f 0 0) (λf. f 2 3)", "([false], (2, 3))"),
    ] {
        assert_eq!(read(encoding, text).as_deref(), Ok(expected), "{text}");
    }
    assert_eq!(read("list nat", "50000 (λt f. f 1 t) 0").unwrap().len(), 150_000);
}

#[test]
fn says_which_part_is_wrong() {
    for (encoding, text, expected) in [
        ("pair nat nat", "λf. f 1", "the result is not a pair"),
        ("pair nat nat", "λf. f 1 (λg x. f x)", "the second part of the result is not a Church n"),
        ("list nat", "λf. f 1 2", "the result is not a list"),
        ("list nat", "λf. f 1 (λc n. c 2 n)", "the result is not a list"),
        ("list nat", "λc n. c 1 c", "the result is not a list"),
        ("list nat", "λc n. c n n", "item 1 of the result is not a Church numeral"),
        (
            "list (pair nat bool)",
            "λc n. c (λf. f 1 0) (c (λf. f 1 2) n)",
            "the second part of item 2 of",
        ),
        (
            "list (list nat)",
            "(λl. l (l 0)) (λx. 1000 (λt f. f x t) 0)",
            "the result has too many nodes",
        ),
    ] {
        let message = read(encoding, text).unwrap_err();
        assert!(message.starts_with(expected), "{text}: {message}");
    }
}

#[test]
fn a_type_may_have_brackets_but_must_be_whole() {
    let written = |encoding: &str| read(encoding, "a").unwrap_err();
    assert_eq!(written(" ((list list(nat)))"), written("list (list nat)"));
    for text in ["", "list", "pair nat", "nat nat", "(nat", "nat)", "int", &"(".repeat(100_000)] {
        assert!(written(text).starts_with("error: invalid value"), "{text}");
    }
}
