//! What random terms are too small for: the pass must take these steps itself, and exactly.

use super::{Limits, Options, Stop, machine};

/// Under any limit the steps are the single ones, and with none a pass takes most of them.
#[track_caller]
pub fn check(text: &str) {
    let mut whole = machine(text, Options::default());
    assert_eq!(whole.run(&Limits::default()), Stop::Normal);
    let steps = whole.counts.steps;
    assert!(whole.record.passed > steps / 4 * 3, "{} of {steps}", whole.record.passed);
    for parts in [1, 2, 7] {
        let stretches = std::iter::repeat_n(steps / parts + 300, 7);
        machine(text, Options::default()).run_beside_single_steps(stretches);
    }
}

pub fn apply(operator: &str, operands: &[impl AsRef<str>]) -> String {
    operands.iter().fold(operator.into(), |text, operand| format!("({text}){}", operand.as_ref()))
}

pub fn numeral(n: usize) -> String {
    format!("λf.λx.{}x", "(f)".repeat(n))
}

#[test]
fn a_long_renaming() {
    check(&format!("(λx.λy.(x){}y)y", "(λw.[y, w])".repeat(1500)));
}

#[test]
fn renamings_through_a_nest() {
    let both = "λa.λb.λt.λf.((a)((b)t)f)f";
    let node = "λs.λl.λn.((n)((s)l)n)((s)l)n";
    check(&apply(&numeral(9), &[node, "λl.λn.l", "λt.λf.t", both]));
}

#[test]
fn long_lists() {
    let list = format!("[{}f]", "f, λy.a, λy.(y)y, ".repeat(700));
    check(&format!("λx.({list})x"));
    check(&format!("(λf.{list})g"));
}

#[test]
fn many_live_variables() {
    for count in [50, 60, 200] {
        let mut names: Vec<_> = (0..count).map(|n| format!("v{n}")).collect();
        let binders = format!("λ{}.", names.join(".λ"));
        names.rotate_left(1);
        let rotate = format!("λc.{binders}(λi.i){}", apply("c", &names));
        check(&apply(&apply(&numeral(6), &[&rotate, "k"]), &vec!["a"; count]));
    }
}

#[test]
fn remainders_of_one_variable_in_each_other() {
    let body = format!("{}(y)x", "(λx.".repeat(300)) + &")(x)a".repeat(300);
    check(&format!("(λy.((λx.λz.{body})b)c)d"));
}
