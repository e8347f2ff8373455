//! `srl run`.

use std::io::Write;
use std::time::Instant;

use crate::cli::evaluator::Evaluation;
use crate::cli::exit::{Exit, Failure};
use crate::cli::input::Input;
use crate::cli::outcome::Outcome;
use crate::cli::output::{Destination, Output};
use crate::cli::reader::Expression;
use crate::cli::report::{self, Throttle};
use crate::cli::{interrupt, progress};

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

pub(super) fn run(mut args: Args) -> Result<Exit, Failure> {
    args.input.parsing = args.evaluation.suit(args.input.parsing);
    let expressions = args.input.read().inspect_err(|failure| {
        if let (Failure::Input(error), true, None) = (failure, args.json, &args.destination.output)
        {
            let limits = args.evaluation.limits.limits();
            // The error in the input matters more than any in writing this.
            _ = Outcome::invalid(error.clone()).write_json(&[], &limits, Output::stdout());
        }
    })?;
    let mut output = args.destination.open(&args.input.paths())?;
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in &expressions {
        interrupt::check()?;
        exit = exit.max(evaluate(expression, &args, &mut output, &mut throttle)?);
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
    let mut evaluator =
        args.evaluation.evaluator(expression.dialect, expression.dialect.notation());
    let (subject, limits) = (expression.subject(evaluator.style.notation), evaluator.limits);
    let start = Instant::now();
    let outcome = evaluator.evaluate(subject, progress::watch());
    let time = start.elapsed();
    if args.json {
        outcome.write_json(&[], &limits, &mut *output)?;
    } else if let Some(result) = &outcome.result {
        writeln!(output, "{result}")?;
    }
    output.flush()?;
    if let Some(problem) = &outcome.problem {
        problem.report(Some(&expression.place), &limits, throttle);
    }
    if args.stats {
        report::line(&outcome.cost.summary(time));
    }
    Ok(outcome.status().exit())
}
