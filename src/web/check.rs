//! Checks the derivations of a program, and tells the page each verdict as it comes, or marks them.

use serde_json::{Value, json};

use super::Asker;
use super::marks::{Offsets, Remedy};
use super::program::{MOST_ROWS, Script};
use super::survey::MOST_MARKS;
use crate::course::{Derivations, Verdict};
use crate::session::words::Choice;
use crate::session::{Dialect, Prelude, Session, Settings};
use crate::{Diagnostic, Limits, Source};

/// The notations that a derivation can be in.
pub(super) const NOTATIONS: [Dialect; 4] =
    [Dialect::Lambda, Dialect::Srl, Dialect::Compact, Dialect::Colon];

/// Gives the marks on what cannot be read, or is suspect. The blocks that can be read are checked.
pub(super) fn check(program: &Script, asker: &Asker) -> Result<Value, String> {
    let (dialect, settings) = footing(program)?;
    let (source, offsets) = (program.source(), Offsets::new(&program.text));
    let file = match Session::new(&settings).derivations(&source, dialect) {
        Ok(file) => file,
        Err(error) => return Ok(json!([offsets.mark_with(&error, as_derivation(&source))])),
    };
    let blocks = file.check_with(settings.limits, || asker.poll());
    if blocks.len() > MOST_ROWS {
        let error = source.error(0..1, format!("a page takes {MOST_ROWS} derivations at most"));
        return Ok(json!([offsets.mark(&error)]));
    }
    for block in blocks {
        asker.send(&row(&block.name, block.verdict, block.reason.as_ref(), &offsets));
    }
    let mut remedy = file.errors.first().and_then(|_| as_derivation(&source));
    let faults = file.errors.iter().chain(file.warnings.iter().filter(|_| settings.warnings));
    Ok(faults.take(MOST_MARKS).map(|it| offsets.mark_with(it, remedy.take())).collect())
}

/// A row for each question of `handout`.
pub(super) fn mark(program: &Script, handout: &str, asker: &Asker) -> Result<Value, String> {
    let (dialect, settings) = footing(program)?;
    let sheet = Session::new(&settings).sheet(&Source::new("handout", handout), dialect);
    let mut sheet =
        sheet.map_err(|it| format!("line {} of the handout: {}", it.line(), it.message()))?;
    sheet.limits = Limits { time: None, ..settings.limits };
    let offsets = Offsets::new(&program.text);
    let rows = sheet.mark_with(&program.source(), || asker.poll()).into_iter().map(|grade| {
        let mut row = row(&grade.question, grade.verdict, grade.reason.as_ref(), &offsets);
        (row["score"], row["points"]) = (grade.score.into(), grade.points.into());
        row
    });
    Ok(rows.collect())
}

/// Its settings, with the defaults of `srl check`.
fn footing(program: &Script) -> Result<(Dialect, Settings), String> {
    let (dialect, mut settings) = program.settings()?;
    if !program.has("prelude") {
        settings.prelude = Prelude::None;
    }
    settings.limits.steps = program.steps_or(&settings, Derivations::LIMITS.steps);
    Ok((dialect, settings))
}

fn row(name: &str, verdict: Verdict, reason: Option<&Diagnostic>, offsets: &Offsets) -> Value {
    let mut mark = reason.map(|reason| offsets.mark(reason));
    if let Some(mark) = &mut mark
        && matches!(verdict, Verdict::Missing | Verdict::Unfinished | Verdict::Undecided)
    {
        mark["level"] = "warning".into();
    }
    json!({ "name": name, "verdict": verdict.name(), "mark": mark })
}

/// How to have a text checked, if it holds a derivation in any of the notations.
pub(super) fn as_derivation(source: &Source) -> Option<Remedy> {
    let session = Session::new(&Settings { prelude: Prelude::None, ..Settings::default() });
    let dialect = NOTATIONS.into_iter().find(|&dialect| {
        let file = session.derivations(source, dialect).and_then(Derivations::whole);
        file.is_ok_and(|it| it.check(Derivations::LIMITS).len() > 0)
    })?;
    let label = format!("Check it as a derivation in {}", dialect.word());
    Some(Remedy { label, settings: json!({ "mode": "check", "syntax": dialect.word() }) })
}
