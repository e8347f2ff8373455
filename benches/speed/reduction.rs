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

/// A recursive function that rotates 50, 60 or 200 variables, which are all live at once, and counts
/// down. Sets of over 56 are wide.
pub fn width(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("width");
    for count in [50, 60, 200] {
        let mut names: Vec<_> = (0..count).map(|n| format!("v{n}")).collect();
        let binders = names.join(".λ");
        names.rotate_left(1);
        let apply = |operator, operand: &String| format!("({operator}){operand}");
        let again = names.iter().fold("(loop)(pred)n".to_owned(), apply);
        let first = format!("(loop){}", 500_000_000 / (count * count));
        let call = vec!["a".to_owned(); count].iter().fold(first, apply);
        let text = format!("let loop = λn.λ{binders}.(((zero)n)v0){again}; {call}");
        reduce(&mut group, &count.to_string(), &term(&text, Syntax::Srl));
    }
}

/// SRL programs, with lists and integers.
pub fn programs(criterion: &mut Criterion) {
    files(criterion.benchmark_group("programs"), "srl", Syntax::Srl);
}

/// Pure terms, which any λ-calculus reducer can run.
pub fn workloads(criterion: &mut Criterion) {
    files(criterion.benchmark_group("workloads"), "lam", Syntax::Lambda);
}

fn files(mut group: BenchmarkGroup<'_, WallTime>, extension: &str, syntax: Syntax) {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/workloads"));
    let mut files: Vec<_> = folder.unwrap().map(|file| file.unwrap().file_name()).collect();
    files.sort();
    for file in files.iter().filter_map(|file| file.to_str()) {
        if let Some((name, _)) = file.split_once('.').filter(|(_, end)| *end == extension) {
            reduce(&mut group, name, &term(&read(&format!("benches/workloads/{file}")), syntax));
        }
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
