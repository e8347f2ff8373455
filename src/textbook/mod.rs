//! The λ-calculus as courses teach it: whole β steps, strategies, and derivations.
//!
//! A [`Reduction`] takes whole steps on a tree, and the [`Machine`](crate::Machine) carries each
//! one out by the paper's small ones. [`Derivations`] checks the steps that a person wrote.

mod check;
mod strategy;
#[cfg(test)]
mod tests;
mod tree;
mod whole;

pub(crate) use check::{Checked, Derivations, Verdict, definitions_of};
pub use strategy::Strategy;
pub(crate) use tree::Rule;
pub(crate) use whole::{Inside, Known, Move, Options, Place, Redex, Reduction};
