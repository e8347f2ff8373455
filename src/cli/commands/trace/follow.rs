//! The trace of one expression, in any dialect.

use super::options::{FormatArg, Shown};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::cli::report::{self, Throttle};
use crate::cli::{ending, interrupt};
use crate::ending::Status;
use crate::session::{Expression, Settings};
use crate::trace::Trace;

/// Writes the trace of one expression, and reports how it ended.
pub(in crate::cli) fn follow(
    expression: &Expression,
    settings: &Settings,
    shown: &Shown,
    format: FormatArg,
    output: &mut Output,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let (mut tracer, poll) = (expression.tracer(settings, shown.expand)?, |_| interrupt::poll());
    let plan = shown.plan(format, settings, expression.dialect);
    let mut trace = Trace::new(format.to(output, settings), plan, output);
    let (ending, steps) = (trace.follow(&mut tracer, poll)?, tracer.steps());
    let (value, ending) = expression.conclude(tracer, ending, settings, poll);
    let status = ending.status();
    match ending::message(&ending, &settings.limits) {
        Some(message) if status == Status::StepLimit => {
            let (next, limit) = (steps + 1, steps.saturating_mul(2));
            let hint = format!("go on with --from {next} --max-steps {limit}");
            trace.end(status.name(), Some(&format!("{message}; {hint}")))?;
            throttle.error(&format!("{}: {message}", expression.place), Some(&hint));
        }
        message => {
            trace.end(status.name(), message.as_deref())?;
            throttle.ending(&ending, Some(&expression.place), &settings.limits);
        }
    }
    if let Some(value) = value {
        report::note(&format!("the result encodes {value}"), None);
    }
    Ok(status.into())
}
