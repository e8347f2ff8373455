//! From text to terms.
//!
//! `text` decodes, `layout` cuts a text into items, `parse` reads each by its grammar, `explain`
//! says what is wrong with one that the grammar rejects, and `program` links them.

#[cfg(feature = "cli")]
mod definition;
mod explain;
mod item;
mod layout;
mod lexer;
mod link;
pub(crate) mod nesting;
mod parse;
mod program;
mod scope;
mod text;

#[cfg(feature = "cli")]
pub(crate) use definition::Definition;
pub(crate) use explain::with_likely_cause;
#[cfg(feature = "cli")]
pub(crate) use item::DefinitionId;
pub(crate) use public::*;
pub(crate) use text::{Cause, Lines, escape, quote};

pub mod public {
    pub use super::parse::Syntax;
    pub use super::program::{Expression, Program, Reading};
    pub use super::text::{Diagnostic, Source};
}
