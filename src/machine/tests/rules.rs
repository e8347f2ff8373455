//! Each rule by name, on the graph before and after.

use super::{Limits, Options, machine};
use crate::machine::Rule;
use crate::machine::graph::Node;
use crate::print::Style;

/// The first step by `rule` in the reduction of `text` makes `after` of `before`.
#[track_caller]
fn check(rule: Rule, text: &str, before: &str, after: &str) {
    let mut machine = machine(text, Options::default());
    while machine.next().unwrap().rule != rule {
        machine.step(&Limits::default()).unwrap();
    }
    assert_eq!(machine.print(&Style::default()).unwrap(), before);
    assert_eq!(machine.step(&Limits::default()), Ok(rule));
    assert_eq!(machine.print(&Style::default()).unwrap(), after);
    machine.audit();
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

#[test]
fn beta4_overwrites_the_top_node_and_shares_the_operand() {
    let mut machine = machine("(λx.(x)x)(f)a", Options::default());
    let top = machine.root();
    let [_, operand] = machine.graph.node(top).children();
    machine.step(&Limits::default()).unwrap();
    assert_eq!(machine.root(), top);
    for half in machine.graph.node(top).children() {
        assert!(
            matches!(machine.graph.node(half.unwrap()), Node::Remainder { operand: id, .. } if Some(id) == operand)
        );
    }
}

#[test]
fn a_recursive_function_is_not_overwritten() {
    let mut machine = machine("((?)λf.λx.(f)x)a", Options::default());
    let function = machine.next().unwrap().node;
    let before = machine.graph.node(function);
    machine.step(&Limits::default()).unwrap();
    assert_eq!(machine.graph.node(function), before);
    assert_eq!(machine.print(&Style::default()).unwrap(), "((λf.λx.(f)x)(?)λf.λx.(f)x)a");
}
