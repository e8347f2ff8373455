//! An outcome as a line of `--json`.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::ending;
use crate::engine::{Cost, Outcome, Text};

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

/// Writes it, led by the `lines` of a batch's row.
pub(super) fn write(
    outcome: &Outcome<Text<'_>>,
    lines: &[usize],
    mut out: impl Write,
) -> io::Result<()> {
    let record = Record {
        line: lines.first().copied().filter(|_| lines.len() == 1),
        lines: (lines.len() > 1).then_some(lines),
        status: outcome.status().name(),
        result: outcome.result.as_ref(),
        steps: outcome.steps(),
        rules: &outcome.cost,
        peak_nodes: outcome.cost.peak_nodes(),
        message: ending::message(&outcome.ending, &outcome.limits),
    };
    serde_json::to_writer(&mut out, &record)?;
    out.write_all(b"\n")
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.rules())
    }
}
