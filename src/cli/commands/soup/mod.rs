//! `srl soup`.

mod network;
mod options;
mod run;
mod snapshots;

use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::RecvTimeoutError;

pub(super) use network::{NetworkArgs, run as network};
pub(super) use options::SoupArgs;
use options::{Collisions, Start};
use run::{Experiment, Report};
use snapshots::Snapshots;

use crate::batch::{Relay, Terms, relay, threads};
use crate::cli::options::settings;
use crate::cli::progress::{self, Progress};
use crate::cli::table::{Stream, TICK, no_thread};
use crate::cli::{Destination, Exit, Failure, Output, Throttle, input, interrupt};
use crate::soup::{Chemistry, History, Plot, Population, Row, Soup};

/// The most rows of one run that wait for those of the runs before it.
const BACKLOG: u64 = 1 << 14;

pub(super) fn run(args: &SoupArgs) -> Result<Exit, Failure> {
    let experiment = prepare(args)?;
    let mut output = args.destination.open(&args.start.files)?;
    let plot =
        args.plot.clone().map(|path| Destination { output: Some(path) }.open(&args.start.files));
    let plot = plot.transpose()?;

    let mut histories = Vec::new();
    let runs = usize::try_from(args.runs.shard.len(args.runs.count)).unwrap_or(usize::MAX);
    let backlog = (experiment.collisions / experiment.every).min(BACKLOG) as usize + 4;
    let written = relay(
        threads(args.runs.jobs).min(runs),
        backlog,
        args.runs.seeds().enumerate().take_while(|_| !interrupt::pressed()),
        |(place, seed), reports| {
            let is_drawn = args.plot.is_some() && place < Plot::MAX_RUNS;
            if let Err(failure) = experiment.run(seed, is_drawn.then(History::default), reports) {
                _ = reports.send(Report::Failure(failure));
            }
        },
        |relay| {
            let written = write(relay, &mut output, &mut histories, &experiment, args);
            experiment.is_abandoned.store(true, Relaxed);
            written
        },
    );
    let _hold =
        (!output.is_pipe() && !plot.as_ref().is_some_and(Output::is_pipe)).then(interrupt::hold);
    let failure = written.map_err(|error| no_thread(&error))??;
    let failure = failure.or_else(|| Failure::if_interrupted().err());
    let exit = failure.as_ref().map_or(Exit::Normal, Failure::report);
    let end = |output: Output, what: &str| -> Result<(), Failure> {
        if failure.is_none() {
            output.finish()?;
        } else {
            output.salvage(what)?;
        }
        Ok(())
    };
    end(output, "the rows so far are")?;
    if let Some(mut plot) = plot {
        write!(plot, "{}", Plot(&histories))?;
        end(plot, "the plot so far is")?;
    }
    Ok(exit)
}

/// Reads the files, and checks all that can be checked before the first row.
fn prepare(args: &SoupArgs) -> Result<Experiment, Failure> {
    let [plot, rows] =
        [&args.plot, &args.destination.output].map(|path| std::path::absolute(path.as_ref()?).ok());
    if plot.is_some() && plot == rows {
        return Err(Failure::new("--plot and --output name the same file"));
    }
    let ((population, chemistry), collisions) =
        (read(&args.start, &args.collisions)?, args.runs.collisions);
    Soup::new(&population, &chemistry, 0)?;
    let snapshots =
        args.snapshots.as_ref().map(|it| Snapshots::open(it, &args.runs, &args.start.files));
    Ok(Experiment {
        population,
        chemistry,
        collisions,
        every: args.every.unwrap_or((collisions / 100).max(1)),
        snapshots: snapshots.transpose()?,
        done: 0.into(),
        is_abandoned: false.into(),
    })
}

fn read(start: &Start, collisions: &Collisions) -> Result<(Population, Chemistry), Failure> {
    let mut terms =
        Terms::new(&settings(&[&start.parsing]), start.parsing.dialect(&start.files[0]));
    let (mut population, mut throttle, mut bad_lines) = (Population::new(), Throttle::default(), 0);
    for path in &start.files {
        terms.dialect = start.parsing.dialect(path);
        let stream = Stream::new(path, input::open(path)?);
        bad_lines += stream.population(&mut terms, &mut throttle, |it| population.admit(&it))?;
    }
    drop(throttle);
    Stream::conclude(&terms);
    if bad_lines > 0 && !start.skip_bad_lines {
        let lines = if bad_lines == 1 { "line is" } else { "lines are" };
        return Err(Failure::new(format!(
            "the soup is not started, since {bad_lines} {lines} bad"
        ))
        .with_hint("to start without the bad lines, add --skip-bad-lines"));
    }
    Ok((population, collisions.chemistry(&terms)?))
}

/// Writes the rows as they come. It returns what went wrong in a run, and fails if writing does.
fn write(
    mut relay: Relay<Report>,
    output: &mut Output,
    histories: &mut Vec<History>,
    experiment: &Experiment,
    args: &SoupArgs,
) -> Result<Option<Failure>, Failure> {
    let total = experiment.collisions.saturating_mul(args.runs.shard.len(args.runs.count));
    let (mut progress, on_terminal) = (Progress::start(), output.is_terminal());
    if !args.json {
        let header = Row::default().fields().map(|(name, _)| name).join("\t") + "\n";
        output.write_lines(header.as_bytes())?;
    }
    // Only a pipe can keep this thread from seeing Ctrl-C and saving the rows.
    let _hold = (!output.is_pipe()).then(interrupt::hold);
    loop {
        match relay.take(TICK) {
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Ok(Report::Failure(failure)) => return Ok(Some(failure)),
            Ok(Report::History(history)) => histories.push(history),
            Ok(Report::Row(row)) => {
                if on_terminal {
                    progress::clear();
                }
                output.write_lines(line(&row, args.json).as_bytes())?;
            }
        }
        progress.show(experiment.done.load(Relaxed), Some(total), "collisions");
    }
}

fn line(row: &Row, json: bool) -> String {
    if json {
        format!("{{{}}}\n", row.fields().map(|(name, it)| format!("\"{name}\":{it}")).join(","))
    } else {
        row.fields().map(|(_, it)| it.to_string()).join("\t") + "\n"
    }
}
