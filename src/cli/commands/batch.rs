//! `srl batch`.

use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use crate::batch::{Feeder, Shard, TermLine, Terms};
use crate::cli::options::settings;
use crate::cli::table::{Forecast, Rows, Stream, Table};
use crate::cli::{Exit, Failure, input};

/// Reduce one term a line, and print one row a term
///
/// A row is line, status, steps and result, separated by tabs. Rows come in input order, each as
/// soon as it is known, and the limits hold for each term.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl batch terms.srl
  srl batch terms.lam --max-steps 1e4 --shard 2/8 -o part2.tsv")]
pub(super) struct BatchArgs {
    /// One term a line; - is standard input
    file: PathBuf,
    #[command(flatten)]
    table: Table,
}

pub(super) fn run(BatchArgs { file, table }: BatchArgs) -> Result<Exit, Failure> {
    let stream = Stream::new(&file, input::open(&file)?);
    let terms = Terms::new(&settings(&[&table.parsing]), table.parsing.dialect(&file));
    let (shard, bytes) = (table.shard, file.metadata().map_or(0, |metadata| metadata.len()));
    table.fill(
        (&file, table.settings()?),
        move |feeder, forecast| feed(stream, terms, shard, bytes, feeder, forecast),
        |worker, line, turn| {
            worker.row(line, turn);
        },
    )
}

/// Passes on the shard's lines. `bytes` is the length of the input, or 0 if that is unknown.
fn feed(
    mut stream: Stream,
    mut terms: Terms,
    shard: Shard,
    bytes: u64,
    feeder: &mut Feeder<'_, TermLine, Rows>,
    forecast: &Forecast,
) -> Result<(), Failure> {
    let mut place = 0;
    while stream.read()? {
        forecast.rows.store(shard.len(stream.lines_in(bytes)), Relaxed);
        while let Some(line) = stream.next_line() {
            let Some(line) = terms.take(line) else { continue };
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
    Stream::conclude(&terms);
    Ok(())
}
