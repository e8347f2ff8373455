//! Reading programs.

mod definitions;
mod diagnostics;
mod files;
mod hints;
mod pasted;
mod prelude;
mod scale;
mod warnings;

use srl::{Diagnostic, Program, Reading, Source, Syntax};

use crate::command::{Output, srl};

fn read(syntax: Syntax, text: &str) -> Result<Reading, Diagnostic> {
    Program::new().read(&Source::new("p", text), syntax)
}

/// Each SRL program prints its results, and nothing else.
#[track_caller]
fn check_results(cases: &[(&str, &str)]) {
    for (program, results) in cases {
        let expected = Output { code: 0, stdout: format!("{results}\n"), stderr: String::new() };
        assert_eq!(srl(&["run", "-e", program]), expected, "{program}");
    }
}
