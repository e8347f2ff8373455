//! The benchmarks. `cargo bench` runs them all, and `cargo bench -- rules/` one group.

mod commands;
mod reduction;
mod soup;
mod text;

use std::time::Duration;

use criterion::Criterion;
use srl::{Program, Source, Syntax, Term};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(3))
        .configure_from_args();
    reduction::rules(&mut criterion);
    reduction::width(&mut criterion);
    reduction::programs(&mut criterion);
    reduction::workloads(&mut criterion);
    text::parsing(&mut criterion);
    text::printing(&mut criterion);
    commands::languages(&mut criterion);
    commands::populations(&mut criterion);
    soup::reactor(&mut criterion);
    criterion.final_summary();
}

/// The text of a file of the project.
fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The last expression of a program.
fn term(text: &str, syntax: Syntax) -> Term {
    let reading = Program::new().read(&Source::new("benchmark", text), syntax).unwrap();
    reading.expressions.last().unwrap().term()
}
