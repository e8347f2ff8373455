//! `srl repl`.

use super::exit::{Exit, Failure};

/// Read and reduce interactively
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit, Failure> {
    Err(Failure::new("`srl repl` is not built yet"))
}
