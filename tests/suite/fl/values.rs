//! What programs print, and what they translate to.

use super::{SEMANTICS, check};
use crate::command::Folder;

#[test]
fn the_examples() {
    let fact = include_str!("../../../examples/fact.fl");
    let collatz = include_str!("../../../examples/collatz.fl");
    check(&SEMANTICS, &[(fact, "120"), (collatz, "((7, 16), (16, 52))")]);
}

#[test]
fn values_with_the_same_term_are_told_apart() {
    let values = "((), λx y. x, 0, λf z. z, true, false, (1,), ((),), (1, 2,))";
    let printed = "((), <function>, 0, <function>, true, false, (1,), ((),), (1, 2))";
    check(&SEMANTICS, &[(values, printed), ("letrec f = λx. f in f 0 0", "<function>")]);
}

#[test]
fn precedence() {
    let cases = [
        ("1 + 2 * 3 = 7", "true"),
        ("9 - 3 - 2", "4"),
        ("2 - 5 + 1", "1"),
        ("(λx. x + 1) 2 * 3", "9"),
        ("1 + if 2 < 1 then 0 else 2 * 3", "7"),
        ("(λf. f 1) λx. x + 1", "2"),
        ("#1 #2 (0, (λx. x,)) 5", "5"),
        ("(λx. x) #2 (1, 2) + 1", "3"),
        ("let iffy = 1 in let x' = 2 in iffy+x'--comment", "3"),
    ];
    check(&SEMANTICS, &cases);
}

#[test]
fn scope() {
    let cases = [
        ("let x = 1 in let f = λy. x in let x = 2 in f 0", "1"),
        ("let x = 1 in (let x = 2 in x, x)", "(2, 1)"),
        (
            "let _ = 1 in let b = 2 in let y = 3 in if true then #2 (0, (_, b, y)) else 0",
            "(1, 2, 3)",
        ),
        ("letrec f = λf. f + 1 in f 1", "2"),
        (
            "let k = 5 in
             letrec a = λn. if n = 0 then k else b (n - 1)
                and b = λn. letrec d = λm. c m in d n
                and c = λn. a n + 1
                and lone = λx y. b x
             in (a 3, lone 1 ())",
            "(8, 7)",
        ),
    ];
    check(&SEMANTICS, &cases);
}

#[test]
fn only_the_translation_needs_small_numbers() {
    check(&["operational"], &[("99999999999999999999 + 1", "100000000000000000000")]);
}

#[test]
fn the_translation_is_not_sound() {
    let cases = [("if 3 then 1 else 0", "1"), ("#1 ()", "<function>"), ("2 (λn. n * n) 3", "81")];
    check(&["translation"], &cases);
}

#[test]
fn the_notes_translation() {
    for (program, term) in [
        ("λc. if c then 2 else false", r"\c. c (\z f x. f (f x)) (\z x y. y (\i. i))"),
        ("let t = () in #3 t", r"(\t. t (\x y. y (\x y. y (\x y. x)))) (\x y. x)"),
        ("λa. (a, a)", r"\a. (\x y b. b x y) a ((\x y b. b x y) a (\x y. x))"),
        (
            "letrec f = λx. x in f",
            r"(\f. f) ((\y F. F (\x. y y F x)) (\y F. F (\x. y y F x)) (\f x. x))",
        ),
    ] {
        let folder = Folder::new().with("p.fl", program).with("p.lam", term);
        let [ours, notes] =
            ["p.fl", "p.lam"].map(|file| folder.srl(&["compile", file, "--print", "debruijn"]));
        assert_eq!((ours.code, ours.stdout), (0, notes.stdout), "{program}");
    }
}
