//! `srl completions`.

use std::io::Write;

use clap::CommandFactory;

use super::Cli;
use crate::cli::{Destination, Exit, Failure};

/// Print a script that completes srl's commands and options
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(srl completions bash)
  srl completions fish -o ~/.config/fish/completions/srl.fish")]
pub(super) struct CompletionsArgs {
    /// The shell that will read it
    shell: clap_complete::Shell,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(
    CompletionsArgs { shell, destination }: CompletionsArgs,
) -> Result<Exit, Failure> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "srl", &mut script);
    let mut output = destination.open(&[])?;
    output.write_all(&script)?;
    output.finish()?;
    Ok(Exit::Normal)
}
