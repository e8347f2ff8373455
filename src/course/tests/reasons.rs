//! What is said of a wrong step or a bad file.
//!
//! In `reasons.txt`, a blank line parts the cases. The first line of each is a file, and the rest
//! is its diagnostic. `UPDATE_DOCS=1 cargo test --lib reasons` writes what they give instead.

use crate::course::Derivations;
use crate::{Source, Syntax};

const DEFINITIONS: &str = r"let id = \x -> x let TRUE = \x y -> x let two = \f x -> f (f x)";

fn diagnostic(case: &str) -> String {
    let syntax = if case.contains("=β") { Syntax::Srl } else { Syntax::Lambda };
    let definitions = if syntax == Syntax::Lambda { DEFINITIONS } else { "" };
    let reason = Derivations::read(&Source::new("", format!("{case}\n{definitions}")), syntax)
        .map(|file| file.check(Derivations::LIMITS).next().unwrap().reason.unwrap());
    reason.unwrap_or_else(|error| error).to_string()
}

#[test]
fn each_fault_has_its_reason() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/course/tests/reasons.txt");
    let kept = std::fs::read_to_string(path).unwrap();
    let files = kept.split("\n\n").map(|case| case.lines().next().unwrap());
    let fresh: Vec<_> = files.map(|file| format!("{file}\n{}", diagnostic(file))).collect();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(path, fresh.join("\n\n") + "\n").unwrap();
    }
    for (kept, fresh) in kept.trim_end().split("\n\n").zip(fresh) {
        assert_eq!(kept, fresh);
    }
}
