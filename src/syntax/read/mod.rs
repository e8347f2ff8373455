//! From a source to its items, one at a time, so that pest holds only one in memory.

mod blc;
mod build;
mod grammar;
mod words;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::iter::from_fn;
use std::ops::Range;

pub(super) use blc::Terms;
pub(super) use grammar::without_comments;
use grammar::{Entry, Mismatch};
pub(super) use words::{Kind, Word};

use super::Syntax;
use super::item::Item;
use crate::text::brackets::{self, Bracket};
use crate::text::{Diagnostic, Source, nesting};

/// Why an item was not read.
pub(super) enum Rejection {
    /// The grammar matches the item that starts `span` only as far as `at`.
    Grammar {
        span: Range<usize>,
        at: usize,
        is_let_item: bool,
    },
    Other(Diagnostic),
}

impl From<Diagnostic> for Rejection {
    fn from(error: Diagnostic) -> Self {
        Self::Other(error)
    }
}

pub(super) enum Reader<'a> {
    Words(Items<'a>),
    Bits(Terms<'a>),
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, syntax: Syntax) -> Result<Self, Diagnostic> {
        nesting::check_room(source, 0, source.text().len() / 4)?;
        Ok(match syntax {
            Syntax::Blc => Self::Bits(Terms::new(source)),
            _ => {
                let code = without_comments(source.text(), syntax);
                let lets = unclosed_lets(&code, syntax);
                Self::Words(Items { source, code, syntax, at: 0, lets, depth: OnceCell::new() })
            }
        })
    }

    /// The next item. In the compact notation, its words depend on what `is_defined`.
    pub fn next(&mut self, is_defined: &dyn Fn(&str) -> bool) -> Result<Option<Item>, Rejection> {
        match self {
            Self::Words(items) => items.next(is_defined),
            Self::Bits(terms) => terms.next(),
        }
    }
}

/// All the items of `source`, if it is valid, with no name defined.
pub(super) fn all(source: &Source, syntax: Syntax) -> Option<Vec<Item>> {
    let mut reader = Reader::new(source, syntax).ok()?;
    from_fn(|| reader.next(&|_| false).ok().map_or(Some(None), |item| item.map(Some))).collect()
}

/// The words in `span` of a text that has no comments, whether or not they make sense.
pub(super) fn words(
    text: &str,
    span: Range<usize>,
    syntax: Syntax,
) -> impl Iterator<Item = Word<'_>> {
    let (text, mut at) = (&text[..span.end], span.start);
    let lines = from_fn(move || {
        let line = || grammar::parse(text, at, syntax, Entry::Line).ok();
        let line = (at < text.len()).then(|| nesting::with_some_stack(line))??;
        at = line.text().len();
        Some(line)
    });
    lines.flatten()
}

pub(super) struct Items<'a> {
    source: &'a Source,
    /// Its text without the comments.
    code: Cow<'a, str>,
    syntax: Syntax,
    at: usize,
    /// Where each `let_item` still to come starts, last first.
    lets: Vec<usize>,
    /// How deep the source nests, once that has had to be counted.
    depth: OnceCell<usize>,
}

impl Items<'_> {
    fn next(&mut self, is_defined: &dyn Fn(&str) -> bool) -> Result<Option<Item>, Rejection> {
        while self.at < self.code.len() {
            let is_let_item = self.lets.last() == Some(&self.at);
            let words = self.parse(is_let_item)?;
            let end = words.text().len();
            let item = build::item(self.source, self.syntax, words, is_let_item, is_defined)?;
            self.lets.truncate(self.lets.len() - usize::from(is_let_item));
            self.at = end;
            if item.is_some() {
                return Ok(item);
            }
        }
        Ok(None)
    }

    fn parse(&self, is_let_item: bool) -> Result<words::Words<'_>, Rejection> {
        let (source, start) = (self.source, self.at);
        let entry = if is_let_item { Entry::LetItem } else { Entry::Item };
        let end = self.lets.iter().rev().find(|&&at| at > start).map_or(self.code.len(), |&at| at);
        let parse = || grammar::parse(&self.code[..end], start, self.syntax, entry);
        // Most texts fit the stack that there is, and then their brackets need not be counted.
        let mut parsed = if nesting::is_guarded() { parse() } else { Err(Mismatch::OutOfStack) };
        if matches!(parsed, Err(Mismatch::OutOfStack)) {
            parsed = nesting::with_stack(source, start, self.depth()?, (end - start) / 4, parse)?;
        }
        parsed.map_err(|mismatch| match mismatch {
            Mismatch::At(at) => Rejection::Grammar { span: start..end, at, is_let_item },
            Mismatch::OutOfStack => nesting::too_deep(source, start).into(),
        })
    }

    /// How deep the rest of the source nests. `let … in` counts as a pair of brackets.
    fn depth(&self) -> Result<usize, Diagnostic> {
        if let Some(&depth) = self.depth.get() {
            return Ok(depth);
        }
        let words = words(&self.code, self.at..self.code.len(), self.syntax);
        let brackets = words.filter_map(|word| match word.kind {
            Kind::Let if !self.syntax.is_pure() => None,
            Kind::Let if self.lets.binary_search_by(|at| word.start.cmp(at)).is_ok() => None,
            Kind::Open | Kind::OpenList | Kind::Let => Some(Bracket::Open(word.span())),
            Kind::Close | Kind::CloseList | Kind::In => Some(Bracket::Close),
            _ => None,
        });
        brackets::deepest(self.source, brackets).map(|depth| *self.depth.get_or_init(|| depth))
    }
}

/// Where an item could start with a `let` that no `in` closes, last first. Such a `let` is a
/// definition. A grammar would have to look to the end of the text from each of them.
fn unclosed_lets(text: &str, syntax: Syntax) -> Vec<usize> {
    if !syntax.is_pure() || !text.contains("let") {
        return Vec::new();
    }
    let (mut open, mut last) = (Vec::new(), Kind::Semicolon);
    for word in words(text, 0..text.len(), syntax) {
        if word.kind == Kind::Let {
            let follows_term = matches!(last, Kind::Name | Kind::Close) && word.starts_line(text);
            open.push((last == Kind::Semicolon || follows_term).then_some(word.start));
        } else if word.kind == Kind::In {
            open.pop();
        }
        last = word.kind;
    }
    open.into_iter().rev().flatten().collect()
}
