//! Says why Scheme text did not parse. Nearly always it is the brackets.

use crate::text::brackets::{Bracket, unclosed};
use crate::text::{Cause, Diagnostic, Source, quote};

/// The brackets of `text` that are not in a comment, a string or a character. A block comment
/// that is never closed counts as an open bracket.
pub(super) fn brackets(text: &str) -> impl Iterator<Item = Bracket> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, bytes.get(at..)?);
            at += 1;
            match rest {
                [b'(' | b'[', ..] => return Some(Bracket::Open(start..at)),
                [b')' | b']', ..] => return Some(Bracket::Close),
                [b'#', b';', ..] => at += 1,
                [b'#', b'\\', ..] => at += 2,
                [b';', ..] => at += rest.iter().position(|&byte| byte == b'\n')?,
                [b'"', ..] => at = start + string_length(rest)?,
                [b'#', b'|', ..] => {
                    let Some(length) = block_length(rest) else {
                        at = bytes.len();
                        return Some(Bracket::Open(start..start + 2));
                    };
                    at = start + length;
                }
                _ => {}
            }
        }
    })
}

fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != b'"' {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn block_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"#|" => (at + 2, depth + 1),
            b"|#" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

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
