//! What a rule does to the nodes of the graph.

use super::{Limits, Options, machine};
use crate::machine::graph::Node;
use crate::print::Style;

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
