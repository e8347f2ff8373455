//! A reason that offers a step offers one that holds.

use fastrand::Rng;
use srl::Source;

use super::sheet;

const GIVEN: &str = r"let K = \x y -> x let I = \x -> x let W = \x -> x x ";

/// The message and the hints for a derivation, if it is wrong.
fn reason(steps: &str) -> Option<Vec<String>> {
    let first = steps.split(['=', '<']).next().unwrap();
    let answer = Source::new("", format!("conf q : {steps}"));
    let reason = sheet(&format!("{GIVEN}conf q : {first}")).mark(&answer).remove(0).reason?;
    Some([&[reason.message().to_owned()], reason.hints()].concat())
}

fn term(rng: &mut Rng, size: u32) -> String {
    let name = ["x", "y", "z", "K", "I", "W"][rng.usize(..if size > 1 { 3 } else { 6 })];
    match (size, rng.u32(1..size.max(2))) {
        (..=1, _) => name.into(),
        _ if rng.u8(..3) == 0 => format!(r"(\{name} -> {})", term(rng, size - 1)),
        (_, left) => format!("({} {})", term(rng, left), term(rng, size - left)),
    }
}

/// What stands in backticks after `words`.
fn quoted<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    text.split_once(&format!("{words} `"))?.1.split('`').next()
}

#[test]
fn every_offered_step_holds() {
    let (mut rng, mut offers) = (Rng::with_seed(21), [0; 5]);
    for _ in 0..1500 {
        let size = rng.u32(2..6);
        let (from, mut to) = (term(&mut rng, size), term(&mut rng, 2));
        // Wrong answers near the right one: the normal form, and a step with its names mixed up.
        let near = match rng.u8(..3) {
            0 => reason(&format!("{from} =~> other"))
                .and_then(|it| Some(quoted(&it.join(" "), "normal form is")?.to_owned())),
            _ => reason(&format!("{from} =n> other"))
                .and_then(|it| Some(quoted(&it.join(" "), "gives")?.to_owned())),
        };
        if let Some(near) = near {
            to = if rng.bool() { near.replace("y1", "y") } else { near };
        }
        let arrow = ["=a>", "=b>", "=d>", "=e>", "=n>", "=p>"][rng.usize(..6)];
        for hint in reason(&format!("{from} {arrow} {to}")).unwrap_or_default() {
            let spelled =
                quoted(&hint, "`=d>` step to").map(|it| format!("=d> {it}")).unwrap_or_default();
            let offered = [
                quoted(&hint, "`=a>` step to").map(|it| format!("{spelled} =a> {it}")),
                quoted(&hint, "this is a").map(|it| format!("{it} {to}")),
                quoted(&hint, "gives")
                    .filter(|_| {
                        hint.contains("redex")
                            || hint.contains("order takes")
                            || hint.contains("keeps every")
                    })
                    .map(|it| format!("{arrow} {it}")),
                quoted(&hint, "gives")
                    .filter(|_| hint.starts_with("the first") || hint.contains("leaves names"))
                    .map(|it| format!("=b> {it}")),
                quoted(&hint, "or use").map(|it| format!("{it} {to}")),
            ];
            for (steps, count) in offered.into_iter().zip(&mut offers) {
                let Some(steps) = steps else { continue };
                assert_eq!(reason(&format!("{from} {steps}")), None, "{from} {arrow} {to}: {hint}");
                *count += 1;
            }
        }
    }
    assert!(offers.iter().all(|&count| count > 0), "{offers:?}");
}

#[test]
fn a_reason_says_what_to_do_in_the_students_own_spelling() {
    for (steps, expected) in [
        (r"K y =b> \z -> y", "spell `K` out with `=d>` first"),
        (
            r"K y =n> \z -> y",
            r"to `(\x y -> x) y`, and then rename, with an `=a>` step to `(\x y1 -> x) y`",
        ),
        (r"\x -> I x =b> \x -> x", "spell `I` out"),
        ("W W =b> W W", "spell `W` out"),
        (r"(\x -> x) a b =b> b", r"the redex `(\x -> x) a` becomes `a`, so the step gives `a b`"),
        ("(λx.λy.x) y =b> λy.y", "step to `(λx.λy1.x) y`"),
        (r"(\x.\y.x) y =~> a", r"the normal form is `\y1.y`"),
        ("(λx y -> x) y =*> a =a> λy1 -> a", "the normal form is `λy1 -> y`"),
    ] {
        let reason = reason(steps).unwrap().join("\n");
        assert!(reason.contains(expected), "{steps}: {reason}");
    }
}
