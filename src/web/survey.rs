//! Reads a program without running it, as the page asks after every edit.

use serde_json::{Value, json};

use super::check::as_derivation;
use super::marks::Offsets;
use super::program::Script;
use crate::engine::{Method, Subject};
use crate::session::words::Choice;
use crate::session::{Expression, Steps};

/// The most warnings that are marked.
pub(super) const MOST_MARKS: usize = 100;

/// What is wrong with it, what its expressions are, and what its settings come to.
pub(super) fn survey(program: &Script) -> Result<Value, String> {
    let (dialect, settings) = program.settings()?;
    let (source, offsets) = (program.source(), Offsets::new(&program.text));
    let describe = |it: &Expression| {
        let text = match &it.subject {
            Subject::Parsed(parsed, _) => source.text().get(parsed.span()),
            Subject::Scheme(scheme) => source.text().get(scheme.form.whole.clone()),
            Subject::Fl(_) | Subject::Term(_) => Some(source.text()),
        };
        json!({ "start": offsets.of(it.line(), 1), "text": text.unwrap_or_default() })
    };
    let (marks, expressions): (Value, Value) = match program.read(dialect, &settings) {
        Ok(reading) => (
            reading.warnings.iter().take(MOST_MARKS).map(|it| offsets.mark(it)).collect(),
            reading.expressions.iter().map(describe).collect(),
        ),
        Err(error) => (json!([offsets.mark_with(&error, as_derivation(&source))]), json!([])),
    };
    let plan = settings.plan(dialect);
    let steps = match plan.method {
        Method::Small { .. } => Some(Steps::Small.word()),
        Method::Whole { .. } => Some(Steps::Whole.word()),
        Method::Fl => None,
    };
    let strategy = settings.strategy.unwrap_or(plan.strategy()).word();
    Ok(json!({ "marks": marks, "expressions": expressions, "steps": steps, "strategy": strategy }))
}
