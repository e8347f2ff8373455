//! `srl repl`.

mod command;
mod completion;
mod event;
mod keyboard;
mod last_result;
mod options;
mod perform;
mod pipe;
mod state;
mod stepping;
mod terminal;
mod workspace;

use std::path::PathBuf;

use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::{interrupt, report};
use keyboard::Keyboard;
use options::Options;
use state::Repl;

/// Reduce expressions as you type them, trace them and step through them
///
/// Type :help for the commands. On piped input there is no prompt, and the exit code is the
/// highest of any entry's.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl repl examples/church.srl
  srl repl --syntax scheme")]
pub(super) struct Args {
    /// Files to load first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub(super) fn run(args: Args) -> Result<Exit, Failure> {
    args.options.settings().check().map_err(Failure::new)?;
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
    let parsing = args.options.parsing;
    let mut repl = Repl::new(args.options);
    let mut files = args.files.iter();
    let mut highest = Exit::Normal;
    while !repl.has_quit && (is_terminal || highest != Exit::Interrupted) {
        let outcome = if let Some(path) = files.next() {
            repl.load(path, parsing.dialect(path))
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
