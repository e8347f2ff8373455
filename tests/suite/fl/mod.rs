//! FL programs, under both semantics.

mod agreement;
pub mod choices;
mod errors;
mod loops;
mod scale;
mod steps;
mod values;

use srl::session::{Dialect, Outcome, Semantics, Session, Settings};
use srl::{Limits, Source};

use crate::command::{Folder, Output};

const SEMANTICS: [&str; 2] = ["operational", "translation"];

fn run(program: &str, semantics: &str, options: &[&str]) -> Output {
    let args = [&["run", "p.fl", "--semantics", semantics], options].concat();
    Folder::new().with("p.fl", program).srl(&args)
}

/// Without the command, for many programs.
fn evaluate(program: &str, semantics: Semantics, steps: u64) -> Outcome {
    let mut settings = Settings::default();
    (settings.semantics, settings.limits) = (Some(semantics), Limits::steps(steps));
    let reading = Session::new(&settings).read(&Source::new("p.fl", program), Dialect::Fl);
    reading.unwrap().expressions[0].evaluate(&settings)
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
