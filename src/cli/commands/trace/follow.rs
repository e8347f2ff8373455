//! Writes traces, and reports how each ended.

use super::options::screen;
use crate::Stop;
use crate::cli::{Exit, Failure, Output, Throttle, ending, interrupt, report};
use crate::engine::Ending;
use crate::session::{Expression, Settings};
use crate::trace::{Conclusion, Document, DocumentError, DocumentKind, Format, Traced};

/// Prints the trace of one expression by itself, as text.
pub(in crate::cli) fn follow(
    expression: &Expression,
    settings: &Settings,
) -> Result<Exit, Failure> {
    let mut output = Output::stdout();
    let kind = DocumentKind::Trace(Format::Text(screen(&output, settings)), None);
    let mut document = Document::new(kind, "", &settings.detail, &mut output);
    add(&mut document, expression, settings, &mut Throttle::default())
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
            let [from, steps] = ["from", "max-steps"].map(report::option);
            let hint = hint.insert(format!("go on with {from} {next} {steps} {limit}"));
            message.extend(["; ", hint]);
        }
    };
    let task = (&expression.subject, expression.plan(settings));
    let Traced { end, parts } = match document.add(task, |_| interrupt::poll(), reword) {
        Ok(traced) => traced,
        Err(DocumentError::Io(error)) => return Err(error.into()),
        Err(DocumentError::Input(error)) => return Err(error.into()),
        Err(DocumentError::NoInside(why)) => {
            throttle.error_at(&expression.place, &why, None);
            return Ok(Exit::BadInput);
        }
    };
    end.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
    if let (Some(hint), Some(message)) = (hint, ending::message(&end.ending, &settings.limits)) {
        throttle.error_at(&expression.place, &message, Some(&hint));
    } else {
        throttle.ending(&end.ending, Some(&expression.place), &settings.limits);
    }
    note_parts(&parts);
    note_value(&end);
    ending::note_if_strong(expression, settings);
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
