//! `srl graph`.

use super::exit::{Exit, Failure};

/// Draw the graph
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit, Failure> {
    Err(Failure::new("`srl graph` is not built yet"))
}
