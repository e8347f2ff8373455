//! FL programs, under both semantics.

mod agreement;
mod errors;
mod scale;
mod values;

use crate::command::{Folder, Output};

const SEMANTICS: [&str; 2] = ["operational", "translation"];

fn run(program: &str, semantics: &str, options: &[&str]) -> Output {
    let args = [&["run", "p.fl", "--semantics", semantics], options].concat();
    Folder::new().with("p.fl", program).srl(&args)
}

/// Under each of these semantics, each program prints its value and nothing else happens.
#[track_caller]
fn check(semantics: &[&str], cases: &[(&str, &str)]) {
    for (program, value) in cases {
        let expected = Output { code: 0, stdout: format!("{value}\n"), stderr: String::new() };
        for semantics in semantics {
            assert_eq!(run(program, semantics, &[]), expected, "{semantics}: {program:.200}");
        }
    }
}
