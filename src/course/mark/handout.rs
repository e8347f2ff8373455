//! A sheet without its answers. The rest of its text stays, comments and instructions too.

use std::ops::Range;

use super::sheet::{Question, Sheet};
use crate::course::check::instructions::SIGN;
use crate::read::derivation::{TODO, declared};

const GAP: &str = "\n  -- your steps go here";

/// What to replace, and by what.
type Omission = (Range<usize>, String);

impl Sheet {
    /// The file that students start from. It has no hidden block, no middle step and no answer to an
    /// open definition, and is a sheet itself.
    #[must_use]
    pub fn handout(&self) -> String {
        let text = self.file.source.text();
        let open = self.definitions.iter().filter(|it| it.is_open).flat_map(|it| &it.place);
        let open =
            open.map(|it| (self.past_spaces(it.name.end)..it.whole.end, format!("= {TODO}")));
        let mut omissions: Vec<_> =
            open.chain(self.questions.iter().filter_map(|it| self.omission(it))).collect();
        omissions.sort_by_key(|(span, _)| span.start);
        let (mut handout, mut at) = (String::new(), 0);
        for (span, new) in omissions {
            handout.extend([&text[at..span.start.max(at)], &new]);
            at = span.end;
        }
        (handout + &text[at..]).trim_end().to_owned() + "\n"
    }

    fn omission(&self, Question { block, needs, .. }: &Question) -> Option<Omission> {
        let (first, last, whole) = (&block.first, block.last(), &block.place.whole);
        let end = self.past_comments(whole.end, true);
        // An item that shares the line must not end up in a comment.
        let next = self.file.source.text()[self.past_spaces(end)..].chars().next();
        let line_end = if next.is_some_and(|it| it != '\n') { "\n" } else { "" };
        if block.instructions.is_hidden {
            let (span, kept) = self.lead_in(whole.start);
            return Some((span.start..end, kept + line_end));
        } else if block.steps.is_empty() {
            return Some((end..end, format!("{GAP}{line_end}")));
        } else if block.steps.len() == 1 && needs.iter().any(|&name| self.is_open(name)) {
            // It is a test of the student's definitions, and needs no steps.
            return None;
        }
        // An arrow that does not hold, so that the handout earns nothing.
        let [a, b] = [first, last].map(|line| &line.spelled_out);
        let arrow = if (a.size(), a.shape()) == (b.size(), b.shape()) { "=b>" } else { "=d>" };
        Some((first.span.end..last.span.start, format!("{GAP}\n  {arrow} ")))
    }

    /// The comments about the hidden block at `start`, and those among them that must stay.
    fn lead_in(&self, start: usize) -> Omission {
        let (source, text) = (&self.file.source, self.file.source.text());
        let places = self.definitions.iter().flat_map(|it| &it.place);
        let ends = places.chain(self.questions.iter().map(|it| &it.block.place));
        if let Some(end) = ends.map(|it| it.whole.end).filter(|&end| end <= start).max() {
            return (self.past_comments(end, false)..start, String::new());
        }
        // The title stays: it ends at the last blank line before the block's first instruction.
        let before = &self.comments[..self.comments.partition_point(|it| it.start < start)];
        let is_default = |it: &Range<usize>| {
            text[it.clone()].strip_prefix(SIGN).map(|it| it.trim().starts_with("default"))
        };
        let mut own = before.iter().position(|it| is_default(it) == Some(false)).unwrap_or(0);
        while own > 0 && source.line(before[own].start) <= source.line(before[own - 1].end) + 1 {
            own -= 1;
        }
        let is_kept = |it: &&Range<usize>| {
            is_default(it) == Some(true) || it.start == 0 && declared(source).is_some()
        };
        let kept = before[own..].iter().filter(is_kept).flat_map(|it| [&text[it.clone()], "\n"]);
        (before.get(own).map_or(start, |it| it.start)..start, kept.collect())
    }

    /// Where the comments end that follow `at` on its line, and if `below`, indented beneath it.
    fn past_comments(&self, mut at: usize, below: bool) -> usize {
        for comment in &self.comments[self.comments.partition_point(|it| it.start < at)..] {
            let gap = self.file.text(&(self.past_spaces(at)..comment.start));
            let is_near = gap.is_empty() || below && gap.len() > 1 && gap.trim_matches(' ') == "\n";
            if !is_near || self.file.text(comment).starts_with(SIGN) {
                break;
            }
            at = comment.end;
        }
        at
    }

    fn past_spaces(&self, at: usize) -> usize {
        at + self.file.source.text()[at..].bytes().take_while(|&it| it == b' ').count()
    }
}
