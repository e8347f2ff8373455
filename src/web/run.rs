//! Runs every expression of a program, and tells the page each outcome as it comes.

use std::time::Duration;

use serde_json::{Value, json};
use web_time::Instant;

use super::Asker;
use super::marks::Offsets;
use super::program::Script;
use crate::Term;
use crate::engine::Limit;
use crate::engine::tree::{Vocabulary, load_bare};
use crate::session::{Expression, Outcome, Status};
use crate::text::clip;
use crate::trace::EqualNames;

/// The most definitions that a result is said to equal.
const MOST_NAMES: usize = 4;
/// The most characters of a result that are shown. Laying out more would hold the page up.
const LONGEST: usize = 200_000;
/// The time between two reports of progress.
const PERIOD: Duration = Duration::from_millis(200);

pub(super) fn run(program: &Script, asker: &Asker) -> Result<Value, String> {
    let (expressions, settings) = program.expressions()?;
    let (offsets, mut known) = (Offsets::new(&program.text), EqualNames::default());
    for expression in expressions.iter().take_while(|_| !asker.has_given_up()) {
        let (mut engine, mut told) = (expression.engine(&settings), Instant::now());
        let mut outcome = engine.outcome(&expression.subject, |steps| {
            if told.elapsed() > PERIOD {
                told = Instant::now();
                asker.send(&json!({ "steps": steps }));
            }
            asker.poll()
        });
        // A term that is not of the type that was asked for is still worth seeing.
        if settings.encoding.is_some() && outcome.status() == Status::Undefined {
            outcome.result = engine.text().ok().map(|text| text.to_string());
        }
        let mut told = describe(&outcome, &offsets);
        told["names"] = other_names(outcome.term(), expression, &mut known).into();
        asker.send(&json!({ "steps": outcome.steps(), "outcome": told }));
    }
    Ok(Value::Null)
}

/// The numeral and the definitions that the result of `of` equals.
pub(super) fn other_names(
    result: Option<&Term>,
    of: &Expression,
    known: &mut EqualNames,
) -> Vec<String> {
    let result = result.filter(|it| it.size() <= EqualNames::NODES);
    let Some((result, definitions)) = result.zip(of.subject.definitions()) else { return vec![] };
    let numeral = load_bare(result, &mut Vocabulary::default()).numeral();
    let numeral = numeral.filter(|_| of.dialect.notation().is_pure()).map(|it| it.to_string());
    let equal = known.of(result, definitions).into_iter().take(MOST_NAMES).map(String::from);
    numeral.into_iter().chain(equal).collect()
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
