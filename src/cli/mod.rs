//! The command line: one file a command, and the pieces that they share.

mod commands;
mod dialect;
mod evaluator;
mod exit;
mod input;
mod interrupt;
mod options;
mod outcome;
mod output;
mod problem;
mod progress;
mod reader;
mod report;
mod status;
mod table;
mod usage;

use std::process::ExitCode;

use clap::Parser;

use commands::{Cli, dispatch};

/// Runs the `srl` command.
#[must_use]
pub fn main() -> ExitCode {
    interrupt::install();
    let exit = Cli::try_parse().map_or_else(usage::explain, dispatch);
    ExitCode::from(exit.unwrap_or_else(|failure| failure.report()) as u8)
}
