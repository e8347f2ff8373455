//! The words around the place where a grammar gave up.

use std::ops::Range;

use crate::read::Syntax;
use crate::read::parse::{self, Word, WordKind};

pub(super) struct Surroundings<'a> {
    text: &'a str,
    pub syntax: Syntax,
    /// Where the item starts.
    pub start: usize,
    /// The last two words that the grammar took.
    pub before: Option<Word<'a>>,
    pub last: Option<Word<'a>>,
    /// The one that it did not, unless the text ended.
    pub next: Option<Word<'a>>,
    /// Whether a λ has had nothing but names after it.
    pub is_in_binder: bool,
    /// The innermost open bracket, or `let` that awaits its `in`.
    pub open: Option<Word<'a>>,
    /// Whether the rest of the text leaves some bracket open.
    pub stays_open: bool,
}

impl<'a> Surroundings<'a> {
    /// For the item that starts `span` of a text without comments, and is valid up to `at`.
    pub fn new(
        text: &'a str,
        syntax: Syntax,
        span: Range<usize>,
        at: usize,
        is_let_item: bool,
    ) -> Self {
        let mut words = parse::words(text, span.clone(), syntax).peekable();
        while words.next_if(|word| word.kind == WordKind::Semicolon).is_some() {}
        let start = words.peek().map_or(span.start, |first| first.start);
        let nests = |word: &Word| match word.kind {
            WordKind::Let if !syntax.is_pure() || is_let_item && word.start == start => 0,
            WordKind::Open | WordKind::OpenList | WordKind::Let => 1,
            WordKind::Close | WordKind::CloseList | WordKind::In => -1,
            _ => 0,
        };
        let (mut before, mut last, mut is_in_binder, mut open) = (None, None, false, Vec::new());
        while let Some(word) = words.next_if(|word| word.end() <= at) {
            match nests(&word) {
                1 => open.push(word),
                -1 => drop(open.pop()),
                _ => {}
            }
            is_in_binder =
                word.kind == WordKind::Lambda || is_in_binder && word.kind == WordKind::Name;
            before = last.replace(word);
        }
        let next = words.peek().copied();
        let mut depth = open.len();
        let stays_open = depth > 0
            && words.all(|word| {
                depth = depth.saturating_add_signed(nests(&word));
                depth > 0
            });
        let open = open.pop();
        Self { text, syntax, start, before, last, next, is_in_binder, open, stays_open }
    }

    pub fn is_on_one_line(&self, first: Word, second: Word) -> bool {
        !self.text[first.end()..second.start].contains('\n')
    }

    /// The text from `word` on.
    pub fn from(&self, word: Word) -> &'a str {
        &self.text[word.start..]
    }

    /// Whether the name of a definition comes after `word`.
    pub fn starts_definition(&self, word: Word) -> bool {
        match word.kind {
            WordKind::Let => self.syntax.is_pure() || word.start == self.start,
            kind => kind == WordKind::Semicolon,
        }
    }
}
