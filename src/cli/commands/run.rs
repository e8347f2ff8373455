//! `srl run`.

use std::io::Write;
use std::time::Instant;

use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::input::Input;
use crate::cli::options::{Evaluation, settings};
use crate::cli::output::{Destination, Output};
use crate::cli::report::{self, Throttle};
use crate::cli::{json, progress, stats};
use crate::session::{Evaluator, Expression, Outcome};

/// Print the result of each expression, one a line
///
/// All input is parsed before anything runs. Every expression is evaluated, and the exit code is
/// the highest of theirs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl run -e '((map)λx.((*)x)x)[1, 2, 3]'
  srl run --syntax lambda --as nat -e '(\\m n.n m) 2 10'
  srl run program.scm --stats")]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    evaluation: Evaluation,
    /// Print an object for each expression, with its status, result and statistics
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Report steps, nodes and time on standard error
    #[arg(long, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let expressions = args.input.read().inspect_err(|failure| {
        if let (Failure::Input(error), true, None) = (failure, args.json, &args.destination.output)
        {
            // The error in the input matters more than any in writing this.
            _ = json::write(&Outcome::invalid(error.clone()), &[], Output::stdout());
        }
    })?;
    let mut output = args.destination.open(&args.input.paths())?;
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in &expressions {
        Failure::if_interrupted()?;
        exit = exit.max(evaluate(expression, args, &mut output, &mut throttle)?);
        if exit == Exit::Interrupted {
            return Ok(exit);
        }
    }
    output.finish_if_used()?;
    Ok(exit)
}

fn evaluate(
    expression: &Expression,
    args: &Args,
    output: &mut Output,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let settings = settings(&[&args.input.parsing, &args.evaluation]);
    let (mut evaluator, start) = (Evaluator::new(&settings, expression.dialect), Instant::now());
    let outcome = evaluator.evaluate(expression, progress::watch());
    let time = start.elapsed();
    if args.json {
        json::write(&outcome, &[], &mut *output)?;
    } else if let Some(result) = &outcome.result {
        writeln!(output, "{result}")?;
    }
    output.flush()?;
    outcome.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
    let exit = throttle.ending(&outcome.ending, Some(&expression.place), &settings.limits);
    if args.stats {
        report::line(&stats::summary(&outcome.cost, time));
    }
    Ok(exit)
}
