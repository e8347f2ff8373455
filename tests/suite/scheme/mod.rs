//! Scheme programs, compiled and run by the command.

mod compile;
mod errors;
mod generated;
mod library;
mod scale;
mod values;
mod warnings;

use crate::command::{Folder, Output};

fn srl(command: &str, program: &str, options: &[&str]) -> Output {
    Folder::new().with("p.scm", program).srl(&[&[command, "p.scm"], options].concat())
}

/// Each program prints its lines, and nothing else happens.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (program, lines) in cases {
        let expected = Output { code: 0, stdout: format!("{lines}\n"), stderr: String::new() };
        assert_eq!(srl("run", program, &[]), expected, "{program:.200}");
    }
}
