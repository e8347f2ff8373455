//! Each rule by name, on the term before and after.

use srl::{Limits, Options, Rule};

use super::{machine, print};

/// The first step by `rule` in the reduction of `text` makes `after` of `before`.
#[track_caller]
fn check(rule: Rule, text: &str, before: &str, after: &str) {
    let mut machine = machine(text, Options::default());
    while machine.clone().step(&Limits::default()).unwrap() != rule {
        machine.step(&Limits::default()).unwrap();
    }
    assert_eq!(print(&machine), before);
    assert_eq!(machine.step(&Limits::default()), Ok(rule));
    assert_eq!(print(&machine), after);
}

#[track_caller]
fn check_first(rule: Rule, before: &str, after: &str) {
    check(rule, before, before, after);
}

#[test]
fn alpha() {
    let text = "(λx.λy.(x)λw.[y])y";
    check(Rule::Alpha4, text, "λy1.(λx.{y1/y}(x)λw.[y])y", "λy1.(λx.({y1/y}x){y1/y}λw.[y])y");
    check(Rule::Alpha2, text, "λy1.(λx.({y1/y}x){y1/y}λw.[y])y", "λy1.(λx.(x){y1/y}λw.[y])y");
    check(Rule::Alpha3, text, "λy1.(λx.(x){y1/y}λw.[y])y", "λy1.(λx.(x)λw.{y1/y}[y])y");
    check(Rule::Alpha5, text, "λy1.(λx.(x)λw.{y1/y}[y])y", "λy1.(λx.(x)λw.((&){y1/y}y){y1/y}[])y");
    check(Rule::Alpha1, "(λx.λy.(x)y)y", "λy1.(λx.(x){y1/y}y)y", "λy1.(λx.(x)y1)y");
}

#[test]
fn beta() {
    check_first(Rule::Beta1, "(λx.x)(a)b", "(a)b");
    check_first(Rule::Beta2, "(λx.λy.y)a", "λy.y");
    check_first(Rule::Beta3, "(λx.λy.(x)y)a", "λy.(λx.(x)y)a");
    check_first(Rule::Beta3, "(λx.λy.x)y", "λy1.(λx.{y1/y}x)y");
    check_first(Rule::Beta4, "(λx.(y)x)z", "((λx.y)z)(λx.x)z");
}

#[test]
fn gamma() {
    check_first(Rule::Gamma1, "([f, g])a", "((&)(f)a)([g])a");
    check_first(Rule::Gamma1, "([])a", "[]");
    check_first(Rule::Gamma2, "λx.[x, a]", "((&)λx.x)λx.[a]");
    check_first(Rule::Gamma2, "λx.[]", "[]");
    check_first(Rule::Gamma2, "(λx.[x])a", "(((&)λx.x)λx.[])a");
}

#[test]
fn built_in() {
    check_first(Rule::Fix, "(?)e", "(e)(?)e");
    check_first(Rule::Cons, "((&)a)[b]", "[a, b]");
    check_first(Rule::Head, "(^)[a, b]", "a");
    check_first(Rule::Tail, "(~)[a, b]", "[b]");
    check_first(Rule::Nil, "(nil)[]", "λu.λv.u");
    check_first(Rule::Arith, "((/)-7)2", "-3");
}
