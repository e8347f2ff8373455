//! Checks derivations that a person wrote.
//!
//! `file` makes trees of what the reader found, `block` goes through a block's steps, `judge` decides
//! on each with the help of `search`, and `explain` says why one is wrong.

mod arrow;
mod axiom;
mod block;
mod cells;
pub(super) mod definitions;
mod derivations;
mod explain;
pub(super) mod file;
pub(super) mod instructions;
mod judge;
mod mismatch;
mod near_miss;
mod reason;
mod search;
mod show;
mod standard;
mod strategy;

pub(super) use block::{BlockFault, Effort};
pub use derivations::Verdict;
pub(crate) use derivations::{Checked, Derivations};
