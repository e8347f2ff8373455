//! The command line.

mod graph;
mod repl;
mod trace;

/// Runs the `srl` command.
#[must_use]
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::FAILURE
}
