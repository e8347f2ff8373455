//! `srl batch`.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use crate::batch::{Feeder, Shard};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::input;
use crate::cli::table::{Forecast, Rows, Table, TermLine, Terms};

/// Reduce one term a line, and print one row a term
///
/// A row is line, status, steps and result, separated by tabs. Rows come in input order, each as
/// soon as it is known, and the limits hold for each term.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl batch terms.srl
  srl batch terms.lam --max-steps 1e4 --shard 2/8 -o part2.tsv")]
pub(super) struct Args {
    /// One term a line; - is standard input
    file: PathBuf,
    #[command(flatten)]
    table: Table,
}

pub(super) fn run(Args { file, table }: Args) -> Result<Exit, Failure> {
    let terms = Terms::new(&file, input::open(&file)?, table.parsing);
    let (shard, bytes) = (table.shard, file.metadata().map_or(0, |metadata| metadata.len()));
    table.fill(
        &file,
        move |feeder, forecast| feed(terms, shard, bytes, feeder, forecast),
        |worker, line, turn| {
            worker.row(line, turn);
        },
    )
}

/// Passes on the shard's lines. `bytes` is the length of the input, or 0 if that is unknown.
fn feed(
    mut terms: Terms,
    shard: Shard,
    bytes: u64,
    feeder: &mut Feeder<'_, TermLine, Rows>,
    forecast: &Forecast,
) -> Result<(), Failure> {
    let mut place = 0;
    while terms.read()? {
        forecast.rows.store(shard.len(terms.lines_in(bytes)), Relaxed);
        while let Some(line) = terms.next_term() {
            if shard.holds(place) && !feeder.push(line) {
                return Ok(());
            }
            place += 1;
        }
        // The next read may wait for a program that is waiting for these rows.
        if !feeder.flush() {
            return Ok(());
        }
    }
    forecast.rows.store(shard.len(place), Relaxed);
    Ok(())
}
