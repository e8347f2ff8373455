//! `srl trace`.

use super::exit::{Exit, Failure};

/// Print every step
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit, Failure> {
    Err(Failure::new("`srl trace` is not built yet"))
}
