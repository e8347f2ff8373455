//! Runs every expression of a program, and tells the page each outcome as it comes.

use std::ops::ControlFlow;
use std::time::Duration;

use serde_json::{Value, json};
use web_time::Instant;

use super::marks::Offsets;
use super::program::Script;
use crate::engine::ending::Limit;
use crate::session::Outcome;
use crate::text::clip;

/// The most characters of a result that are shown. Laying out more would hold the page up.
const LONGEST: usize = 200_000;
/// The time between two reports of progress.
const PERIOD: Duration = Duration::from_millis(200);

pub(super) fn run(program: &Script, tell: &mut dyn FnMut(Value)) -> Result<Value, String> {
    let (expressions, settings) = program.expressions()?;
    let offsets = Offsets::new(&program.text);
    for expression in expressions {
        let mut told = Instant::now();
        let outcome = expression.evaluate_with(&settings, |steps| {
            if told.elapsed() > PERIOD {
                told = Instant::now();
                tell(json!({ "steps": steps }));
            }
            ControlFlow::Continue(())
        });
        tell(json!({ "steps": outcome.steps(), "outcome": describe(&outcome, &offsets) }));
    }
    Ok(Value::Null)
}

fn describe(outcome: &Outcome, offsets: &Offsets) -> Value {
    let diagnostic = outcome.ending.diagnostic();
    let marks = diagnostic.into_iter().chain(outcome.warnings());
    json!({
        "result": outcome.result().map(|text| clip(text, LONGEST)),
        "status": outcome.status().name(),
        "message": diagnostic.map(|it| it.message().into()).or_else(|| outcome.message()),
        "marks": marks.map(|it| offsets.mark(it)).collect::<Value>(),
        "limit": outcome.ending.limit().map(Limit::setting),
        "rules": outcome.rules(),
    })
}
