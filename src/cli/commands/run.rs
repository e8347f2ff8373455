//! `srl run`.

use std::io::Write;
use std::time::{Duration, Instant};

use clap::builder::ArgPredicate;

use crate::cli::ending::note_if_strong;
use crate::cli::options::{Evaluation, checked, choice, or_packed};
use crate::cli::{
    Destination, Exit, Failure, Input, Output, Throttle, interrupt, json, progress, report, stats,
};
use crate::engine::Cost;
use crate::machine::streams::Unit;
use crate::session::{Expression, Outcome, Settings, Status};

const SO_FAR: &str = "the output so far is";

/// Print the result of each expression, one a line
///
/// All input is parsed before anything runs. Every expression is evaluated, and the exit code is
/// the highest of theirs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl run -e '((map)λx.((*)x)x)[1, 2, 3]'
  srl run --syntax lambda --as nat -e '(\\m n.n m) 2 10'
  srl run program.scm --stats
  echo stressed | srl run reverse.lam --io bytes")]
#[command(mut_arg("print", or_packed))]
#[command(mut_arg("max-steps", |limit| {
    limit.default_value_if("io", ArgPredicate::IsPresent, "0").default_value_if("stream", "true", "0")
}))]
pub(super) struct RunArgs {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    evaluation: Evaluation,
    /// Apply the program to standard input as a lazy list, and write the list that results
    #[arg(long, value_name = "UNIT", value_parser = choice::<Unit>(), help_heading = "Streams")]
    #[arg(conflicts_with_all = ["json", "steps", "eta", "to", "as", "print", "stream"])]
    io: Option<Unit>,
    /// Print each element of a list on its own line, as soon as it is known
    #[arg(long, conflicts_with_all = ["json", "steps", "eta", "to"], help_heading = "Streams")]
    stream: bool,
    /// Print an object for each expression, with its status, result and statistics
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Report steps, nodes and time on standard error
    #[arg(long, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: &RunArgs) -> Result<Exit, Failure> {
    let settings = checked(&[&args.input.parsing, &args.evaluation])?;
    args.check(&settings)?;
    if let Some(unit) = args.io {
        return args.filter(unit, &settings);
    }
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
        exit = exit.max(args.evaluate(expression, &settings, &mut output, &mut throttle)?);
        if exit == Exit::Interrupted {
            break;
        }
    }
    match exit {
        Exit::Interrupted if args.stream => output.salvage(SO_FAR)?,
        Exit::Interrupted => {}
        _ => output.finish_if_used()?,
    }
    Ok(exit)
}

impl RunArgs {
    /// Refuses the options that do not go together, where that depends on their values.
    fn check(&self, settings: &Settings) -> Result<(), Failure> {
        let is_text = self.json || self.stream || settings.encoding.is_some();
        if self.evaluation.packs() && is_text {
            Err(Failure::new(
                "--print blc8 writes bytes, which --json, --as and --stream cannot hold",
            ))
        } else if (self.stream || self.io.is_some()) && settings.takes_whole_steps() {
            Err(Failure::new("--io and --stream take small steps, and this strategy has none"))
        } else {
            Ok(())
        }
    }

    fn evaluate(
        &self,
        expression: &Expression,
        settings: &Settings,
        output: &mut Output,
        throttle: &mut Throttle,
    ) -> Result<Exit, Failure> {
        let (mut engine, start) = (expression.engine(settings), Instant::now());
        let (ending, cost, time) = if !self.stream {
            let outcome = engine.evaluate(&expression.subject, progress::watch());
            let time = start.elapsed();
            if self.json {
                json::write(&outcome, &[], &mut *output)?;
            } else if let Some(result) = &outcome.result {
                self.evaluation.write(result, output)?;
            }
            output.flush()?;
            outcome.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
            (outcome.ending, outcome.cost, time)
        } else if expression.dialect.notation().is_pure() || expression.dialect.language().is_some()
        {
            let message = format!("{}: --stream needs the lists of SRL", expression.place);
            return Err(Failure::new(message).with_hint("--io streams lists that are λ-terms"));
        } else {
            let ending = engine.stream(&expression.subject, output, |_| interrupt::poll())?;
            (ending, engine.cost(), start.elapsed())
        };
        output.flush()?;
        let exit = throttle.ending(&ending, Some(&expression.place), &settings.limits);
        note_if_strong(expression, settings);
        self.report(&cost, time);
        Ok(exit)
    }

    fn filter(&self, unit: Unit, settings: &Settings) -> Result<Exit, Failure> {
        let (program, data) = self.input.program()?;
        let mut output = self.destination.open(&self.input.paths())?;
        let streams = (data, &mut output as &mut dyn Write);
        let (mut engine, start) = (program.engine(&settings.translated()), Instant::now());
        // A line of progress would break into a dialogue.
        let ending = engine.filter(&program.subject, unit, streams, |_| interrupt::poll())?;
        if ending.status() == Status::Interrupted {
            output.salvage(SO_FAR)?;
        } else {
            output.finish()?;
        }
        let exit = Throttle::default().ending(&ending, Some(&program.place), &settings.limits);
        self.report(&engine.cost(), start.elapsed());
        Ok(exit)
    }

    fn report(&self, cost: &Cost, time: Duration) {
        if self.stats {
            report::line(&stats::summary(cost, time));
        }
    }
}
