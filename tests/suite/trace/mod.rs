//! `srl trace` and `srl graph`.

mod derivations;
mod documents;
mod explanations;
mod files;
mod jsonl;
mod pictures;
mod text;
mod whole;

use crate::command::{Folder, Output};

const FACTORIAL: &str = "let fact = λn.(((zero)n)1)((*)n)(fact)((-)n)1\n";
/// Its normal form is a graph of 160 nodes that stands for a tree of 2^80.
fn exponential() -> String {
    format!("(λd.{}a)λx.((p)x)x", "(d)".repeat(80))
}

/// Compares the lines of a trace, with their columns closed up.
#[track_caller]
pub fn check(options: &str, source: &str, expected: &[&str]) -> Output {
    let output = run(format!("trace {options}").trim(), source);
    let close_up = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(output.stdout.lines().map(close_up).collect::<Vec<_>>(), expected, "{output:?}");
    output
}

/// The data of each expression in a page.
fn traces(page: &str) -> Vec<serde_json::Value> {
    let scripts = page.split(r#"class="trace">"#).skip(1);
    scripts.map(|it| serde_json::from_str(it.split_once("</script>").unwrap().0).unwrap()).collect()
}

/// Runs a command line, whose words are split at spaces, on `source`.
pub fn run(line: &str, source: &str) -> Output {
    Folder::new().pipe(&line.split(' ').collect::<Vec<_>>(), source)
}
