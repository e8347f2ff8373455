//! Derivations, through the command.

mod check;
mod traces;
