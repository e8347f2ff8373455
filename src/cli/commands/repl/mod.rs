//! `srl repl`.

mod command;
mod completion;
mod environment;
mod keyboard;
mod last_result;
mod options;
mod perform;
mod pipe;
mod state;
mod stepping;
mod terminal;

use std::path::PathBuf;

use crate::cli::options::{Detailing, Evaluation, Parsing};
use crate::cli::{Exit, Failure, interrupt, report};
use crate::session::words::Choice;
use keyboard::Keyboard;
use options::{Given, STATS};
use state::Repl;

/// Reduce expressions as you type them, trace them and step through them
///
/// Type :help for the commands. On piped input there is no prompt, and the exit code is the
/// highest of any entry's.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl repl examples/church.srl
  srl repl --syntax scheme")]
pub(super) struct ReplArgs {
    /// Files to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    parsing: Parsing,
    #[command(flatten)]
    evaluation: Evaluation,
    #[arg(long, help = STATS.help, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    detail: Detailing,
}

pub(super) fn run(args: &ReplArgs) -> Result<Exit, Failure> {
    let options = Given::new(&[&args.parsing, &args.evaluation, &args.detail]);
    let options = options.with(STATS.name, args.stats.word())?;
    options.settings().check().map_err(Failure::new)?;
    report::IS_IN_REPL.store(true, std::sync::atomic::Ordering::Relaxed);
    let mut keyboard = Keyboard::open()?;
    let is_terminal = keyboard.is_terminal();
    // At a terminal, Ctrl-C stops what is running and never the session.
    let _hold = is_terminal.then(interrupt::hold);
    if is_terminal {
        report::line(concat!(
            "srl ",
            env!("CARGO_PKG_VERSION"),
            ". Type :help for help, Ctrl-D to leave."
        ));
    }
    let mut repl = Repl::new(options);
    let mut files = args.files.iter();
    let mut highest = Exit::Normal;
    while !repl.has_quit && (is_terminal || highest != Exit::Interrupted) {
        let outcome = if let Some(path) = files.next() {
            repl.load(path, args.parsing.dialect(path))
        } else if let Some(entry) = keyboard.entry(&mut repl)? {
            entry.and_then(|entry| repl.perform(entry))
        } else {
            break;
        };
        highest = highest.max(match outcome {
            Err(Failure::ClosedPipe) => return Err(Failure::ClosedPipe),
            Err(failure) => failure.report(),
            Ok(exit) => exit,
        });
    }
    Ok(if is_terminal { Exit::Normal } else { highest })
}
