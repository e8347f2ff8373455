//! Checks derivations that a person wrote.
//!
//! `file` makes trees of what the reader found, `judge` decides on each step with the help of `search`, and `explain` says
//! why a step is wrong.

mod arrow;
mod axiom;
mod cells;
mod definitions;
mod derivations;
mod explain;
mod file;
mod judge;
mod mismatch;
mod near_miss;
mod reason;
mod search;
mod show;
mod standard;

pub(crate) use derivations::{Checked, Derivations, Verdict};
