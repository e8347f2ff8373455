//! Says why Scheme text did not parse. Nearly always it is the brackets.

use super::grammar::brackets;
use crate::text::brackets::unclosed;
use crate::text::{Cause, Diagnostic, Source, quote};

/// The error for a text that could not be read past `at`.
pub(super) fn explain(source: &Source, at: usize) -> Diagnostic {
    let text = source.text();
    let found = text[at..].chars().next().filter(|_| !text[at..].starts_with("#|"));
    let Some(found) = found else {
        let error = match unclosed(brackets(text)) {
            Some(open) => {
                source.error(open.clone(), format!("this {} is never closed", quote(&text[open])))
            }
            None => source.error(at..at, "expected an expression, found the end of the text"),
        };
        return error.because(Cause::Incomplete);
    };
    let span = at..at + found.len_utf8();
    let shown = quote(&text[span.clone()]);
    let open = unclosed(brackets(&text[..at]));
    let message = match (open.as_ref().map(|open| (&text[open.clone()], open.start)), found) {
        (Some(("(", _)), ')') | (Some(("[", _)), ']') => {
            format!("expected an expression, found {shown}")
        }
        (Some((open, start)), ')' | ']') => {
            format!("this {shown} does not match the `{open}` on line {}", source.line(start))
        }
        (None, ')' | ']') => format!("this {shown} closes nothing"),
        _ => format!("unexpected {shown}"),
    };
    source.error(span, message)
}
