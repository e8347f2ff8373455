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
use crate::{Diagnostic, Notation};

/// Consecutive rows, ready to be written.
#[derive(Default)]
pub(in crate::cli) struct Rows {
    pub(super) text: Vec<u8>,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) tally: Tally,
}

impl Piece for Rows {
    fn bytes(&self) -> usize {
        /// About the size of a diagnostic, whose texts are short.
        const ERROR: usize = 512;
        self.text.capacity() + self.errors.len() * ERROR + size_of::<Self>()
    }
}

pub(in crate::cli) struct Worker {
    evaluator: Evaluator,
    json: bool,
}

impl Worker {
    pub(super) fn new<const STEPS: u64>(
        how: Evaluation<STEPS>,
        dialect: Dialect,
        json: bool,
    ) -> Self {
        let mut evaluator = how.evaluator(dialect, Notation::Srl);
        evaluator.style.canonical = true;
        Self { evaluator, json }
    }

    /// Adds the row for `subject`, which comes from `lines` of the input.
    pub fn row<J>(
        &mut self,
        lines: &[usize],
        subject: Result<Subject, Diagnostic>,
        turn: &mut Turn<'_, J, Rows>,
    ) {
        let limits = self.evaluator.limits;
        let outcome = match subject {
            // Only a slow term is polled.
            Ok(subject) => self.evaluator.evaluate(subject, |_| {
                turn.stand_aside();
                ControlFlow::Continue(())
            }),
            Err(error) => {
                turn.piece.errors.push(error.clone());
                Outcome::invalid(error)
            }
        };
        let Rows { text, tally, .. } = &mut turn.piece;
        let written = if self.json {
            outcome.write_json(lines, &limits, text)
        } else {
            columns(lines, &outcome, text)
        };
        written.expect("writing to memory cannot fail");
        tally.rows[outcome.status() as usize] += 1;
        tally.steps += outcome.cost.steps();
    }
}

fn columns(lines: &[usize], outcome: &Outcome<'_>, text: &mut Vec<u8>) -> std::io::Result<()> {
    lines.iter().try_for_each(|line| write!(text, "{line}\t"))?;
    let (status, steps) = (outcome.status().name(), outcome.cost.steps());
    match &outcome.result {
        Some(result) => writeln!(text, "{status}\t{steps}\t{result}"),
        None => writeln!(text, "{status}\t{steps}\t"),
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
