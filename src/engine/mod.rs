//! Reducing an expression: by the paper's small steps, by a textbook's whole ones, or by FL's own.

pub(crate) mod ending;
pub(crate) mod fl;
mod scheme;
mod strategy;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
pub(crate) mod whole;

pub use strategy::Strategy;
pub(crate) use tree::Rule;
pub(crate) use whole::{Inside, Known, Move, Options, Place, Redex, Reduction};
