//! FL, with both of the lecture notes' semantics: reductions on FL itself, and a translation.

mod answer;
mod binders;
mod grammar;
mod loops;
mod number;
mod parser;
mod pieces;
mod program;
mod rule;
mod show;
mod stepper;
mod stuck;
mod syntax_error;
#[cfg(test)]
mod tests;
mod translation;
mod value;
mod weight;

pub(crate) use answer::Answer;
pub(crate) use parser::parse;
pub(crate) use program::Program;
pub(crate) use rule::Rule;
pub(crate) use stepper::Stepper;
