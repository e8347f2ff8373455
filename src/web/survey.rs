//! Reads a program without running it, as the page asks after every edit.

use serde_json::{Value, json};

use super::check::as_derivation;
use super::marks::Offsets;
use super::program::Script;
use crate::session::Steps;
use crate::session::words::Choice;

/// The most warnings that are marked.
const MOST_MARKS: usize = 100;

/// What is wrong with it, where its expressions start, and what its settings come to.
pub(super) fn survey(program: &Script) -> Result<Value, String> {
    let (dialect, settings) = program.settings()?;
    let offsets = Offsets::new(&program.text);
    let (marks, starts): (Value, Value) = match program.read(dialect, &settings) {
        Ok(reading) => (
            reading.warnings.iter().take(MOST_MARKS).map(|it| offsets.mark(it)).collect(),
            reading.expressions.iter().map(|it| offsets.of(it.line(), 1)).collect(),
        ),
        Err(error) => {
            (json!([offsets.mark_with(&error, as_derivation(&program.source()))]), json!([]))
        }
    };
    let plan = settings.plan(dialect);
    let steps = if plan.takes_whole_steps() { Steps::Whole } else { Steps::Small };
    let strategy = settings.strategy.unwrap_or(plan.strategy()).word();
    Ok(json!({ "marks": marks, "starts": starts, "steps": steps.word(), "strategy": strategy }))
}
