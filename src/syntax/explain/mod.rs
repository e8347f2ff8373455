//! What to tell someone whose text a grammar rejects.
//!
//! pest knows only which of its rules failed, so the item is walked again, a lexeme at a time.

mod fault;
mod guess;
mod respell;
mod walk;

pub(crate) use guess::other_notation;

use super::layout::Extent;
use super::lexer::Lexer;
use super::{Cause, Diagnostic, Source, Syntax};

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
    match damage(source, fault.span().start) {
        Some(hint) => error.with_hint(hint),
        None => with_other_notation(error, source),
    }
}

pub(super) fn with_other_notation(error: Diagnostic, source: &Source) -> Diagnostic {
    match other_notation(source) {
        Some(name) => error.with_hint(format!("this looks like what `--syntax {name}` reads")),
        None => error,
    }
}

/// How the text around `at` seems to have suffered from being saved in the wrong encoding.
fn damage(source: &Source, at: usize) -> Option<&'static str> {
    let text = source.text();
    let near =
        &text[text.floor_char_boundary(at.saturating_sub(16))..text.ceil_char_boundary(at + 16)];
    let lost_lambda = near.split('?').skip(1).any(|after| {
        let rest = after.trim_start_matches(char::is_alphanumeric);
        rest.len() < after.len() && rest.starts_with('.')
    });
    if near.contains("Î»") {
        Some("`Î»` is a `λ` whose UTF-8 was taken for Windows-1252; save the original as UTF-8")
    } else if lost_lambda || near.contains(char::REPLACEMENT_CHARACTER) {
        Some("the encoding may have lost a `λ` here; save the text as UTF-8, or write `\\` for `λ`")
    } else if source.is_guessed() && !near.is_ascii() {
        Some("the text is not UTF-8, so its encoding was taken for Windows-1252; save it as UTF-8")
    } else {
        None
    }
}
