//! Diagnostics, placed in the text as the editor holds it.

use serde::Serialize;
use serde_json::{Value, json};
use unicode_normalization::char::is_combining_mark;

use crate::text::Cause;
use crate::{Diagnostic, Source};

/// A change of settings under which the text can be read, for a button to make.
#[derive(Serialize)]
pub(super) struct Remedy {
    pub label: String,
    pub settings: Value,
}

/// A diagnostic counts the characters of normalised text, and the editor the UTF-16 units of what
/// was typed. This has the editor's offset of each character of each normalised line, and of its end.
pub(super) struct Offsets(Vec<Vec<usize>>);

impl Offsets {
    pub fn new(typed: &str) -> Self {
        let (mut lines, mut line, mut offset) = (Vec::new(), Vec::new(), 0);
        let mut chars = typed.char_indices().peekable();
        while let Some((start, _)) = chars.next() {
            while chars.next_if(|&(_, c)| is_combining_mark(c)).is_some() {}
            let letter = &typed[start..chars.peek().map_or(typed.len(), |&(end, _)| end)];
            let source = (!letter.is_ascii()).then(|| Source::new("", letter));
            for c in source.as_ref().map_or(letter, Source::text).chars() {
                line.push(offset);
                if c == '\n' {
                    lines.push(std::mem::take(&mut line));
                }
            }
            offset += letter.encode_utf16().count();
        }
        line.push(offset);
        lines.push(line);
        Self(lines)
    }

    /// Both count from 1.
    pub fn of(&self, line: usize, column: usize) -> usize {
        let line = self.0.get(line.saturating_sub(1)).or(self.0.last());
        line.and_then(|it| it.get(column.saturating_sub(1)).or(it.last())).map_or(0, |&at| at)
    }

    pub fn mark(&self, it: &Diagnostic) -> Value {
        self.mark_with(it, None)
    }

    /// Without a `remedy`, it offers the notation that the diagnostic suggests.
    pub fn mark_with(&self, it: &Diagnostic, remedy: Option<Remedy>) -> Value {
        let suggested = it.suggested_syntax().map(|word| Remedy {
            label: format!("Read it as {word}"),
            settings: json!({ "syntax": word }),
        });
        json!({
            "level": if it.cause() == Cause::Warning { "warning" } else { "error" },
            "from": self.of(it.line(), it.column()),
            "to": self.of(it.end_line(), it.end_column()),
            "message": it.message(),
            "hints": it.hints_naming(|syntax| format!("the notation `{syntax}`")),
            "remedy": remedy.or(suggested),
        })
    }
}
