//! An expression as text, with its redex marked.

use std::ops::Range;

use crate::Style;
use crate::text::clip;

/// What is left of a name that is longer than a whole line may be.
const LONG_NAME: usize = 24;

#[derive(Debug, Default)]
pub(crate) struct Marked {
    pub text: String,
    /// In order and apart. A shared redex is reduced wherever it shows, so there may be many.
    pub redexes: Vec<Range<usize>>,
    /// What else a page sets off. Two of them are apart, or one holds the other.
    pub spans: Vec<(Range<usize>, Tag)>,
}

/// What a span is. Of two that cover the same text, the lesser is the outer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tag {
    /// A redex that the reader may choose, by its place in the list of them.
    Choice(usize),
    /// The redex of the step, or what it became.
    Mark,
    /// What a letter of the rule stands for, by the letter's place in the rule.
    Part(usize),
    /// A binder, by a number that no other has.
    Binder(usize),
    /// A variable, by the number of its binder.
    Variable(usize),
}

impl Marked {
    pub(super) fn new(text: String, redex: Option<Range<usize>>) -> Self {
        Self { text, redexes: redex.into_iter().collect(), spans: Vec::new() }
    }

    /// The text in pieces that are plain and marked by turns. The first and the last are plain.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, bool)> {
        let cuts = self.redexes.iter().flat_map(|redex| [redex.start, redex.end]);
        let starts = [0].into_iter().chain(cuts.clone());
        let ends = cuts.chain([self.text.len()]);
        let pieces = starts.zip(ends).map(|(start, end)| &self.text[start..end]);
        pieces.zip([false, true].into_iter().cycle())
    }

    pub(super) fn between(mut self, before: &str, after: &str) -> Self {
        self.ends().for_each(|end| *end += before.len());
        Self { text: [before, &self.text, after].concat(), ..self }
    }

    /// The same for a line of about `width` characters in `style`.
    pub(super) fn fitted(mut self, style: &Style, width: usize) -> Self {
        let old = std::mem::take(&mut self.text);
        let mut cuts: Vec<_> = self.ends().map(|end| *end).chain([0, old.len()]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut moved = vec![0];
        for piece in cuts.windows(2) {
            self.text += &respell(&shorten(&old[piece[0]..piece[1]], width), style);
            moved.push(self.text.len());
        }
        self.ends().for_each(|end| *end = moved[cuts.partition_point(|cut| cut < end)]);
        self
    }

    fn ends(&mut self) -> impl Iterator<Item = &mut usize> {
        let ranges = self.redexes.iter_mut().chain(self.spans.iter_mut().map(|span| &mut span.0));
        ranges.flat_map(|range| [&mut range.start, &mut range.end])
    }
}

/// Clips each name that is longer than `width`.
fn shorten(text: &str, width: usize) -> String {
    let ends_name = |it: char| it.is_ascii_whitespace() || "()[]{}.,/\\λ".contains(it);
    let clipped = text.split_inclusive(ends_name).flat_map(|word| {
        let name = word.trim_end_matches(ends_name);
        // Binary lambda calculus is one long word.
        let is_long = name.len() > width && !name.starts_with(['0', '1']);
        [if is_long { clip(name, LONG_NAME) } else { name.into() }, word[name.len()..].into()]
    });
    clipped.collect()
}

pub(super) fn respell(text: &str, style: &Style) -> String {
    if style.ascii { text.replace('λ', "\\").replace('…', "...") } else { text.into() }
}
