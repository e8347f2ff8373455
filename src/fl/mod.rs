//! FL, with both of the lecture notes' semantics: reductions on FL itself, and a translation.

mod layout;
mod parser;
mod program;
mod rule;
mod scope;
mod show;
mod stepper;
mod stuck;
mod syntax_error;
#[cfg(test)]
mod tests;
mod translation;
mod value;

pub(crate) use rule::Rule;
pub(crate) use stepper::Stepper;

use crate::church::code::Code;
use crate::term::Expr;
use crate::text::{Diagnostic, Source};

/// Translates the expression of `source`, if it has one, and gives the byte at which it starts.
pub(crate) fn compile(
    source: &Source,
    code: &mut Code,
) -> Result<Option<(usize, Expr)>, Diagnostic> {
    let Some(program) = parser::parse(source)? else { return Ok(None) };
    let start = program.span(program.root()).start;
    Ok(Some((start, translation::translate(&program, source, code)?)))
}
