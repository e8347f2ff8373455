//! `srl trace` and `srl graph`.

mod documents;
mod jsonl;
mod pictures;
mod text;

use crate::command::{Folder, Output};

const FACTORIAL: &str = "let fact = λn.(((zero)n)1)((*)n)(fact)((-)n)1\n";
/// Its normal form is a graph of 160 nodes that stands for a tree of 2^80.
fn exponential() -> String {
    format!("(λd.{}a)λx.((p)x)x", "(d)".repeat(80))
}

/// Runs a command line, whose words are split at spaces, on `source`.
fn run(line: &str, source: &str) -> Output {
    Folder::new().pipe(&line.split(' ').collect::<Vec<_>>(), source)
}
