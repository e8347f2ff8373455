//! Reads a program without running it, as the page asks after every edit.

use serde_json::{Value, json};

use super::check::as_derivation;
use super::marks::Offsets;
use super::program::Program;
use crate::Strategy;
use crate::session::Steps;
use crate::session::words::Choice;

/// The most warnings that are marked.
const MOST_MARKS: usize = 100;

/// What is wrong with it, where its expressions start, and what its settings come to.
pub(super) fn survey(program: &Program) -> Result<Value, String> {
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
    let steps = settings.whole_steps(dialect).map_or(Steps::Small, |_| Steps::Whole);
    let is_by_value = settings.options(dialect).strategy == Strategy::Value;
    let usual = if is_by_value { "value" } else { "normal" };
    let strategy = settings.strategy.map_or(usual, Choice::word);
    Ok(json!({ "marks": marks, "starts": starts, "steps": steps.word(), "strategy": strategy }))
}
