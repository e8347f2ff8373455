//! Marks as rows, for a spreadsheet, and for the services that collect homework.

use std::io::{self, Write};
use std::path::Path;

use serde_json::json;

use crate::cli::homework::{ReasonRecord, cell};
use crate::cli::input;
use crate::course::Grade;

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum MarkFormat {
    /// The file, the question, the verdict and the score, with tabs between
    Rows,
    /// An object for each row, with the reason in it
    Json,
    /// A line for each file, with a column for each question and the total
    Csv,
    /// Gradescope's results.json, for one file
    Gradescope,
    #[value(help = "PrairieLearn's results.json, for one file")]
    Prairielearn,
}

impl MarkFormat {
    /// Such a format holds one file's marks, and a wrong answer is no failure of the command.
    pub fn is_for_a_service(self) -> bool {
        matches!(self, Self::Gradescope | Self::Prairielearn)
    }

    /// Writes the grades of one file.
    pub fn write(
        self,
        path: &Path,
        grades: &[Grade],
        is_first: bool,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let (file, score) = (cell(path), sum(grades, |it| it.score));
        let text = |it: &Grade| {
            let reason = it.reason.as_ref().map(|reason| format!(": {reason}"));
            it.verdict.name().to_owned() + &reason.unwrap_or_default()
        };
        match self {
            Self::Rows => grades.iter().try_for_each(|it| {
                writeln!(out, "{file}\t{}\t{}\t{}", it.question, it.verdict.name(), it.score)
            }),
            Self::Json => grades.iter().try_for_each(|it| {
                let row = json!({
                    "file": input::name(path), "question": it.question, "verdict": it.verdict.name(),
                    "score": it.score, "points": it.points, "reason": it.reason.as_ref().map(ReasonRecord::from),
                });
                writeln!(out, "{row}")
            }),
            Self::Csv => {
                if is_first {
                    let names: Vec<_> = grades.iter().map(|it| it.question.as_str()).collect();
                    writeln!(out, "file,{},total", names.join(","))?;
                }
                // In some countries a semicolon parts the cells.
                let quoted = file.contains([',', ';', '"']).then(|| format!("\"{}\"", file.replace('"', "\"\"")));
                let scores: Vec<_> = grades.iter().map(|it| it.score.to_string()).collect();
                writeln!(out, "{},{},{score}", quoted.unwrap_or(file), scores.join(","))
            }
            Self::Gradescope => {
                let tests = grades.iter().map(|it| {
                    let visibility = if it.is_hidden { "after_published" } else { "visible" };
                    json!({ "name": it.question, "score": it.score, "max_score": it.points, "output": text(it), "visibility": visibility })
                });
                writeln!(out, "{:#}", json!({ "score": score, "tests": tests.collect::<Vec<_>>() }))
            }
            Self::Prairielearn => {
                let tests = grades.iter().map(|it| {
                    json!({ "name": it.question, "points": it.score, "max_points": it.points, "output": text(it) })
                });
                let points = sum(grades, |it| it.points);
                let share = if points > 0.0 { score / points } else { 0.0 };
                writeln!(out, "{:#}", json!({ "gradable": true, "score": share, "tests": tests.collect::<Vec<_>>() }))
            }
        }
    }
}

/// Rounded, so that 0.1 and 0.2 make 0.3.
fn sum(grades: &[Grade], of: impl Fn(&Grade) -> f64) -> f64 {
    (grades.iter().map(of).sum::<f64>() * 1e6).round() / 1e6
}
