//! Bytes a second, parsed and printed.

use criterion::{Criterion, Throughput};
use srl::{Limits, Machine, Notation, Options, Stop, Style, Syntax, Term};

use crate::term;

/// A machine that holds a normal form of about 100,000 nodes, with binders and both kinds of nesting.
fn tree() -> Machine {
    let text = r"let node = \t.\l n.n t t; leaf = \l n.l in 14 node leaf";
    let mut machine = Machine::new(&term(text, Syntax::Lambda), Options::default());
    assert_eq!(machine.run(&Limits::default()), Stop::Normal);
    machine
}

fn print(machine: &Machine, notation: Notation) -> String {
    let mut style = Style::default();
    style.notation = notation;
    machine.print(&style).unwrap()
}

pub fn parsing(criterion: &mut Criterion) {
    let (mut group, tree) = (criterion.benchmark_group("parsing"), tree());
    for (notation, syntax) in [
        (Notation::Srl, Syntax::Srl),
        (Notation::Colon, Syntax::Colon),
        (Notation::Lambda, Syntax::Lambda),
        (Notation::Blc, Syntax::Blc),
    ] {
        let text = print(&tree, notation);
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(notation.to_string(), |bencher| {
            bencher.iter(|| Term::parse(&text, syntax).unwrap());
        });
    }
}

pub fn printing(criterion: &mut Criterion) {
    let (mut group, tree) = (criterion.benchmark_group("printing"), tree());
    for notation in
        [Notation::Srl, Notation::Colon, Notation::Lambda, Notation::DeBruijn, Notation::Blc]
    {
        group.throughput(Throughput::Bytes(print(&tree, notation).len() as u64));
        group.bench_function(notation.to_string(), |bencher| {
            bencher.iter(|| print(&tree, notation));
        });
    }
}
