//! The commands that take a program, and what all commands share.

mod compile;
mod equal;
#[cfg(unix)]
mod files;
mod input;
#[cfg(unix)]
mod interrupt;
mod limits;
mod loops;
mod run;
mod streams;
#[cfg(unix)]
mod terminal;
mod usage;

use crate::command::Folder;

/// Runs `srl` in an empty folder, and asserts all that it leaves behind.
#[track_caller]
fn check(args: &[&str], code: i32, stdout: &str, stderr: &str) {
    Folder::new().check(args, code, stdout, stderr);
}

/// Counts down for ever, in constant space and through ever new states.
const ENDLESS: &str = "((?)λf.λn.(((zero)n)done)(f)((-)n)1)-1";

/// A term whose normal form has `2^n` leaves, all `leaf`, but whose graph is small.
fn doubled(n: usize, leaf: &str) -> String {
    format!("(λd.{}{leaf})λx.((p)x)x", "(d)".repeat(n))
}
