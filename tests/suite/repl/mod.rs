//! The REPL.

mod piped;
#[cfg(unix)]
mod terminal;
