//! Where each subterm of an item is in its source.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::item::{ParsedItem, TermPiece};

/// What the builder notes, if it is asked to, so that a large text need not pay for it.
#[derive(Debug, Default)]
pub(super) struct WordPlaces {
    /// For each piece of the body, the words that made it.
    pub words: Vec<Range<u32>>,
    /// From what a pair of brackets holds, to that with the brackets.
    pub brackets: FxHashMap<Range<u32>, Range<u32>>,
}

impl ParsedItem {
    /// The place of each node of [`super::link::as_written`], without any brackets around it.
    pub fn places(&self) -> Vec<Range<u32>> {
        let Some(WordPlaces { words, brackets }) = self.word_places.as_deref() else {
            return Vec::new();
        };
        // How many parts each node has, and the words that it has besides.
        let mut nodes = Vec::new();
        for (at, piece) in self.pieces() {
            let own = || Some(words[at].clone());
            match piece {
                TermPiece::Applications(count) => nodes.extend((0..count).map(|_| (2, None))),
                TermPiece::Recursion(binder) if !self.binders[binder as usize].used => {}
                TermPiece::Recursion(_) => nodes.extend([(2, None), (0, own()), (1, own())]),
                TermPiece::Let(_) => nodes.extend([(2, None), (1, own())]),
                TermPiece::Lambda(_) => nodes.push((1, own())),
                TermPiece::Token(token) => nodes.push((token.arity(), own())),
                _ => nodes.push((0, own())),
            }
        }
        let mut parts: Vec<Range<u32>> = Vec::new();
        let places = nodes.into_iter().rev().map(|(arity, own)| {
            let inner = parts.drain(parts.len() - arity..).chain(own);
            let place = inner.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
            let mut outer = &place;
            while let Some(wider) = brackets.get(outer) {
                outer = wider;
            }
            parts.push(outer.clone());
            place
        });
        let mut places: Vec<_> = places.collect();
        places.reverse();
        places
    }
}
