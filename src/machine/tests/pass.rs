//! What random terms are too small for: the pass must take these steps itself, and exactly.

use super::{Limits, Options, Stop, machine};

/// Under any limit the steps are the single ones, and with none a pass takes most of them.
#[track_caller]
fn check(text: &str) {
    let mut whole = machine(text, Options::default());
    assert_eq!(whole.run(&Limits::default()), Stop::Normal);
    let steps = whole.counts.steps;
    assert!(whole.passed > steps / 4 * 3, "{} of {steps}", whole.passed);
    for parts in [1, 2, 7] {
        let stretches = std::iter::repeat_n(steps / parts + 300, 7);
        machine(text, Options::default()).run_beside_single_steps(stretches);
    }
}

fn apply(operator: &str, operands: &[impl AsRef<str>]) -> String {
    operands.iter().fold(operator.into(), |text, operand| format!("({text}){}", operand.as_ref()))
}

fn numeral(n: usize) -> String {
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
fn more_remainders_than_a_nest_has_room_for() {
    let body = format!("{}(y)x", "(λx.".repeat(300)) + &")(x)a".repeat(300);
    check(&format!("(λy.((λx.λz.{body})b)c)d"));
}

#[test]
fn recipes_take_most_of_a_long_run() {
    let successor = "λn.λf.λx.(f)((n)f)x";
    let ackermann = format!("λm.((m)λg.λn.((n)g)(g){}){successor}", numeral(1));
    let text = apply(&ackermann, &[numeral(3), numeral(4)]);
    check(&text);
    let mut machine = machine(&text, Options::default());
    machine.run(&Limits::default());
    assert!(machine.pass.tally.by_recipes > machine.counts.steps / 4 * 3);
}

#[test]
fn many_closures_do_not_each_get_a_recipe() {
    let (ten, last) = (numeral(10), "λp.λq.q");
    let many = format!("λf.({ten})({ten})({ten})({ten})f");
    let chain = apply(&many, &["λr.λp.λq.((r)q)p", last]);
    let text = format!("(λc.(({})λv.((c)v)v)a){chain}", numeral(26));
    let mut machine = machine(&text, Options::default());
    assert_eq!(machine.run(&Limits::default()), Stop::Normal);
    assert!((4096..8000).contains(&machine.pass.book.drafts), "{}", machine.pass.book.drafts);
}

#[test]
fn a_recipe_does_not_outlive_a_reduction_beneath_its_root() {
    // Between the two runs of calls, `(λu.c)y` becomes `c`: in `f` itself, or in a copy that shares it.
    let calls = apply(&apply(&numeral(3), &[numeral(7)]), &["λr.((f)r)λp.λq.p", "b"]);
    for between in ["f", "(f)a"] {
        check(&format!("(λf.(((k){calls}){between}){calls})λx.λy.((y)x)(λu.c)y"));
    }
}
