//! What `batch` and `collide` share: their options, and the way from jobs to rows.

mod rows;
mod stream;
mod warnings;

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::task::Poll;
use std::time::{Duration, Instant};

use super::failure::{Failure, reason};
use super::options::{Evaluation, Parsing, checked};
use super::progress::{self, Progress};
use super::{Destination, Exit, Output, Throttle, interrupt, report};
use crate::batch::{Feeder, Pool, Shard, Turn, threads};
use crate::session::{Settings, Status};

use rows::RowCounts;
pub(super) use rows::{Rows, Worker};
pub(super) use stream::Stream;
use warnings::Warnings;

/// How long the writer waits for rows before it looks at Ctrl-C and the progress bar.
pub(super) const TICK: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
#[command(mut_arg("max-steps", |limit| limit.default_value("1000000")))]
pub(super) struct Table {
    #[command(flatten)]
    pub parsing: Parsing,
    /// The number of threads, which never changes the output [default: all cores]
    #[arg(short, long, value_name = "N", help_heading = "Work")]
    #[arg(value_parser = clap::value_parser!(u16).range(0..=1024), allow_negative_numbers = true)]
    jobs: Option<u16>,
    /// Do only rows K, K+N, K+2N, … counting from 1
    #[arg(long, value_name = "K/N", default_value = "1/1", help_heading = "Work")]
    pub shard: Shard,
    #[command(flatten)]
    pub evaluation: Evaluation,
    /// Print an object for each row
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Sum the rows up by status, on standard error
    #[arg(long, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    destination: Destination,
}

/// What the thread that makes the jobs tells the one that writes the rows.
#[derive(Default)]
pub(super) struct Forecast {
    /// About how many rows there will be, or 0 if that is unknown.
    pub rows: AtomicU64,
    failure: OnceLock<Failure>,
}

impl Table {
    pub fn settings(&self) -> Result<Settings, Failure> {
        checked(&[&self.parsing, &self.evaluation])
    }

    /// Does `work` on each job that `feed` makes from `input`, and writes the rows in order.
    pub fn fill<J: Send + Sync + 'static>(
        &self,
        (input, settings): (&Path, Settings),
        feed: impl FnOnce(&mut Feeder<'_, J, Rows>, &Forecast) -> Result<(), Failure> + Send + 'static,
        work: impl Fn(&mut Worker, &J, &mut Turn<'_, J, Rows>) + Clone + Send + 'static,
    ) -> Result<Exit, Failure> {
        let mut output = self.destination.open(&[input.into()])?;
        // Only a pipe can keep this thread from seeing Ctrl-C and saving the rows.
        let _hold = (!output.is_pipe()).then(interrupt::hold);
        let (start, forecast) = (Instant::now(), Arc::<Forecast>::default());
        let theirs = Arc::clone(&forecast);
        let (dialect, json) = (self.parsing.dialect(input), self.json);
        let pool = Pool::start(
            threads(self.jobs),
            move |feeder| _ = feed(feeder, &theirs).map_err(|failure| theirs.failure.set(failure)),
            move || {
                let mut worker = Worker::new(&settings, dialect, json);
                move |job: &J, turn: &mut Turn<'_, J, Rows>| work(&mut worker, job, turn)
            },
        );
        let pool = pool.map_err(|error| no_thread(&error))?;
        let (tally, whole) = write(pool, &mut output, &forecast)?;
        if self.stats {
            report::line(&tally.summary(start.elapsed()));
        }
        let exit = if !whole {
            Failure::Interrupted.report()
        } else if let Some(failure) = forecast.failure.get() {
            failure.report()
        } else {
            output.finish()?;
            let bad_lines = tally.of(Status::SyntaxError) > 0;
            return Ok(if bad_lines { Exit::BadInput } else { Exit::Normal });
        };
        if tally.rows() > 0 {
            output.salvage("the rows so far are")?;
        }
        Ok(exit)
    }
}

pub(super) fn no_thread(error: &std::io::Error) -> Failure {
    Failure::new(format!("cannot start a thread: {}", reason(error)))
        .with_hint("ask for fewer with --jobs")
}

/// Writes the rows as they come, and says whether Ctrl-C let it write them all.
fn write<J: Send + Sync + 'static>(
    mut pool: Pool<J, Rows>,
    output: &mut Output,
    forecast: &Forecast,
) -> Result<(RowCounts, bool), Failure> {
    let (mut tally, mut throttle) = (RowCounts::default(), Throttle::default());
    let (mut progress, on_terminal) = (Progress::start(), output.is_terminal());
    let mut warnings = Warnings::default();
    while !interrupt::pressed() {
        match pool.take(TICK) {
            Poll::Pending => {}
            // Ctrl-C also ends the program that feeds a pipe, which looks like the end of input.
            Poll::Ready(None) => return Ok((tally, !interrupt::pressed())),
            Poll::Ready(Some(rows)) => {
                if on_terminal {
                    progress::clear();
                }
                warnings.show(&rows.warnings);
                rows.errors.iter().for_each(|error| throttle.diagnostic(error));
                output.write_lines(&rows.text)?;
                tally.add(&rows.tally);
            }
        }
        match forecast.rows.load(Relaxed) {
            // Someone may be typing the terms.
            0 if on_terminal => {}
            total => progress.show(tally.rows(), (total > 0).then_some(total), "rows"),
        }
    }
    Ok((tally, false))
}
