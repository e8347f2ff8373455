//! From Scheme text to data.

use std::ops::Range;

use pest::{Parser, Token};

use super::datum::{Datum, DatumShape};
use super::grammar::{Rule, SchemeGrammar, brackets};
use super::symbols::Symbol;
use super::syntax_error::explain;
use crate::read::church::depth::parse_nested;
use crate::text::brackets::offset;
use crate::text::{Diagnostic, Source, quote};

/// The table of all data, and the place in it of those at the top level.
pub(super) fn read(
    source: &Source,
    mut intern: impl FnMut(&str) -> Symbol,
) -> Result<(Vec<Datum>, Range<usize>), Diagnostic> {
    let parse = || SchemeGrammar::parse(Rule::program, source.text());
    let pairs = parse_nested(source, (b"([", brackets(source.text())), parse, |it| {
        explain(source, offset(&it))
    })?;
    let mut reader =
        DatumReader { source, table: Vec::new(), items: Vec::new(), list: List::default() };
    let (mut outer, mut start) = (Vec::new(), 0);
    for token in pairs.tokens() {
        match token {
            Token::Start { rule: Rule::list, pos } => {
                let inner = List { start: pos.pos(), first: reader.items.len(), ..List::default() };
                outer.push(std::mem::replace(&mut reader.list, inner));
            }
            Token::Start { pos, .. } => start = pos.pos(),
            Token::End { rule: Rule::list, pos } => {
                let (span, parts) = (reader.list.start..pos.pos(), reader.close()?);
                let list = std::mem::replace(&mut reader.list, outer.pop().unwrap_or_default());
                let shape =
                    list.dot.map_or(DatumShape::List(parts.clone()), |_| DatumShape::Dotted(parts));
                reader.add(Datum { shape, span });
            }
            Token::End { rule: Rule::symbol | Rule::word, pos } => {
                let span = start..pos.pos();
                let shape = DatumShape::Symbol(intern(&source.text()[span.clone()]));
                reader.add(Datum { shape, span });
            }
            Token::End { rule, pos } => reader.token(rule, start..pos.pos())?,
        }
    }
    let top = reader.close()?;
    Ok((reader.table, top))
}

struct DatumReader<'a> {
    source: &'a Source,
    table: Vec<Datum>,
    /// Those of all the open lists.
    items: Vec<Datum>,
    list: List,
}

/// A list that is being read, or the top level.
#[derive(Default)]
struct List {
    start: usize,
    /// Where its items begin.
    first: usize,
    /// The prefixes that wait for a datum.
    prefixes: Vec<(Rule, Range<usize>)>,
    /// Where its dot is, among the items and in the text.
    dot: Option<(usize, Range<usize>)>,
}

impl DatumReader<'_> {
    fn token(&mut self, rule: Rule, span: Range<usize>) -> Result<(), Diagnostic> {
        let text = &self.source.text()[span.clone()];
        let shape = match rule {
            Rule::quote | Rule::skip | Rule::quasiquote => {
                self.list.prefixes.push((rule, span));
                return Ok(());
            }
            Rule::dot => {
                let earlier = self.list.dot.replace((self.items.len(), span.clone()));
                return earlier.map_or(Ok(()), |_| Err(self.misplaced(span)));
            }
            Rule::boolean => DatumShape::Boolean(text[1..].starts_with(['t', 'T'])),
            Rule::natural => DatumShape::Natural(text.parse().unwrap_or(usize::MAX)),
            Rule::negative => DatumShape::Unsupported("negative numbers"),
            Rule::fraction => DatumShape::Unsupported("fractions and decimals"),
            Rule::string => DatumShape::Unsupported("strings"),
            Rule::character => DatumShape::Unsupported("characters"),
            Rule::hash => DatumShape::Unsupported("vectors and other `#` literals"),
            _ => return Ok(()),
        };
        self.add(Datum { shape, span });
        Ok(())
    }

    fn add(&mut self, mut datum: Datum) {
        while let Some((prefix, span)) = self.list.prefixes.pop() {
            let span = span.start..datum.span.end;
            let shape = match prefix {
                Rule::skip => return,
                Rule::quasiquote => DatumShape::Unsupported("quasiquotations"),
                _ => {
                    self.table.push(datum);
                    DatumShape::Quoted(self.table.len() - 1)
                }
            };
            datum = Datum { shape, span };
        }
        self.items.push(datum);
    }

    /// Moves the items of the current list to the table.
    fn close(&mut self) -> Result<Range<usize>, Diagnostic> {
        if let Some((_, span)) = self.list.prefixes.pop() {
            let prefix = quote(&self.source.text()[span.clone()]);
            return Err(self.source.error(span, format!("{prefix} has nothing after it")));
        }
        if let Some((at, span)) = &self.list.dot
            && (*at == self.list.first || at + 1 != self.items.len())
        {
            return Err(self.misplaced(span.clone()));
        }
        let start = self.table.len();
        self.table.extend(self.items.drain(self.list.first..));
        Ok(start..self.table.len())
    }

    fn misplaced(&self, dot: Range<usize>) -> Diagnostic {
        let error = self.source.error(dot, "this dot is out of place");
        error.with_hint("a dot goes before the last of two or more items, as in '(1 2 . 3)")
    }
}
