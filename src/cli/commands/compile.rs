//! `srl compile`.

use std::io::Write;

use crate::cli::options::{Printing, or_packed, settings};
use crate::cli::{Destination, Exit, Failure, Input, Throttle};
use crate::machine::graph::Graph;
use crate::{Limits, Notation, Printed};

/// Translate each expression without reducing it
///
/// Definitions are written out in place. Scheme and FL become the λ-terms that the machine runs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl compile --syntax scheme -e '(+ 1 2)'
  srl compile program.lam --print blc -o program.blc")]
#[command(mut_arg("print", or_packed))]
pub(super) struct CompileArgs {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(
    CompileArgs { input, printing, destination }: CompileArgs,
) -> Result<Exit, Failure> {
    let expressions = input.read()?;
    let mut output = destination.open(&input.paths())?;
    let style = settings(&[&printing]).style(Notation::Srl);
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in expressions {
        Failure::if_interrupted()?;
        let (graph, root) = Graph::of(&expression.subject.term(style.notation)?);
        match Printed::new(&graph, root, &style) {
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
