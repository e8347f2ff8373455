//! Making rows, on a worker's thread.

use std::io::Write;
use std::ops::ControlFlow;
use std::time::Duration;

use crate::batch::{Piece, TermLine, Turn};
use crate::cli::json;
use crate::cli::stats::{figure, speed};
use crate::engine::{Ending, Engine, Text};
use crate::session::{Dialect, Outcome, Settings, Status};
use crate::{Diagnostic, Style};

/// Consecutive rows, ready to be written.
#[derive(Default)]
pub(in crate::cli) struct Rows {
    pub(super) text: Vec<u8>,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) tally: RowCounts,
}

impl Rows {
    fn add(&mut self, lines: &[usize], outcome: &Outcome<Text<'_>>, format: RowFormat) {
        let written = match format {
            RowFormat::Columns => columns(lines, outcome, &mut self.text),
            RowFormat::Json => json::write(outcome, lines, &mut self.text),
        };
        written.expect("writing to memory cannot fail");
        self.tally.rows[outcome.status() as usize] += 1;
        self.tally.steps += outcome.cost.steps();
    }
}

impl Piece for Rows {
    fn bytes(&self) -> usize {
        /// About the size of a diagnostic, whose texts are short.
        const ERROR: usize = 512;
        self.text.capacity() + (self.errors.len() + self.warnings.len()) * ERROR + size_of::<Self>()
    }
}

#[derive(Clone, Copy)]
enum RowFormat {
    Columns,
    Json,
}

pub(in crate::cli) struct Worker {
    engine: Engine,
    format: RowFormat,
}

impl Worker {
    pub(super) fn new(settings: &Settings, dialect: Dialect, json: bool) -> Self {
        let format = if json { RowFormat::Json } else { RowFormat::Columns };
        let mut plan = settings.plan(dialect);
        // Results are written alike whenever they are equal, whatever the dialect.
        plan.style = Style { canonical: true, ..plan.portable_style() };
        Self { engine: Engine::new(plan), format }
    }

    /// Adds the row for a line of the input.
    pub fn row<J>(&mut self, line: &TermLine, turn: &mut Turn<'_, J, Rows>) {
        let outcome = match line.parse() {
            Ok(expression) => {
                turn.piece.warnings.extend_from_slice(&expression.warnings);
                self.engine.evaluate(&expression.subject, stand_aside(turn))
            }
            Err(error) => Outcome::invalid(error),
        };
        turn.piece.warnings.extend_from_slice(&outcome.warnings);
        if let Ending::Invalid(error) = &outcome.ending {
            turn.piece.errors.push(error.clone());
        }
        turn.piece.add(&[line.number()], &outcome, self.format);
    }

    /// Adds the row for the term that `load` puts in the engine.
    pub fn reduction<J>(
        &mut self,
        lines: &[usize],
        load: impl FnOnce(&mut Engine),
        turn: &mut Turn<'_, J, Rows>,
    ) {
        load(&mut self.engine);
        let outcome = self.engine.finish(stand_aside(turn));
        turn.piece.add(lines, &outcome, self.format);
    }
}

/// Only a slow term is polled.
fn stand_aside<J>(turn: &mut Turn<'_, J, Rows>) -> impl FnMut(u64) -> ControlFlow<()> {
    |_| {
        turn.stand_aside();
        ControlFlow::Continue(())
    }
}

fn columns(
    lines: &[usize],
    outcome: &Outcome<Text<'_>>,
    text: &mut Vec<u8>,
) -> std::io::Result<()> {
    let mut column = |field: &str| {
        text.extend_from_slice(field.as_bytes());
        text.push(b'\t');
    };
    let mut digits = itoa::Buffer::new();
    for &line in lines {
        column(digits.format(line));
    }
    column(outcome.status().name());
    column(digits.format(outcome.cost.steps()));
    match &outcome.result {
        Some(result) => writeln!(text, "{result}"),
        None => writeln!(text),
    }
}

#[derive(Default)]
pub(super) struct RowCounts {
    /// By status.
    rows: [u64; Status::ALL.len()],
    steps: u64,
}

impl RowCounts {
    pub fn add(&mut self, other: &Self) {
        self.rows.iter_mut().zip(other.rows).for_each(|(rows, more)| *rows += more);
        self.steps += other.steps;
    }

    pub fn rows(&self) -> u64 {
        self.rows.iter().sum()
    }

    pub fn of(&self, status: Status) -> u64 {
        self.rows[status as usize]
    }

    /// The table of `--stats`.
    pub fn summary(&self, time: Duration) -> String {
        let mut lines = vec![figure("rows", self.rows())];
        let seen = Status::ALL.into_iter().filter(|&status| self.of(status) > 0);
        lines.extend(seen.map(|status| figure(&format!("  {}", status.name()), self.of(status))));
        lines.extend([figure("steps", self.steps), speed("rows", self.rows(), time)]);
        lines.join("\n")
    }
}
