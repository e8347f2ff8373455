//! Whole runs of the `srl` command.

use std::process::{Command, Stdio};

use criterion::{Criterion, SamplingMode, Throughput};
use fastrand::Rng;
use srl::{Limits, Machine, Options, Stop, Style, Syntax, Term};

const MEMBERS: u64 = 5000;
const PAIRS: u64 = 50_000;
const FIBONACCI: &str = "letrec fib = λn. if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 25";

fn srl(args: &[&str]) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_srl"));
    command.args(args).current_dir(env!("CARGO_MANIFEST_DIR")).stdout(Stdio::null());
    assert!(command.status().unwrap().success(), "srl {args:?}");
}

pub fn languages(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("languages");
    group.sampling_mode(SamplingMode::Flat);
    for (name, args) in [
        ("start-up", &["run", "-e", "a"][..]),
        ("scheme", &["run", "examples/queens.scm"]),
        ("fl operational", &["run", "--syntax", "fl", "-e", FIBONACCI]),
        ("fl translation", &["run", "examples/collatz.fl", "--semantics", "translation"]),
    ] {
        group.bench_function(name, |bencher| bencher.iter(|| srl(args)));
    }
}

/// Rows a second.
pub fn populations(criterion: &mut Criterion) {
    let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/population.srl");
    std::fs::write(file, population()).unwrap();
    let mut group = criterion.benchmark_group("populations");
    group.sampling_mode(SamplingMode::Flat);
    let pairs = PAIRS.to_string();
    for jobs in ["1", "2"] {
        let batch = ["batch", file, "--jobs", jobs];
        group.throughput(Throughput::Elements(MEMBERS));
        group.bench_function(format!("batch/{jobs}"), |bencher| bencher.iter(|| srl(&batch)));

        let limits = ["--max-steps", "1000", "--max-size", "1000"];
        let collide = [&["collide", file, "--jobs", jobs, "--pairs", &pairs][..], &limits].concat();
        group.throughput(Throughput::Elements(PAIRS));
        group.bench_function(format!("collide/{jobs}"), |bencher| bencher.iter(|| srl(&collide)));
    }
}

/// The normal forms of seeded random terms, one a line.
fn population() -> String {
    let mut rng = Rng::with_seed(1);
    let members = std::iter::repeat_with(|| {
        let term = Term::parse(&closed_term(&mut rng, 20, 0), Syntax::Srl).unwrap();
        let mut machine = Machine::new(&term, Options::default());
        let is_normal = machine.run(&Limits::steps(1000)) == Stop::Normal;
        is_normal.then(|| machine.print(&Style::default()).unwrap() + "\n")
    });
    members.flatten().take(usize::try_from(MEMBERS).unwrap()).collect()
}

/// A term of about `size` nodes, under `binders` abstractions.
fn closed_term(rng: &mut Rng, size: u32, binders: u32) -> String {
    match size {
        ..=2 if binders > 0 => format!("x{}", rng.u32(..binders)),
        3.. if binders > 0 && rng.u8(..3) > 0 => {
            let left = rng.u32(1..size - 1);
            let operator = closed_term(rng, left, binders);
            format!("({operator}){}", closed_term(rng, size - 1 - left, binders))
        }
        _ => format!("λx{binders}.{}", closed_term(rng, size - 1, binders + 1)),
    }
}
