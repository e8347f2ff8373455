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
#[cfg(feature = "cli")]
pub(crate) use explain::with_likely_cause;
#[cfg(feature = "cli")]
pub(crate) use item::DefinitionId;
pub use parse::Syntax;
pub use program::{Expression, Program, Reading};
pub(crate) use text::{Cause, escape, quote};
pub use text::{Diagnostic, Source};
#[cfg(feature = "cli")]
pub(crate) use text::{Lines, clip, is_safe};
