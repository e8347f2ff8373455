//! `srl compile`.

use std::io::Write;

use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::input::Input;
use crate::cli::options::{Printing, SizeLimit, settings};
use crate::cli::output::Destination;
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
    printing: Printing<true>,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(Args { input, size, printing, destination }: Args) -> Result<Exit, Failure> {
    let expressions = input.read()?;
    let mut output = destination.open(&input.paths())?;
    let style = settings(&[&printing, &size]).style(Notation::Srl);
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in expressions {
        Failure::if_interrupted()?;
        let machine = Machine::new(&*expression.term(style.notation)?, Options::default());
        match machine.display(&style) {
            Ok(text) => printing.write(text, &mut output)?,
            Err(error) => {
                output.flush()?;
                exit = exit.max(throttle.ending(
                    &error.into(),
                    Some(&expression.place),
                    &Limits::default(),
                ));
            }
        }
    }
    output.finish_if_used()?;
    Ok(exit)
}
