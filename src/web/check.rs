//! Checks the derivations of a program, and tells the page each verdict as it comes.

use serde_json::{Value, json};

use super::marks::{Offsets, Remedy};
use super::program::{MOST_ROWS, Script};
use crate::course::{Derivations, Verdict};
use crate::session::words::Choice;
use crate::session::{Dialect, Prelude};
use crate::{Limits, Source, Syntax};

/// The notations that a derivation can be in.
const NOTATIONS: [(Dialect, Syntax); 3] = [
    (Dialect::Lambda, Syntax::Lambda),
    (Dialect::Srl, Syntax::Srl),
    (Dialect::Compact, Syntax::Compact),
];

/// Gives the mark on what cannot be read, if anything cannot.
pub(super) fn check(program: &Script, tell: &mut dyn FnMut(Value)) -> Result<Value, String> {
    let (dialect, settings) = program.settings()?;
    let (source, offsets) = (program.source(), Offsets::new(&program.text));
    // The standard prelude is the page's default, which nobody has asked for.
    let mut given = crate::Program::without_prelude();
    if settings.prelude == Prelude::Church {
        given = given.with_church_prelude();
    }
    let read = match NOTATIONS.iter().find(|it| it.0 == dialect) {
        Some(&(_, syntax)) => Derivations::read_on(&given, &source, syntax).whole(),
        None => {
            Err(source.error(0..1, "a derivation is in the notation `lambda`, `compact` or `srl`"))
        }
    };
    let derivations = match read {
        Ok(derivations) => derivations,
        Err(error) => return Ok(offsets.mark_with(&error, as_derivation(&source))),
    };
    let steps = program.steps_or(&settings, Derivations::LIMITS.steps);
    let blocks = derivations.check(Limits { steps, ..settings.limits });
    if blocks.len() > MOST_ROWS {
        let error = source.error(0..1, format!("a page takes {MOST_ROWS} derivations at most"));
        return Ok(offsets.mark(&error));
    }
    for block in blocks {
        let mark = block.reason.map(|reason| {
            let mut mark = offsets.mark(&reason);
            if block.verdict != Verdict::Invalid {
                mark["level"] = "warning".into();
            }
            mark
        });
        tell(json!({ "name": block.name, "verdict": block.verdict.name(), "mark": mark }));
    }
    Ok(Value::Null)
}

/// How to have a text checked, if it holds a derivation in any of the notations.
pub(super) fn as_derivation(source: &Source) -> Option<Remedy> {
    let (dialect, _) = NOTATIONS.iter().find(|&&(_, syntax)| {
        Derivations::read(source, syntax).is_ok_and(|it| it.check(Derivations::LIMITS).len() > 0)
    })?;
    let label = format!("Check it as a derivation in {}", dialect.word());
    Some(Remedy { label, settings: json!({ "mode": "check", "syntax": dialect.word() }) })
}
