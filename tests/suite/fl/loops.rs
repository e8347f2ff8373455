//! Programs that can never end are stopped, and no others.

use srl::session::{Semantics, Status};

use super::choices::{Choices, check};
use super::evaluate;

fn status(program: &str) -> Status {
    evaluate(program, Semantics::Operational, 200_000).status()
}

#[test]
fn a_call_that_needs_itself_is_a_loop() {
    for program in [
        "(λx. x x) (λx. x x)",
        "(λx. x x x) (λx. x x x)",
        "(λf. (λx. f (x x)) (λx. f (x x))) (λg n. n)",
        "letrec f = λx. 1 + f x in f 0",
        "letrec f = λk. f (λy. y) in f 0",
        "letrec f = λx. g (#2 x, #1 x) and g = λx. (λy. y) 0 + f x in f (1, true)",
        "letrec f = λn m. f (if n < 300 then n + 1 else 0) m in f 0 99999999999999999999999",
        "letrec f = λn. if n = 0 then f 0 else f (n - 1) in f 9000",
    ] {
        assert_eq!(status(program), Status::Loop, "{program}");
    }
}

#[test]
fn a_call_that_only_looks_like_an_earlier_one_is_not() {
    for program in [
        "let f = λx. x in (f 1, f 1, f (f 1), f 1 + f 1)",
        "letrec from = λn. λx. if n = 9 then x else from (n + 1) x in from 0 0",
        "letrec f = λk. if k 0 = 9 then 0 else f (λx. k 0 + 1) in f (λx. 0)",
        // The λ sees `n` only through `g`.
        "letrec f = λn. letrec g = λx. if n = 9 then 0 else f (n + 1) in (λx. g x) 0 in f 0",
    ] {
        assert_eq!(status(program), Status::Normal, "{program}");
    }
}

/// Only functions, so that nothing is stuck and the translation ends just when the program does.
fn pure(choices: &mut Choices, bound: usize, depth: u32) -> String {
    let part = |choices: &mut Choices, more| pure(choices, bound + more, depth.saturating_sub(1));
    match if depth == 0 { 0 } else { choices.below(8) } {
        0 | 1 if bound > 0 => format!("x{}", bound - 1 - choices.below(bound.min(3))),
        0 | 1 => "(λx. x x)".into(),
        2 | 3 => format!("(λx{bound}. {})", part(choices, 1)),
        4 => {
            let (function, body) = (part(choices, 2), part(choices, 1));
            format!("(letrec x{bound} = λx{}. {function} in {body})", bound + 1)
        }
        _ => format!("({} {})", part(choices, 0), part(choices, 0)),
    }
}

/// A case applies if it is accused.
#[test]
fn no_program_with_a_value_is_accused() {
    check(400, 15, |mut choices| {
        let program = format!("{} {}", pure(&mut choices, 0, 4), pure(&mut choices, 0, 4));
        let is_accused = evaluate(&program, Semantics::Operational, 2000).status() == Status::Loop;
        if is_accused {
            let translation = evaluate(&program, Semantics::Translation, 20_000);
            assert_ne!(translation.status(), Status::Normal, "{program}");
        }
        is_accused
    });
}
