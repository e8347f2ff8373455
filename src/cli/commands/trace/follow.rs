//! Writes traces, and reports how each ended.

use super::options::TraceFormat;
use crate::Stop;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::cli::report::{self, Throttle};
use crate::cli::{ending, interrupt};
use crate::engine::ending::Ending;
use crate::session::{Expression, Settings};
use crate::trace::{Conclusion, Document, DocumentError, Traced};

/// Writes the trace of one expression by itself.
pub(in crate::cli) fn follow(
    expression: &Expression,
    settings: &Settings,
    format: TraceFormat,
    output: &mut Output,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let kind = format.kind(None, output, settings)?;
    let mut document = Document::new(kind, "srl trace", &settings.detail, output);
    let exit = add(&mut document, expression, settings, throttle)?;
    document.close()?;
    Ok(exit)
}

/// Adds the trace of one expression to `document`.
pub(super) fn add(
    document: &mut Document,
    expression: &Expression,
    settings: &Settings,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let mut hint = None;
    let reword = |end: &mut Conclusion, steps: u64| {
        end.message = ending::message(&end.ending, &settings.limits);
        if let (Some(message), Ending::Stopped(Stop::StepLimit)) = (&mut end.message, &end.ending) {
            let (next, limit) = (steps + 1, steps.saturating_mul(2));
            let hint = hint.insert(format!("go on with --from {next} --max-steps {limit}"));
            message.extend(["; ", hint]);
        }
    };
    let task = (&expression.subject, expression.plan(settings));
    let Traced { end, parts } = match document.add(task, |_| interrupt::poll(), reword) {
        Ok(traced) => traced,
        Err(DocumentError::Io(error)) => return Err(error.into()),
        Err(DocumentError::Input(error)) => return Err(error.into()),
        Err(DocumentError::NoInside(why)) => {
            throttle.error(&format!("{}: {why}", expression.place), None);
            return Ok(Exit::BadInput);
        }
    };
    for warning in &end.warnings {
        throttle.diagnostic(warning);
    }
    if let (Some(hint), Some(message)) = (hint, ending::message(&end.ending, &settings.limits)) {
        throttle.error(&format!("{}: {message}", expression.place), Some(&hint));
    } else {
        throttle.ending(&end.ending, Some(&expression.place), &settings.limits);
    }
    note_parts(&parts);
    note_value(&end);
    Ok(end.ending.status().into())
}

/// Says what the variables of an opened γ step stand for.
pub(in crate::cli) fn note_parts(parts: &[(String, String)]) {
    for (name, meaning) in parts {
        report::note(&format!("{name} stands for {meaning}"), None);
    }
}

/// Gives the value of Scheme or FL. One that was asked for is in the trace itself.
pub(in crate::cli) fn note_value(end: &Conclusion) {
    if let Some(value) = end.value.as_ref().filter(|_| !end.is_value_asked) {
        report::note(&format!("the result encodes {value}"), None);
    }
}
