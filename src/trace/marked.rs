//! An expression as text, with its redex marked.

use std::ops::Range;

#[derive(Debug, Default)]
pub(crate) struct Marked {
    pub text: String,
    /// In order and apart. A shared redex is reduced wherever it shows, so there may be many.
    pub redexes: Vec<Range<usize>>,
}

impl Marked {
    /// The text in pieces that are plain and marked by turns. The first and the last are plain.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, bool)> {
        let cuts = self.redexes.iter().flat_map(|redex| [redex.start, redex.end]);
        let starts = [0].into_iter().chain(cuts.clone());
        let ends = cuts.chain([self.text.len()]);
        let pieces = starts.zip(ends).map(|(start, end)| &self.text[start..end]);
        pieces.zip([false, true].into_iter().cycle())
    }

    pub(super) fn between(self, before: &str, after: &str) -> Self {
        let moved = |redex: Range<usize>| redex.start + before.len()..redex.end + before.len();
        let redexes = self.redexes.into_iter().map(moved).collect();
        Self { text: [before, &self.text, after].concat(), redexes }
    }

    /// Changes the text of each piece, and keeps the marks on them.
    pub(super) fn map(&self, change: impl Fn(&str) -> String) -> Self {
        let mut new = Self::default();
        for (piece, marked) in self.pieces() {
            let start = new.text.len();
            new.text += &change(piece);
            new.redexes.extend(marked.then_some(start..new.text.len()));
        }
        new
    }
}
