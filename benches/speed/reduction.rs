//! Steps a second, without parsing, loading or printing.

use std::time::Instant;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use srl::{Limits, Machine, Options, Stop, Syntax, Term};

use crate::{read, term};

/// For each family, a term that takes few steps of any other. `fix` has β steps between.
pub fn rules(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("rules");
    let many = |text: &str| text.repeat(20_000);
    for (name, text) in [
        ("alpha", format!("(λx.λy.(x){}y)y", many("(y)"))),
        ("beta", "let two = λf.λx.(f)(f)x; ((((two)(two)two)two)λx.x)a".to_owned()),
        ("gamma", format!("λx.([{}f])x", many("f, "))),
        ("fix", "((?)λloop.λn.(((zero)n)0)(loop)((-)n)1)100000".to_owned()),
        ("lists", format!("(nil){}{}[]", many("(~)"), many("((&)a)"))),
        ("arith", format!("{}0", many("((+)((*)2)3)"))),
    ] {
        reduce(&mut group, name, &term(&text, Syntax::Srl));
    }
}

/// The same function of 50, 60 and 200 variables, which are all live at once. Sets of over 56 are wide.
pub fn width(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("width");
    for count in [50, 60, 200] {
        let mut names: Vec<_> = (0..count).map(|n| format!("v{n}")).collect();
        let binders = names.join(" ");
        names.rotate_left(1);
        let (rotated, operands) = (names.join(" "), "a ".repeat(count));
        let text = format!(r"3 10 (\c {binders}.(\i.i) (c {rotated})) k {operands}");
        reduce(&mut group, &count.to_string(), &term(&text, Syntax::Lambda));
    }
}

/// The examples, on larger input.
pub fn programs(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("programs");
    for (name, expression) in [
        ("sieve", "((nth)999)primes"),
        ("quicksort", "(sort)((map)λn.((mod)((*)n)7919)10007)(iota)10000"),
        ("queens", "(length)(queens)8"),
    ] {
        let text = format!("{}\n{expression}", read(&format!("examples/{name}.srl")));
        reduce(&mut group, name, &term(&text, Syntax::Srl));
    }
}

/// Pure terms, which any λ-calculus reducer can run.
pub fn workloads(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("workloads");
    for name in [
        "nat1m",
        "tree20",
        "churchfac9",
        "parity",
        "sort",
        "scottfac8",
        "sieve",
        "churchsub",
        "ackermann",
        "treefold",
    ] {
        let text = read(&format!("benches/workloads/{name}.lam"));
        reduce(&mut group, name, &term(&text, Syntax::Lambda));
    }
}

fn reduce(group: &mut BenchmarkGroup<'_, WallTime>, name: &str, term: &Term) {
    let mut machine = Machine::new(term, Options::default());
    assert_eq!(machine.run(&Limits::default()), Stop::Normal, "{name}");
    group.sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements(machine.stats().steps()));
    let mut run = |_| {
        machine.load(term);
        let start = Instant::now();
        machine.run(&Limits::default());
        start.elapsed()
    };
    group.bench_function(name, |bencher| bencher.iter_custom(|runs| (0..runs).map(&mut run).sum()));
}
