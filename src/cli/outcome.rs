//! What came of one expression, as text, as JSON and as statistics.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::time::Duration;

use indicatif::HumanCount;
use serde::{Serialize, Serializer};

use super::problem::Problem;
use super::status::Status;
use crate::fl::Stepper;
use crate::{Diagnostic, Limits, Printed, Rule, Stats};

/// An undefined result has both a text and a problem.
pub(super) struct Outcome<'a> {
    pub result: Option<Text<'a>>,
    pub problem: Option<Problem>,
    pub cost: Cost,
}

/// A result. A term is written straight from the graph, since its text may be huge.
pub(super) enum Text<'a> {
    Term(Printed<'a>),
    Value(String),
}

pub(super) enum Cost {
    Machine(Stats),
    Fl(Box<Stepper>),
}

/// A line of `--json`.
#[derive(Serialize)]
struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lines: Option<&'a [usize]>,
    status: &'static str,
    result: Option<&'a Text<'a>>,
    steps: u64,
    rules: &'a Cost,
    peak_nodes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

impl<'a> Outcome<'a> {
    pub fn new(result: Result<Text<'a>, Problem>, cost: Cost) -> Self {
        match result {
            Ok(text) => Self { result: Some(text), problem: None, cost },
            Err(problem) => Self { result: None, problem: Some(problem), cost },
        }
    }

    pub fn invalid(error: Diagnostic) -> Self {
        Self::new(Err(Problem::Invalid(error)), Cost::Machine(Stats::default()))
    }

    pub fn status(&self) -> Status {
        self.problem.as_ref().map_or(Status::Normal, Problem::status)
    }

    /// Writes its line of `--json`, led by the `lines` of a batch's row.
    pub fn write_json(
        &self,
        lines: &[usize],
        limits: &Limits,
        mut out: impl Write,
    ) -> io::Result<()> {
        let record = Record {
            line: lines.first().copied().filter(|_| lines.len() == 1),
            lines: (lines.len() > 1).then_some(lines),
            status: self.status().name(),
            result: self.result.as_ref(),
            steps: self.cost.steps(),
            rules: &self.cost,
            peak_nodes: self.cost.peak_nodes(),
            message: self.problem.as_ref().map(|problem| problem.message(limits)),
        };
        serde_json::to_writer(&mut out, &record)?;
        out.write_all(b"\n")
    }
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Term(term) => term.fmt(f),
            Self::Value(value) => f.write_str(value),
        }
    }
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Cost {
    pub fn steps(&self) -> u64 {
        match self {
            Self::Machine(stats) => stats.steps(),
            Self::Fl(stepper) => stepper.steps(),
        }
    }

    fn peak_nodes(&self) -> usize {
        match self {
            Self::Machine(stats) => stats.peak_nodes(),
            Self::Fl(stepper) => stepper.peak_nodes(),
        }
    }

    /// The rules that were used, and how often.
    fn rules(&self) -> impl Iterator<Item = (&'static str, u64)> {
        let all: Vec<_> = match self {
            Self::Machine(stats) => {
                Rule::ALL.iter().map(|&it| (it.name(), stats.count(it))).collect()
            }
            Self::Fl(stepper) => stepper.counts().map(|(it, count)| (it.name(), count)).collect(),
        };
        all.into_iter().filter(|&(_, count)| count > 0)
    }

    /// The table of `--stats`.
    pub fn summary(&self, time: Duration) -> String {
        let mut rows = vec![figure("steps", self.steps())];
        rows.extend(self.rules().map(|(name, count)| figure(&format!("  {name}"), count)));
        rows.push(figure("peak nodes", self.peak_nodes() as u64));
        rows.push(speed("steps", self.steps(), time));
        rows.join("\n")
    }
}

impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.rules())
    }
}

/// A line of `--stats`.
pub(super) fn figure(label: &str, count: u64) -> String {
    format!("{label:<15}{:>15}", HumanCount(count).to_string())
}

/// The last lines of `--stats`.
pub(super) fn speed(unit: &str, count: u64, time: Duration) -> String {
    let rate = u128::from(count) * 1_000_000_000 / time.as_nanos().max(1);
    let rate = figure(&format!("{unit} a second"), rate.try_into().unwrap_or(u64::MAX));
    format!("{:<15}{:>15.6}\n{rate}", "seconds", time.as_secs_f64())
}
