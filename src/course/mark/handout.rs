//! A sheet without its answers. The rest of its text stays, comments and instructions too.

use std::ops::Range;

use super::sheet::{Question, Sheet};
use crate::read::derivation::TODO;

const GAP: &str = "\n  -- your steps go here";

impl Sheet {
    /// The file that students start from. It has no hidden block, no middle step and no answer to an
    /// open definition, and is a sheet itself.
    #[must_use]
    pub fn handout(&self) -> String {
        let text = self.file.source.text();
        let open =
            self.definitions.iter().filter(|it| it.is_open).filter_map(|it| it.place.as_ref());
        let open = open.map(|place| (place.name.end..place.whole.end, format!(" = {TODO}")));
        let mut edits: Vec<_> =
            open.chain(self.questions.iter().filter_map(|it| self.edit(it))).collect();
        edits.sort_by_key(|(span, _)| span.start);
        let (mut handout, mut at) = (String::new(), 0);
        for (span, new) in edits {
            handout.extend([&text[at..span.start.max(at)], &new]);
            at = span.end;
        }
        (handout + &text[at..]).trim_end().to_owned() + "\n"
    }

    /// What to replace in a block, and by what.
    fn edit(&self, Question { block, needs, .. }: &Question) -> Option<(Range<usize>, String)> {
        let (first, last) = (&block.first, block.last());
        if block.instructions.is_hidden {
            return Some((self.with_comments(&block.place.whole), String::new()));
        } else if block.steps.len() == 1 && needs.iter().any(|&name| self.is_open(name)) {
            // It is a test of the student's definitions, and needs no steps.
            return None;
        } else if block.steps.is_empty() {
            let end = self.with_comments(&block.place.whole).end;
            return Some((end..end, GAP.into()));
        }
        // An arrow that does not hold, so that the handout earns nothing.
        let [a, b] = [first, last].map(|line| &line.spelled_out);
        let arrow = if (a.size(), a.shape()) == (b.size(), b.shape()) { "=b>" } else { "=d>" };
        Some((first.span.end..last.span.start, format!("{GAP}\n  {arrow} ")))
    }

    /// An item, with the comments from the line on which the item before it ends, to its own last line.
    fn with_comments(&self, item: &Range<usize>) -> Range<usize> {
        let text = self.file.source.text();
        let line_end = |at: usize| {
            let rest = text[at..].split('\n').next().unwrap_or_default();
            if rest.trim_start().starts_with("--") && !rest.contains("--!") {
                at + rest.len()
            } else {
                at
            }
        };
        let definitions = self.definitions.iter().filter_map(|it| it.place.as_ref());
        let ends = definitions
            .chain(self.questions.iter().map(|it| &it.block.place))
            .map(|it| it.whole.end);
        let start = ends.filter(|&end| end <= item.start).max().map_or_else(
            // The first item comes after the title and the defaults, which stay.
            || {
                let lines = text[..item.start].split_inclusive('\n').rev();
                let own = lines.take_while(|it| {
                    !it.trim().is_empty() && !it.contains("default") && !it.contains("syntax:")
                });
                item.start - own.map(str::len).sum::<usize>()
            },
            line_end,
        );
        start..line_end(item.end)
    }
}
