//! `srl compile`.

use std::io::Write;

use crate::cli::exit::{Exit, Failure};
use crate::cli::input::Input;
use crate::cli::interrupt;
use crate::cli::options::{Printing, SizeLimit};
use crate::cli::output::Destination;
use crate::cli::problem::Problem;
use crate::cli::report::Throttle;
use crate::{Limits, Machine, Notation, Options};

/// Translate each expression without reducing it
///
/// Definitions are written out in place. Scheme and FL become the λ-terms that the machine runs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl compile --syntax scheme -e '(+ 1 2)'
  srl compile program.lam --print blc -o program.blc")]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    size: SizeLimit,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(Args { input, size, printing, destination }: Args) -> Result<Exit, Failure> {
    let expressions = input.translate()?;
    let mut output = destination.open(&input.paths())?;
    let style = printing.style(Notation::Srl, size);
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in expressions {
        interrupt::check()?;
        let Some(term) = expression.subject(style.notation).term() else { continue };
        match Machine::new(&term, Options::default()).display(&style).map_err(Problem::from) {
            Ok(text) => writeln!(output, "{text}")?,
            Err(problem) => {
                output.flush()?;
                problem.report(Some(&expression.place), &Limits::default(), &mut throttle);
                exit = exit.max(problem.status().exit());
            }
        }
    }
    output.finish_if_used()?;
    Ok(exit)
}
