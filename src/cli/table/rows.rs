//! Making rows, on a worker's thread.

use std::io::Write;
use std::ops::ControlFlow;
use std::time::Duration;

use crate::batch::{Piece, Turn};
use crate::cli::dialect::Dialect;
use crate::cli::evaluator::{Evaluation, Evaluator};
use crate::cli::outcome::{Outcome, figure, speed};
use crate::cli::reader::Subject;
use crate::cli::status::Status;
use crate::{Diagnostic, Limits, Machine, Notation};

/// Consecutive rows, ready to be written.
#[derive(Default)]
pub(in crate::cli) struct Rows {
    pub(super) text: Vec<u8>,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) tally: Tally,
}

impl Rows {
    fn add(&mut self, lines: &[usize], outcome: &Outcome<'_>, format: Format) {
        let written = match format {
            Format::Columns => columns(lines, outcome, &mut self.text),
            Format::Json(limits) => outcome.write_json(lines, &limits, &mut self.text),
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
        self.text.capacity() + self.errors.len() * ERROR + size_of::<Self>()
    }
}

#[derive(Clone, Copy)]
enum Format {
    Columns,
    /// With the limits that its messages name.
    Json(Limits),
}

pub(in crate::cli) struct Worker {
    evaluator: Evaluator,
    format: Format,
}

impl Worker {
    pub(super) fn new<const STEPS: u64>(
        how: Evaluation<STEPS>,
        dialect: Dialect,
        json: bool,
    ) -> Self {
        let mut evaluator = how.evaluator(dialect, Notation::Srl);
        evaluator.style.canonical = true;
        let format = if json { Format::Json(evaluator.limits) } else { Format::Columns };
        Self { evaluator, format }
    }

    /// Adds the row for `subject`, which comes from `lines` of the input.
    pub fn row<J>(
        &mut self,
        lines: &[usize],
        subject: Result<Subject, Diagnostic>,
        turn: &mut Turn<'_, J, Rows>,
    ) {
        let outcome = match subject {
            Ok(subject) => self.evaluator.evaluate(subject, stand_aside(turn)),
            Err(error) => {
                turn.piece.errors.push(error.clone());
                Outcome::invalid(error)
            }
        };
        turn.piece.add(lines, &outcome, self.format);
    }

    /// Adds the row for the term that `load` puts in the machine.
    pub fn reduction<J>(
        &mut self,
        lines: &[usize],
        load: impl FnOnce(&mut Machine),
        turn: &mut Turn<'_, J, Rows>,
    ) {
        let outcome = self.evaluator.reduce(load, stand_aside(turn));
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

fn columns(lines: &[usize], outcome: &Outcome<'_>, text: &mut Vec<u8>) -> std::io::Result<()> {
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
pub(super) struct Tally {
    /// By status.
    rows: [u64; Status::ALL.len()],
    steps: u64,
}

impl Tally {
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
