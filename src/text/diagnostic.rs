//! What is wrong with a text, and where.

use std::fmt;
use std::ops::Range;

use super::{Source, escape};

/// The most characters that an excerpt shows before the marked text, of it, and after it.
const CONTEXT: usize = 36;

/// An error or a warning about a [`Source`]. All of its text is short and safe on a terminal.
///
/// It displays as `file:line:column: message`, with a line for each hint. The wording may change
/// from one release to the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: Cause,
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    excerpt: String,
    marked: Range<usize>,
    message: String,
    hints: Vec<String>,
    /// The syntax that the last hint names.
    suggested: Option<&'static str>,
}

/// The differences between diagnostics that a program acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Warning,
    Invalid,
    /// The text ends too soon, so more input could mend it.
    Incomplete,
    /// An integer has too many bits.
    SizeLimit,
}

impl Source {
    /// An error about some bytes of [`Self::text`].
    pub(crate) fn error(&self, span: Range<usize>, message: impl AsRef<str>) -> Diagnostic {
        Diagnostic::new(self, span, message.as_ref())
    }

    pub(crate) fn warning(&self, span: Range<usize>, message: impl AsRef<str>) -> Diagnostic {
        self.error(span, message).because(Cause::Warning)
    }
}

impl Diagnostic {
    fn new(source: &Source, span: Range<usize>, message: &str) -> Self {
        let text = source.text();
        let start = text.floor_char_boundary(span.start);
        let end = text.floor_char_boundary(span.end).max(start);
        let (before, cut_before) = within_line(text[..start].chars().rev());
        let (marked, _) = within_line(text[start..end].chars());
        let (after, cut_after) = within_line(text[start + marked.len()..].chars());

        let mut excerpt = String::from(if cut_before { "…" } else { "" });
        excerpt += &escape(&text[start - before.len()..start]);
        let mark = excerpt.len();
        excerpt += &escape(&marked);
        let marked = mark..excerpt.len();
        excerpt += &escape(&after);
        excerpt.extend(cut_after.then_some('…'));

        Self(Box::new(Details {
            cause: Cause::Invalid,
            file: escape(source.name()),
            line: source.line(start),
            column: source.column(start),
            end_line: source.line(end),
            end_column: source.column(end),
            excerpt,
            marked,
            message: escape(message),
            hints: Vec::new(),
            suggested: None,
        }))
    }

    /// Adds advice, after any that it has.
    pub(crate) fn with_hint(mut self, hint: impl AsRef<str>) -> Self {
        self.0.hints.push(escape(hint.as_ref()));
        self
    }

    /// Adds a last hint, that the text seems to be in the syntax of this name.
    pub(crate) fn suggesting(mut self, syntax: &'static str) -> Self {
        self.0.suggested = Some(syntax);
        self.with_hint(looks_like(&format!("the `{syntax}` syntax")))
    }

    /// For a caller who has found that the suggested syntax does not read the text either.
    pub(crate) fn without_suggestion(mut self) -> Self {
        if self.0.suggested.take().is_some() {
            self.0.hints.pop();
        }
        self
    }

    /// Its hints, with a suggested syntax called what the user would choose it by.
    pub(crate) fn hints_naming(&self, choice: impl FnOnce(&str) -> String) -> Vec<String> {
        let mut hints = self.0.hints.clone();
        if let (Some(syntax), Some(last)) = (self.0.suggested, hints.last_mut()) {
            *last = looks_like(&choice(syntax));
        }
        hints
    }

    pub(crate) fn because(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub(crate) fn cause(&self) -> Cause {
        self.0.cause
    }

    /// Whether more input could mend it.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.cause() == Cause::Incomplete
    }

    /// The name of the source.
    #[must_use]
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line, counting from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, counting from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// The line and the column, by which diagnostics are put in order.
    pub(crate) fn start(&self) -> (usize, usize) {
        (self.0.line, self.0.column)
    }

    /// The line on which the text at fault ends.
    #[must_use]
    pub fn end_line(&self) -> usize {
        self.0.end_line
    }

    /// The column just after the text at fault.
    #[must_use]
    pub fn end_column(&self) -> usize {
        self.0.end_column
    }

    /// Part of the line, and the bytes of that part which are at fault.
    #[must_use]
    pub fn excerpt(&self) -> (&str, Range<usize>) {
        (&self.0.excerpt, self.0.marked.clone())
    }

    /// What is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    #[must_use]
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    /// The name of another syntax that the text seems to be in, such as `lambda` or `scheme`.
    #[must_use]
    pub fn suggested_syntax(&self) -> Option<&str> {
        self.0.suggested
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, line, column, message, hints, .. } = &*self.0;
        write!(f, "{file}:{line}:{column}: {message}")?;
        hints.iter().try_for_each(|hint| write!(f, "\nhint: {hint}"))
    }
}

impl std::error::Error for Diagnostic {}

fn looks_like(syntax: &str) -> String {
    format!("this looks like what {syntax} reads")
}

/// The first few of `chars`, and whether the line goes on after them.
fn within_line(chars: impl Iterator<Item = char>) -> (String, bool) {
    let mut line = chars.take_while(|&c| c != '\n');
    (line.by_ref().take(CONTEXT).collect(), line.next().is_some())
}
