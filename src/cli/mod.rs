//! The command line: one file a command, and the pieces that they share.

mod commands;
mod ending;
mod exit;
mod failure;
mod homework;
mod input;
mod interrupt;
mod json;
mod options;
mod output;
mod program_input;
mod progress;
mod report;
mod signal;
mod stats;
mod table;
mod usage;

use std::process::ExitCode;

use clap::Parser;

use commands::{Cli, dispatch};
use exit::Exit;
use failure::Failure;
use input::Input;
use output::{Destination, Output};
use report::Throttle;

/// Runs the `srl` command.
#[must_use]
pub fn main() -> ExitCode {
    signal::install();
    let exit = Cli::try_parse().map_or_else(usage::explain, dispatch);
    match exit.unwrap_or_else(|failure| failure.report()) {
        Exit::Interrupted => signal::die(),
        exit => ExitCode::from(exit as u8),
    }
}
