//! Checks the derivations of a program, and tells the page each verdict as it comes, or marks them.

use serde_json::{Value, json};

use super::Asker;
use super::marks::{Offsets, Remedy};
use super::program::{MOST_ROWS, Script};
use super::survey::MOST_MARKS;
use crate::course::{Derivations, Sheet, Verdict};
use crate::session::words::Choice;
use crate::session::{Dialect, Prelude, Settings};
use crate::{Diagnostic, Limits, Program, Source, Syntax};

/// The notations that a derivation can be in.
pub(super) const NOTATIONS: [(Dialect, Syntax); 4] = [
    (Dialect::Lambda, Syntax::Lambda),
    (Dialect::Srl, Syntax::Srl),
    (Dialect::Compact, Syntax::Compact),
    (Dialect::Colon, Syntax::Colon),
];

/// Gives the marks on what cannot be read, or is suspect. The blocks that can be read are checked.
pub(super) fn check(program: &Script, asker: &Asker) -> Result<Value, String> {
    let (dialect, settings) = program.settings()?;
    let (source, offsets) = (program.source(), Offsets::new(&program.text));
    let (given, syntax, limits) = match footing(program, dialect, &settings) {
        Ok(footing) => footing,
        Err(why) => {
            return Ok(json!(
                [offsets.mark_with(&source.error(0..1, why), as_derivation(&source))]
            ));
        }
    };
    let file = Derivations::read_on(&given, &source, syntax);
    let blocks = file.check_with(limits, || asker.poll());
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
    let (dialect, settings) = program.settings()?;
    let (given, syntax, limits) = footing(program, dialect, &settings)?;
    let mut sheet = Sheet::read(&given, &Source::new("handout", handout), syntax)
        .map_err(|it| format!("line {} of the handout: {}", it[0].line(), it[0].message()))?;
    sheet.limits = Limits { time: None, ..limits };
    let offsets = Offsets::new(&program.text);
    let rows = sheet.mark_with(&program.source(), || asker.poll()).into_iter().map(|grade| {
        let mut row = row(&grade.question, grade.verdict, grade.reason.as_ref(), &offsets);
        (row["score"], row["points"]) = (grade.score.into(), grade.points.into());
        row
    });
    Ok(rows.collect())
}

/// What derivations start from, their notation, and the limits on each search.
fn footing(
    program: &Script,
    dialect: Dialect,
    settings: &Settings,
) -> Result<(Program, Syntax, Limits), &'static str> {
    let given = match settings.prelude {
        Prelude::Church => Program::new().with_church_prelude(),
        // As for the command, there is none unless one is asked for.
        Prelude::Standard if program.has("prelude") => Program::new(),
        _ => Program::without_prelude(),
    };
    let found = NOTATIONS.iter().find(|it| it.0 == dialect);
    let &(_, syntax) = found.ok_or("a derivation is in `lambda`, `compact`, `srl` or `colon`")?;
    let steps = program.steps_or(settings, Derivations::LIMITS.steps);
    Ok((given, syntax, Limits { steps, ..settings.limits }))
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
    let (dialect, _) = NOTATIONS.iter().find(|&&(_, syntax)| {
        Derivations::read(source, syntax).is_ok_and(|it| it.check(Derivations::LIMITS).len() > 0)
    })?;
    let label = format!("Check it as a derivation in {}", dialect.word());
    Some(Remedy { label, settings: json!({ "mode": "check", "syntax": dialect.word() }) })
}
