//! From text to terms.
//!
//! `parse` cuts a text into items by its grammar, `dictionary` gives their free names a meaning, and
//! `link` makes a term of one. `explain` says what is wrong with a text that the grammar rejects,
//! and `warnings` what is probably not meant in one that it accepts.

pub(crate) mod church;
mod definition;
mod dictionary;
mod explain;
pub(crate) mod fl;
mod item;
mod link;
mod notation;
mod parse;
mod program;
pub(crate) mod scheme;
mod warnings;

pub(crate) use definition::Definition;
pub(crate) use explain::with_likely_cause;
pub(crate) use item::DefinitionId;
pub use notation::Syntax;
pub use program::{Expression, Program, Reading};
