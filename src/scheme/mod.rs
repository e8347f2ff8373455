//! Scheme, compiled as in Matthew Might's article, with hygiene and the forms that people write.
//!
//! Text is read as data (`reader`), and each top-level datum is resolved to a `Form` (`resolver`).
//! An expression and the definitions that it needs make a [`Program`], which has a λ-term
//! (`translation`). `check` says where a run of that term departs from Scheme.

mod binders;
mod body;
mod check;
mod datum;
mod definitions;
mod form;
mod forms;
mod grammar;
mod library;
mod plan;
mod program;
mod reader;
mod resolver;
mod symbols;
mod syntax_error;
mod top_level;
mod translation;
mod words;

pub(crate) use program::Program;
pub(crate) use top_level::{TopLevel, may_define};
