//! From text to terms.
//!
//! `parse` cuts a text into items by its grammar, `dictionary` gives their free names a meaning, and
//! `link` makes a term of one. `explain` says what is wrong with a text that the grammar rejects,
//! and `warnings` what is probably not meant in one that it accepts. `derivation` finds the terms in a
//! file of derivations, and has them read in the same way.

pub(crate) mod church;
mod definition;
pub(crate) mod derivation;
mod dictionary;
mod explain;
pub(crate) mod fl;
mod item;
mod link;
mod notation;
mod parse;
mod places;
mod program;
pub(crate) mod scheme;
#[cfg(test)]
mod tests;
mod warnings;

pub(crate) use definition::Definition;
pub(crate) use explain::with_likely_cause;
pub(crate) use item::DefinitionId;
pub use notation::Syntax;
pub(crate) use parse::latex::is_latex;
pub use program::{Expression, Program, Reading};
