//! What a class does with terms.

mod check;
#[cfg(test)]
mod tests;

pub(crate) use check::{Checked, Derivations, Verdict};
