//! Binary lambda calculus.

use std::ops::Range;

use pest::Parser;

use super::Rejection;
use crate::read::item::{ParsedItem, TermPiece};
use crate::term::{Name, NameId, Token, index};
use crate::text::{Cause, Diagnostic, Source, nesting};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/blc.pest"]
struct BlcGrammar;

/// The terms of a source, one at a time.
pub(in crate::read) struct BlcTerms<'a> {
    source: &'a Source,
    /// The runs of whole codes that are still to be read, last first.
    runs: Vec<Range<usize>>,
    /// Where the grammar found no more of them.
    rest: usize,
    /// Where the last code ended.
    end: usize,
}

impl<'a> BlcTerms<'a> {
    pub fn new(source: &'a Source) -> Self {
        let pairs = nesting::with_some_stack(|| BlcGrammar::parse(Rule::text, source.text()));
        let spans = pairs.into_iter().flatten().map(|it| it.as_span().start()..it.as_span().end());
        let mut runs: Vec<_> = spans.rev().collect();
        let rest = if runs.is_empty() { 0 } else { runs.remove(0).start };
        Self { source, runs, rest, end: 0 }
    }

    /// The next term. Nothing after it is looked at.
    pub fn next(&mut self) -> Result<Option<ParsedItem>, Rejection> {
        let (mut item, last_end) = (ParsedItem::default(), self.end);
        // For each term still to come, how many binders are around it.
        let mut owed = vec![0_u32];
        while let Some(depth) = owed.pop() {
            let Some((code, span)) = self.code() else {
                return self.unfinished(item.body.is_empty(), last_end).map(|()| None);
            };
            if item.body.is_empty() {
                self.check_new_line(last_end, span.clone())?;
                item.span.start = span.start;
            }
            // A binder is named after its depth, so it hides no other.
            item.body.push(TermPiece::Token(match code {
                BitCode::Abstraction => {
                    if item.names.len() == depth as usize {
                        item.names.push(Name::of_level(depth as usize));
                    }
                    owed.push(depth + 1);
                    Token::Lambda(NameId(depth))
                }
                BitCode::Application => {
                    owed.extend([depth; 2]);
                    Token::Apply
                }
                BitCode::Variable(distance) if distance <= depth => {
                    Token::Variable(NameId(depth - distance))
                }
                BitCode::Variable(distance) => {
                    let message =
                        format!("variable {distance} is free, being under only {depth} λ");
                    let error = self.source.error(span, message);
                    return Err(error.with_hint("a BLC term must be closed").into());
                }
            }));
        }
        item.span.end = self.end;
        Ok(Some(item))
    }

    #[inline]
    fn code(&mut self) -> Option<(BitCode, Range<usize>)> {
        let text = self.source.text().as_bytes();
        loop {
            let run = self.runs.last_mut()?;
            let mut bits = run.filter(|&at| text[at] >= b'0').map(|at| (at, text[at] == b'1'));
            let Some((start, first)) = bits.next() else {
                self.runs.pop();
                continue;
            };
            let code = if first {
                BitCode::Variable(1 + index(bits.take_while(|&(_, one)| one).count()))
            } else if bits.next()?.1 {
                BitCode::Application
            } else {
                BitCode::Abstraction
            };
            self.end = run.start;
            return Some((code, start..self.end));
        }
    }

    /// What is wrong, if anything, when there is no more code.
    fn unfinished(&self, is_between_terms: bool, last_end: usize) -> Result<(), Rejection> {
        let text = self.source.text();
        let span = self.rest..text.len();
        if let Some(offset) = text[span.clone()].find(|c| !matches!(c, '0' | '1' | ' ' | '\n')) {
            return Err(Rejection::Grammar { at: span.start + offset, span, is_let_item: false });
        } else if is_between_terms && span.is_empty() {
            return Ok(());
        } else if is_between_terms {
            self.check_new_line(last_end, span)?;
        }
        let end = text.trim_end().len();
        let error = self.source.error(end..end, "the bits end in the middle of a term");
        Err(error.because(Cause::Incomplete).into())
    }

    fn check_new_line(&self, last_end: usize, next: Range<usize>) -> Result<(), Diagnostic> {
        if last_end == 0 || self.source.text()[last_end..next.start].contains('\n') {
            return Ok(());
        }
        let error = self.source.error(next, "these bits come after the end of the term");
        Err(error.with_hint("start each term on a new line"))
    }
}

enum BitCode {
    Abstraction,
    Application,
    /// How many binders out its own is.
    Variable(u32),
}
