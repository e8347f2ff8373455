//! The teaching language FL: its programs, and their translation to the λ-calculus.

mod binders;
mod grammar;
mod parser;
pub(crate) mod program;
mod syntax_error;
mod translation;

pub(crate) use parser::parse;
pub(crate) use program::FlProgram;
