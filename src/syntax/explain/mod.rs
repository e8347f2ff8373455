//! What to tell someone whose text a grammar rejects.
//!
//! pest knows only which of its rules failed, so the item is walked again, a lexeme at a time.

mod fault;
mod guess;
mod respell;
mod walk;

use super::Syntax;
use super::layout::Extent;
use super::lexer::Lexer;
use crate::text::{Cause, Diagnostic, Source, escape};

/// The error for an item that the grammar matched for only `offset` bytes.
pub(super) fn rejected(
    source: &Source,
    syntax: Syntax,
    item: &Extent,
    offset: usize,
) -> Diagnostic {
    let text = source.text();
    let Some(fault) = walk::first_fault(text, syntax, item) else {
        let at = item.span.start + offset;
        return source.error(at..at + 1, "this is not valid here");
    };
    let mut error = source.error(fault.span(), fault.message());
    let is_last = Lexer::new(text, item.span.end..text.len(), syntax).next().is_none();
    if is_last && fault.is_at_end() {
        error = error.because(Cause::Incomplete);
    }
    let respelled = (!syntax.is_pure() && fault.is_spelling())
        .then(|| respell::around(text, &item.span, fault.span().start))
        .flatten();
    error = error.with_hint(match respelled {
        Some(spelling) => format!("write `{spelling}`"),
        None => fault.hint(syntax),
    });
    with_likely_cause(error, source, None)
}

/// Adds a hint if `source` seems to have been damaged, or to be in another notation than the one
/// that was `tried`. That need not be given if it is a [`Syntax`], since those are found by parsing.
pub(crate) fn with_likely_cause(
    error: Diagnostic,
    source: &Source,
    tried: Option<&str>,
) -> Diagnostic {
    if let Some(hint) = damage(source, &error) {
        error.with_hint(hint)
    } else if let Some(name) = guess::other_notation(source, tried) {
        error.suggesting(name)
    } else {
        error
    }
}

/// How the text around an error seems to have suffered from the way it was saved.
fn damage(source: &Source, error: &Diagnostic) -> Option<&'static str> {
    let (near, _) = error.excerpt();
    let lost_lambda = near.split('?').skip(1).any(|after| {
        let rest = after.trim_start_matches(char::is_alphanumeric);
        rest.len() < after.len() && rest.starts_with('.')
    });
    if near.contains(&escape("\x1b[")) {
        Some("the text holds a terminal's colour codes; save it without them")
    } else if near.contains("Î»") {
        Some("`Î»` is a `λ` whose UTF-8 was taken for Windows-1252; save the original as UTF-8")
    } else if lost_lambda || near.contains(char::REPLACEMENT_CHARACTER) {
        Some("the encoding may have lost a `λ` here; save the text as UTF-8, or write `\\` for `λ`")
    } else if source.is_guessed() && near.chars().any(|c| !c.is_ascii() && c != '…') {
        Some("the text is not UTF-8, so its encoding was taken for Windows-1252; save it as UTF-8")
    } else {
        None
    }
}
