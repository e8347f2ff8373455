//! The examples and claims of Revesz's paper.

use srl::{Limits, Rule};

use super::{check, finish, load, print};

#[test]
fn the_first_expressions() {
    check("λx.λy.λz.((x)z)(y)z", "λx.λy.λz.((x)z)(y)z");
    check("(λx.[(x)y, (y)x])M", "[(M)y, (y)M]");
    check("(λq.[p, q, r])Q", "[p, Q, r]");
    check("(λx.(λy.[x, y])a)[b, c, d]", "[[b, c, d], a]");
}

#[test]
fn one_ordinary_beta_step_is_three() {
    let mut machine = load("(λx.(y)x)z");
    let rules: Vec<_> = std::iter::from_fn(|| machine.step(&Limits::default()).ok()).collect();
    assert_eq!(rules, [Rule::Beta4, Rule::Beta2, Rule::Beta1]);
    assert_eq!(print(&machine), "(y)z");
}

#[test]
fn head_tail_cons_and_nil() {
    check("(^)[a, b, c]", "a");
    check("(~)[a, b, c]", "[b, c]");
    check("((&)a)[x, y, z]", "[a, x, y, z]");
    check("[(nil)[], (nil)[a]]", "[λu.λv.u, λu.λv.v]");
}

#[test]
fn its_definitions() {
    check("(list)A", "[A]");
    check("(plus)[a, b]", "((+)a)b");
    check("((pair)A)B", "[A, B]");
    check("let pair = λx.λy.((&)x)(list)y; ((pair)A)B", "[A, B]");
    check("((append)[a, b])[c, d]", "[a, b, c, d]");
    check("(((?)λf.λx.λy.(((cond)(nil)x)y)((&)(^)x)((f)(~)x)y)[a, b])[c]", "[a, b, c]");
}

#[test]
fn backus_law_of_composition() {
    let both = "[λz.(f)(h)z, λz.(g)(h)z]";
    check("((comp)[f, g])h", both);
    check("[((comp)f)h, ((comp)g)h]", both);
}

#[test]
fn what_is_shared_is_reduced_once() {
    let arith = |text| finish(load(text)).stats().count(Rule::Arith);
    assert_eq!(arith("(λx.[x, x, x])((*)3)4"), 1, "an operand");
    assert_eq!(arith("let x = ((*)3)4; [x, x, x]"), 1, "a definition");
    assert_eq!(arith("(λf.[(f)1, (f)2])λx.((+)x)((*)3)4"), 3, "a part without the variable");
    assert_eq!(arith("(λx.a)((*)3)4"), 0, "an operand that is not needed");
}

#[test]
fn doubling_a_shared_operand_takes_linear_time() {
    let steps = |times| {
        let text = format!("let double = λx.((+)x)x; {}1", "(double)".repeat(times));
        finish(load(&text)).stats().steps()
    };
    assert_eq!(steps(200), 2 * steps(100));
}
