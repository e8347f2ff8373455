//! From a source to its items, one at a time, so that pest holds only one in memory.

mod blc;
mod build;
mod grammar;
pub(super) mod latex;
mod nesting;
mod spellings;
mod words;

use std::borrow::Cow;
use std::iter::from_fn;
use std::ops::Range;

pub(super) use blc::BlcTerms;
use grammar::StartRule;
pub(super) use grammar::{Hash, without_comments};
pub(super) use spellings::respell;
pub(super) use words::{Word, WordKind};

use super::Syntax;
use super::item::ParsedItem;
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

pub(super) struct ItemReader<'a> {
    source: &'a Source,
    /// Its text without the comments, and respelled.
    pub code: Cow<'a, str>,
    syntax: Syntax,
    /// What reads it instead, if it is BLC.
    bits: Option<BlcTerms<'a>>,
    /// How deep its brackets nest.
    depth: usize,
    /// What is still to be read, last first. No item goes past the end of one.
    passages: Vec<Passage>,
    /// The passage whose first item the grammar has rejected.
    stuck: Option<Range<usize>>,
    keeps_places: bool,
}

struct Passage {
    span: Range<usize>,
    /// Whether it starts with a `let` that no `in` closes.
    is_let_item: bool,
}

impl<'a> ItemReader<'a> {
    /// For all of `source`.
    pub fn new(source: &'a Source, syntax: Syntax, hash: Hash) -> Result<Self, Diagnostic> {
        check_room(source, 0, source.text().len() / 4)?;
        let blank = Self::within(source, source.text().into(), [], syntax)?;
        if syntax == Syntax::Blc {
            return Ok(Self { bits: Some(BlcTerms::new(source)), ..blank });
        }
        let code = respell(without_comments(source.text(), syntax, hash), syntax);
        let (depth, passages) = nesting::of_text(source, &code, syntax.is_pure())?;
        Ok(Self { code, depth, passages, keeps_places: false, ..blank })
    }

    /// For some parts of `code`, which stands for `source`. Their items know their places.
    pub fn within(
        source: &'a Source,
        code: Cow<'a, str>,
        spans: impl IntoIterator<Item = Range<usize>, IntoIter: DoubleEndedIterator>,
        syntax: Syntax,
    ) -> Result<Self, Diagnostic> {
        let (mut depth, mut passages) = (0, Vec::new());
        for span in spans.into_iter().rev() {
            depth = depth.max(nesting::of_part(source, &code, span.clone())?);
            passages.push(Passage { span, is_let_item: false });
        }
        let (bits, stuck) = (None, None);
        Ok(Self { source, code, syntax, bits, depth, passages, stuck, keeps_places: true })
    }

    /// The next item. In the compact notation, its words depend on what `is_defined`.
    pub fn next(
        &mut self,
        is_defined: &dyn Fn(&str) -> bool,
    ) -> Result<Option<ParsedItem>, Rejection> {
        let Self { source, syntax, depth, keeps_places, .. } = *self;
        if let Some(terms) = &mut self.bits {
            return terms.next();
        }
        while let Some(Passage { span, is_let_item }) = self.passages.pop() {
            let Range { start, end } = span;
            let rule = if is_let_item { StartRule::LetItem } else { StartRule::Item };
            let parse = || grammar::parse(&self.code[..end], start, syntax, rule);
            let words = with_stack(source, start, depth, 0, parse)?.map_err(|at| {
                self.stuck = Some(start..end);
                Rejection::Grammar { span, at, is_let_item }
            })?;
            if words.text().len() < end {
                self.passages.push(Passage { span: words.text().len()..end, is_let_item: false });
            }
            let item = build::item(source, syntax, words, is_let_item, keeps_places, is_defined)?;
            if item.is_some() {
                return Ok(item);
            }
        }
        Ok(None)
    }

    /// Goes on after an `error`, at the first line that could start another item. That may be the
    /// error's own, since a bracket that is left open makes one item of two. Bits cannot go on.
    pub fn recover(&mut self, error: &Diagnostic) {
        self.bits = None;
        let Some(Range { start, end }) = self.stuck.take() else { return };
        let item = self.code[start..end].trim_start_matches([' ', '\n', ';']);
        let mut lines = item.match_indices('\n').map(|(at, _)| end - item.len() + at + 1);
        let next = lines.find(|&at| {
            let line = &self.code[at..end];
            let goes_on =
                line.starts_with([' ', '\n', ')', ']', ',', ':']) || line.starts_with("in ");
            !goes_on && self.source.line(at) >= error.line()
        });
        self.passages.extend(next.map(|at| Passage { span: at..end, is_let_item: false }));
    }
}

/// All the items of `source`, if it is valid, with no name defined.
pub(super) fn all(source: &Source, syntax: Syntax) -> Option<Vec<ParsedItem>> {
    let mut reader = ItemReader::new(source, syntax, Hash::Comment).ok()?;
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
        let line = || grammar::parse(text, at, syntax, StartRule::Line).ok();
        let line = (at < text.len()).then(|| with_some_stack(line))??;
        at = line.text().len();
        Some(line)
    });
    lines.flatten()
}
