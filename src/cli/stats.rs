//! The table of `--stats`.

use std::time::Duration;

use indicatif::HumanCount;

use crate::engine::Cost;

/// The table for one run.
pub(super) fn summary(cost: &Cost, time: Duration) -> String {
    let mut rows = vec![figure("steps", cost.steps())];
    rows.extend(cost.rules().into_iter().map(|(name, count)| figure(&format!("  {name}"), count)));
    rows.push(figure("peak nodes", cost.peak_nodes() as u64));
    rows.push(speed("steps", cost.steps(), time));
    rows.join("\n")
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
