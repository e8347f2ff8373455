//! Scheme, compiled as in Matthew Might's article, with hygiene and the forms that people write.
//!
//! Text is read as data (`reader`), and each top-level datum is resolved to a `TopForm` (`resolver`).
//! An expression and the definitions that it needs make a [`SchemeProgram`], which has a λ-term
//! (`translation`).

mod binders;
mod body;
mod datum;
mod definitions;
pub(crate) mod form;
mod forms;
mod grammar;
pub(crate) mod library;
mod plan;
pub(crate) mod program;
mod reader;
mod resolver;
pub(crate) mod symbols;
mod syntax_error;
mod top_level;
mod translation;
pub(crate) mod words;

pub(crate) use program::SchemeProgram;
pub(crate) use top_level::{TopLevel, may_define};
