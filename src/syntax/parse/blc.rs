//! Binary lambda calculus.

use std::ops::Range;

use pest::Parser;
use pest::iterators::Pair;

use crate::syntax::explain;
use crate::syntax::item::{Binder, Item, Piece};
use crate::term::{Name, NameId, Token, index};
use crate::text::{Cause, Diagnostic, Source, nesting, quote};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/blc.pest"]
struct Grammar;

pub(super) fn items(
    source: &Source,
    mut take: impl FnMut(Item) -> Result<(), Diagnostic>,
) -> Result<(), Diagnostic> {
    let text = source.text();
    nesting::check_room(source, 0, text.len() / 3)?;
    let pairs = Grammar::parse(Rule::code, text).map_err(|_| stray(source, 0))?;
    let (mut reader, mut last_end) = (None::<Reader>, 0);
    for pair in pairs {
        let span = pair.as_span().start()..pair.as_span().end();
        if pair.as_rule() == Rule::rest {
            if let Some(offset) = pair.as_str().find(|c| !matches!(c, '0' | '1' | ' ' | '\n')) {
                return Err(stray(source, span.start + offset));
            } else if reader.is_none() && span.is_empty() {
                break;
            }
        }
        if reader.is_none() && last_end > 0 && !text[last_end..span.start].contains('\n') {
            let error = source.error(span, "these bits come after the end of the term");
            return Err(error.with_hint("start each term on a new line"));
        } else if pair.as_rule() == Rule::rest {
            let end = last_end.max(text.trim_end().len().min(span.end));
            let error = source.error(end..end, "the bits end in the middle of a term");
            return Err(error.because(Cause::Incomplete));
        }
        let current = reader.get_or_insert_with(|| Reader::new(span.start));
        last_end = span.end;
        current.read(&pair, span, source)?;
        if let Some(finished) = reader.take_if(|reader| reader.owed.is_empty()) {
            take(finished.item)?;
        }
    }
    Ok(())
}

/// The first term, and where it ends. Anything may follow it.
pub(in crate::syntax) fn first(source: &Source) -> Result<(Item, usize), Diagnostic> {
    let text = source.text();
    let mut reader = Reader::new(0);
    let pairs = Grammar::parse(Rule::code, text).map_err(|_| stray(source, 0))?;
    for pair in pairs.filter(|pair| pair.as_rule() != Rule::rest) {
        let span = pair.as_span().start()..pair.as_span().end();
        reader.read(&pair, span.clone(), source)?;
        if reader.owed.is_empty() {
            return Ok((reader.item, span.end));
        }
    }
    items(source, |_| Ok(()))?;
    Err(source.error(0..0, "there is no term"))
}

fn stray(source: &Source, at: usize) -> Diagnostic {
    let span = at..source.text().ceil_char_boundary(at + 1);
    let message = format!("{} is not a bit", quote(&source.text()[span.clone()]));
    let error = source.error(span, message);
    let error =
        error.with_hint("write the bits as the characters `0` and `1`, not packed in bytes");
    explain::with_likely_cause(error, source, None)
}

struct Reader {
    item: Item,
    /// For each term still to come, how many binders are around it.
    owed: Vec<usize>,
    around: Vec<u32>,
}

impl Reader {
    fn new(start: usize) -> Self {
        Self { item: Item { start, ..Item::default() }, owed: vec![0], around: Vec::new() }
    }

    fn read(
        &mut self,
        pair: &Pair<Rule>,
        span: Range<usize>,
        source: &Source,
    ) -> Result<(), Diagnostic> {
        let depth = self.owed.pop().unwrap_or_default();
        self.around.truncate(depth);
        let piece = match pair.as_rule() {
            Rule::abstraction => {
                self.owed.push(depth + 1);
                Piece::Lambda(self.bind(depth))
            }
            Rule::application => {
                self.owed.extend([depth; 2]);
                Piece::Token(Token::Apply)
            }
            _ => {
                let distance = pair.as_str().matches('1').count();
                let Some(level) = depth.checked_sub(distance) else {
                    let message =
                        format!("variable {distance} is free, being under only {depth} λ");
                    return Err(source.error(span, message).with_hint("a BLC term must be closed"));
                };
                Piece::Bound(self.around[level])
            }
        };
        self.item.body.push(piece);
        Ok(())
    }

    /// A binder is named after its depth, so it hides no other.
    fn bind(&mut self, depth: usize) -> u32 {
        let Item { names, binders, .. } = &mut self.item;
        if names.len() == depth {
            names.push(Name::plain(&format!("x{}", depth + 1)));
        }
        let binder = index(binders.len());
        // Its extent matters only around definitions, and a closed term uses none.
        binders.push(Binder { name: NameId(index(depth)), body: 0..0, used: true });
        self.around.push(binder);
        binder
    }
}
