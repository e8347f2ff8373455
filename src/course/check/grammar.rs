//! The grammar of derivations, and what to say of a text that it rejects.

use std::ops::Range;

use pest::Parser;
use pest::error::ErrorVariant;
use pest::iterators::Pairs;

use crate::text::brackets::{self, Bracket};
use crate::text::quote;
use crate::{Diagnostic, Source};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/derivation.pest"]
struct Grammar;

/// The text of a term with spaces for its comments, and where in the file it starts.
pub(super) struct Passage {
    pub text: String,
    pub start: usize,
}

impl Passage {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn brackets(&self) -> impl Iterator<Item = Bracket> {
        (self.start..).zip(self.text.bytes()).filter_map(|(at, byte)| match byte {
            b'(' => Some(Bracket::Open(at..at + 1)),
            b')' => Some(Bracket::Close),
            _ => None,
        })
    }

    /// Gives `read` the passage as a `term`, on a stack that is deep enough for its brackets.
    pub fn parse<T>(
        &self,
        source: &Source,
        read: impl FnOnce(Pairs<Rule>) -> T,
    ) -> Result<T, Diagnostic> {
        if let Some(open) = brackets::unclosed(self.brackets()) {
            return Err(source.error(open, "this bracket is never closed"));
        }
        let (mut depth, mut deepest) = (0_usize, 0);
        for bracket in self.brackets() {
            depth =
                if let Bracket::Open(_) = bracket { depth + 1 } else { depth.saturating_sub(1) };
            deepest = deepest.max(depth);
        }
        if deepest > crate::text::nesting::MAX_DEPTH {
            return Err(crate::text::nesting::too_deep(source, self.start));
        }
        let parse = || match Grammar::parse(Rule::whole_term, &self.text) {
            Ok(pairs) => Ok(read(pairs)),
            Err(error) => Err(self.rejected(source, &error)),
        };
        crate::text::nesting::with_stack(source, self.start, deepest, self.text.len() / 2, parse)?
    }

    fn rejected(&self, source: &Source, error: &pest::error::Error<Rule>) -> Diagnostic {
        let (at, wanted) = (self.start + brackets::offset(error), wanted(error));
        let found = word_at(source, at);
        match &source.text()[found.clone()] {
            _ if wanted.contains(&Rule::dot) => {
                let error = expected(source, at, "`->` after the variables of a binder");
                error.with_hint(r"an abstraction is written `\x y -> body`")
            }
            ")" if wanted.contains(&Rule::EOI) => {
                source.error(found, "this bracket closes nothing")
            }
            "-" | ">" | "→" if wanted.contains(&Rule::EOI) || wanted.contains(&Rule::close) => {
                let hint = r"an abstraction starts with `\`, and a step is written like `=b>`";
                expected(source, at, "a term or a step").with_hint(hint)
            }
            "[" | "+" | "*" | "^" | "~" | "&" | "?" => expected(source, at, "a term")
                .with_hint("lists and built-in operations need the syntax `srl`"),
            _ => expected(source, at, if wanted == [Rule::name] { "a variable" } else { "a term" }),
        }
    }
}

/// The definitions and blocks of a file.
pub(super) fn items(source: &Source) -> Result<Pairs<'_, Rule>, Diagnostic> {
    crate::text::nesting::check_room(source, 0, source.text().len() / 2)?;
    Grammar::parse(Rule::file, source.text()).map_err(|error| {
        let (at, wanted) = (brackets::offset(&error), wanted(&error));
        let wants = |rule| wanted.contains(&rule);
        if source.text()[at..].starts_with("{-") {
            source.error(at..at + 2, "this comment is never closed").with_hint("end it with `-}`")
        } else if wants(Rule::equals) {
            expected(source, at, "`=`")
                .with_hint(r"a definition is written `let NAME = \x -> body`")
        } else if wants(Rule::colon) {
            expected(source, at, "`:`").with_hint("a block starts `eval NAME :`")
        } else if wants(Rule::let_word) && source.text()[at..].starts_with(['=', '<']) {
            let error = source.error(at..at + 1, "a definition has no steps");
            error.with_hint("start a block with `eval NAME :`, or the next definition with `let`")
        } else if wants(Rule::let_word) || wants(Rule::EOI) || at == 0 {
            expected(source, at, "`let`, `eval` or `conf`")
        } else if wants(Rule::name) && !wants(Rule::text) && !wants(Rule::comment) {
            expected(source, at, "a name")
        } else {
            expected(source, at, "a term")
        }
    })
}

fn wanted(error: &pest::error::Error<Rule>) -> &[Rule] {
    if let ErrorVariant::ParsingError { positives, .. } = &error.variant { positives } else { &[] }
}

fn expected(source: &Source, at: usize, what: &str) -> Diagnostic {
    let at = source.text().len() - source.text()[at..].trim_start().len();
    let span = word_at(source, at);
    if span.is_empty() {
        let end = source.text().trim_end().len();
        return source.error(end..end, format!("expected {what}, but the file ends"));
    }
    let found = quote(&source.text()[span.clone()]);
    source.error(span, format!("expected {what}, but found {found}"))
}

/// The word or the sign that starts at `at`.
fn word_at(source: &Source, at: usize) -> Range<usize> {
    let rest = &source.text()[at..];
    let word = rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len());
    at..at + word.max(rest.chars().next().map_or(0, char::len_utf8))
}
