//! From text to terms.
//!
//! `layout` cuts a text into items, `parse` reads each by its grammar, `explain`
//! says what is wrong with one that the grammar rejects, and `program` links them.

mod definition;
mod explain;
mod item;
mod layout;
mod lexer;
mod link;
mod parse;
mod program;
mod scope;

pub(crate) use definition::Definition;
pub(crate) use explain::with_likely_cause;
pub(crate) use item::DefinitionId;
pub use parse::Syntax;
pub use program::{Expression, Program, Reading};
