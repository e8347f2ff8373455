//! From a source to its items, one at a time, so that pest holds only one in memory.

mod blc;
mod build;
mod grammar;
mod nesting;
mod words;

use std::borrow::Cow;
use std::iter::from_fn;
use std::ops::Range;

pub(super) use blc::Terms;
use grammar::Entry;
pub(super) use grammar::without_comments;
use nesting::Nesting;
pub(super) use words::{Kind, Word};

use super::Syntax;
use super::item::Item;
use crate::text::nesting::{check_room, with_some_stack, with_stack};
use crate::text::{Diagnostic, Source};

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
        check_room(source, 0, source.text().len() / 4)?;
        if syntax == Syntax::Blc {
            return Ok(Self::Bits(Terms::new(source)));
        }
        let code = without_comments(source.text(), syntax);
        let nesting = Nesting::of(source, &code, syntax.is_pure())?;
        Ok(Self::Words(Items { source, code, syntax, nesting, at: 0 }))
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
        let line = (at < text.len()).then(|| with_some_stack(line))??;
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
    nesting: Nesting,
    at: usize,
}

impl Items<'_> {
    fn next(&mut self, is_defined: &dyn Fn(&str) -> bool) -> Result<Option<Item>, Rejection> {
        let Self { source, syntax, nesting: Nesting { depth, ref mut let_items }, .. } = *self;
        while self.at < self.code.len() {
            let start = self.at;
            let is_let_item = let_items.pop_if(|at| *at == start).is_some();
            let entry = if is_let_item { Entry::LetItem } else { Entry::Item };
            let end = let_items.last().copied().unwrap_or(self.code.len());
            let parse = || grammar::parse(&self.code[..end], start, syntax, entry);
            let words = with_stack(source, start, depth, 0, parse)?
                .map_err(|at| Rejection::Grammar { span: start..end, at, is_let_item })?;
            self.at = words.text().len();
            if let Some(item) = build::item(source, syntax, words, is_let_item, is_defined)? {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }
}
