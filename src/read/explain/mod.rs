//! What to tell someone whose text a grammar rejects.

mod fault;
mod other_syntax;
mod respell;
mod surroundings;

pub(super) use other_syntax::{could_suggest, is_scheme};
use surroundings::Surroundings;

use super::Syntax;
use super::parse::Rejection;
use crate::text::{Cause, Diagnostic, Source, escape, quote};

/// `code` is what the grammar saw of `source`. Other notations are tried on it if it `may_guess`.
pub(super) fn explain(
    rejection: Rejection,
    source: &Source,
    code: &str,
    syntax: Syntax,
    may_guess: bool,
) -> Diagnostic {
    let (span, at, is_let_item) = match rejection {
        Rejection::Grammar { span, at, is_let_item } => (span, at, is_let_item),
        Rejection::Other(error) => return error,
    };
    let text = source.text();
    let other = may_guess.then(|| other_syntax::for_terms(source, syntax)).flatten();
    if syntax == Syntax::Blc {
        let span = at..text.ceil_char_boundary(at + 1);
        let error = source.error(span.clone(), format!("{} is not a bit", quote(&text[span])));
        let hint = "write the bits as the characters `0` and `1`, not packed in bytes";
        return with_cause(error.with_hint(hint), source, other);
    }
    let around = Surroundings::new(code, syntax, span.clone(), at, is_let_item);
    let fault = fault::in_latex(text, code, fault::find(&around));
    let mut error = source.error(fault.span.clone(), fault.message);
    if fault.is_at_end && span.end == text.len() {
        error = error.because(Cause::Incomplete);
    }
    let text = if may_guess { text } else { &code[..span.end] };
    let respelled = (fault.is_spelling && !syntax.is_pure())
        .then(|| respell::in_srl(source, text, other, around.start, fault.span.start));
    let hint = respelled.flatten().map_or(fault.hint, |spelling| format!("write `{spelling}`"));
    with_cause(error.with_hint(hint), source, other)
}

/// Adds a hint if `source` seems to have been damaged, or not to be in the language that was
/// `tried`, which is `scheme` or `fl`.
pub(crate) fn with_likely_cause(
    error: Diagnostic,
    source: &Source,
    tried: Option<&str>,
) -> Diagnostic {
    with_cause(error, source, other_syntax::for_language(source, tried))
}

fn with_cause(error: Diagnostic, source: &Source, other: Option<&'static str>) -> Diagnostic {
    match (damage(source, &error), other) {
        (Some(hint), _) => error.with_hint(hint),
        (None, Some(name)) => error.suggesting(name),
        (None, None) => error,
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
