//! Where one item of a program ends and the next begins.
//!
//! The grammars are thus free of layout, and pest holds only one item in memory at a time.

use std::iter::Peekable;
use std::ops::Range;

use super::Syntax;
use super::lexer::{Gap, Kind, Lexeme, Lexer};
use crate::text::nesting::{MAX_DEPTH, too_deep};
use crate::text::{Diagnostic, Source};

/// The text of one definition or expression.
pub(super) struct Extent {
    pub span: Range<usize>,
    /// How deep its brackets nest. `let … in` counts as a pair of them.
    pub depth: usize,
    pub lexemes: usize,
    pub unclosed: bool,
    /// The first `)` whose operand is on a later line that looks like a new item.
    pub runs_on: Option<usize>,
}

pub(super) struct Layout<'a> {
    source: &'a Source,
    syntax: Syntax,
    lexemes: Peekable<Lexer<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &'a Source, syntax: Syntax) -> Self {
        let lexemes = Lexer::new(source.text(), 0..source.text().len(), syntax).peekable();
        Self { source, syntax, lexemes }
    }

    /// The least gap that starts a new item after `last`, if an expression can end there.
    fn ending(&self, before: Option<Kind>, last: Kind) -> Option<Gap> {
        match (self.syntax, last) {
            _ if before == Some(Kind::Lambda) => None,
            (Syntax::Lambda, Kind::Name | Kind::Close) | (Syntax::Colon, Kind::Close) => {
                Some(Gap::Line)
            }
            (Syntax::Lambda, _) => None,
            // Anywhere but at the start, `let` is a variable.
            (_, Kind::Let) => before.and(Some(Gap::IndentedLine)),
            _ => (last.is_atom() || last == Kind::CloseList).then_some(Gap::IndentedLine),
        }
    }

    fn extent(&mut self, first: Lexeme) -> Result<Extent, Diagnostic> {
        let (mut before, mut last) = (None, first);
        let (mut open, mut depth, mut lexemes, mut runs_on) = (0_usize, 0, 0, None);
        loop {
            lexemes += 1;
            match last.kind {
                Kind::Let if self.syntax != Syntax::Lambda => {}
                Kind::Open | Kind::OpenList | Kind::Let => open += 1,
                Kind::Close | Kind::CloseList | Kind::In => open = open.saturating_sub(1),
                _ => {}
            }
            depth = depth.max(open);
            if depth > MAX_DEPTH {
                return Err(too_deep(self.source, last.start));
            }
            let ending = self.ending(before, last.kind);
            let starts_another = |next: &Lexeme| {
                next.kind == Kind::Semicolon
                    || next.kind.starts_expression() && ending.is_some_and(|gap| next.gap >= gap)
            };
            let Some(next) = self.lexemes.next_if(|next| open > 0 || !starts_another(next)) else {
                return Ok(Extent {
                    span: first.start..last.end(),
                    depth,
                    lexemes,
                    unclosed: open > 0,
                    runs_on,
                });
            };
            let is_operand = last.kind == Kind::Close && next.kind.starts_expression();
            if open == 0 && is_operand && next.gap == Gap::Line {
                runs_on.get_or_insert(last.start);
            }
            (before, last) = (Some(last.kind), next);
        }
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<Extent, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        let first = self.lexemes.find(|lexeme| lexeme.kind != Kind::Semicolon)?;
        Some(self.extent(first))
    }
}
