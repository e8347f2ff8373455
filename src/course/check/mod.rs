//! Checks derivations that a person wrote.
//!
//! `file` reads them, `judge` decides on each step with the help of `search`, and `explain` says
//! why a step is wrong.

mod arrow;
mod axiom;
mod cells;
mod definitions;
mod derivations;
mod explain;
mod file;
mod grammar;
mod judge;
mod mismatch;
mod near_miss;
mod program;
mod reason;
mod search;
mod show;
mod standard;
mod term;

pub(crate) use derivations::{Checked, Derivations, Verdict};
pub(crate) use program::definitions_of;
