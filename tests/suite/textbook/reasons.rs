//! What is said of a wrong step or a bad file.
//!
//! In `reasons.txt`, a blank line parts the cases. The first line of each is a file, and the rest
//! is its diagnostic. `UPDATE_DOCS=1 cargo test reasons` writes what they give instead.

use crate::command::Folder;

const DEFINITIONS: &str = r"let id = \x -> x let TRUE = \x y -> x let two = \f x -> f (f x)";

fn diagnostic(case: &str) -> String {
    let (syntax, definitions) =
        if case.contains("=β") { ("srl", "") } else { ("lambda", DEFINITIONS) };
    let args = ["check", "-", "--syntax", syntax, "--no-warnings", "--message-format", "short"];
    let stderr = Folder::new().pipe(&args, &format!("{case}\n{definitions}")).stderr;
    let first = stderr.lines().next().unwrap().strip_prefix("<stdin>").unwrap();
    first.replacen(" error:", "", 1).replace("; hint:", "\nhint:")
}

#[test]
fn each_fault_has_its_reason() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/suite/textbook/reasons.txt");
    let kept = std::fs::read_to_string(path).unwrap();
    let files = kept.split("\n\n").map(|case| case.lines().next().unwrap());
    let fresh: Vec<_> = files.map(|file| format!("{file}\n{}", diagnostic(file))).collect();
    if std::env::var_os("UPDATE_DOCS").is_some_and(|value| value == "1") {
        std::fs::write(path, fresh.join("\n\n") + "\n").unwrap();
    }
    for (kept, fresh) in kept.trim_end().split("\n\n").zip(fresh) {
        assert_eq!(kept, fresh);
    }
}
