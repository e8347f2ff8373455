//! From data to a form: variables, constants and calls, and the way to the special forms.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::binders::{SchemeBinder, SchemeBinders, TOP};
use super::datum::{Datum, DatumShape};
use super::definitions::{Additions, Demand, NameUse};
use super::form::{SchemeId, SchemeNode, Span, TopForm};
use super::symbols::Symbol;
use super::words::{Keyword, Primitive, is_unsupported};
use crate::read::church::depth::deeper;
use crate::read::church::numerals::Numerals;
use crate::term::index;
use crate::text::{Diagnostic, Source, quote};

pub(super) type Resolved = Result<SchemeId, Diagnostic>;

/// Where a source comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Provenance {
    #[default]
    File,
    /// Its functions may mention names that only a later source defines.
    Prompt,
    Library,
}

pub(super) struct Resolver<'a> {
    pub source: &'a Arc<Source>,
    pub origin: Provenance,
    pub data: &'a [Datum],
    /// Those of the top-level form that is being read.
    pub nodes: Vec<(SchemeNode, Span)>,
    pub binders: SchemeBinders,
    /// The top-level definitions so far.
    pub globals: Additions<'a>,
    /// The literals of earlier sources, and those that this one adds.
    pub numerals: (&'a Numerals, Numerals),
    /// All the names that this source defines at its top level.
    pub upcoming: FxHashSet<Symbol>,
    /// Whether a top-level function is being read, which runs only later.
    pub in_function: bool,
    /// Where `quote` is first bound.
    pub bound_quote: std::cell::OnceCell<std::ops::Range<usize>>,
}

enum Denotation {
    Local(SchemeBinder),
    Global,
    Keyword(Keyword),
    Primitive(Primitive),
    Library(&'static TopForm),
    Unbound,
}

impl<'a> Resolver<'a> {
    pub fn add(&mut self, node: SchemeNode, datum: &Datum) -> SchemeId {
        self.nodes.push((node, datum.span.clone()));
        SchemeId(index(self.nodes.len() - 1))
    }

    /// Its node has the place of the whole datum, unless it is a variable, whose place is its name.
    pub fn expression(&mut self, datum: &'a Datum) -> Resolved {
        deeper(|| match (&datum.shape, self.list(datum)) {
            (_, Some([operator, operands @ ..])) => self.combination(datum, operator, operands),
            (_, Some([])) => Err(self
                .error(datum, "`()` is not an expression")
                .with_hint("the empty list is '()")),
            (&DatumShape::Symbol(name), _) => self.variable(datum, name, Demand::Evaluated),
            (&DatumShape::Quoted(at), _) => self.constant(&self.data[at]),
            (DatumShape::Dotted(_), _) => Err(self
                .error(datum, "a dotted list is not an expression")
                .with_hint("quote it, as in '(1 . 2), or use cons")),
            _ => self.constant(datum),
        })
        .inspect(|id| match &mut self.nodes[id.0 as usize] {
            (SchemeNode::Local { .. } | SchemeNode::Global(_), _) => {}
            (_, span) => *span = datum.span.clone(),
        })
    }

    pub fn expressions(&mut self, data: &'a [Datum]) -> Result<Vec<SchemeId>, Diagnostic> {
        data.iter().map(|datum| self.expression(datum)).collect()
    }

    fn combination(&mut self, form: &'a Datum, operator: &'a Datum, rest: &'a [Datum]) -> Resolved {
        let function = match operator.shape {
            DatumShape::Symbol(name) => match self.meaning(operator, name) {
                Denotation::Keyword(keyword) => {
                    return self.form(keyword, form, rest);
                }
                Denotation::Primitive(primitive) => {
                    return self.operation(primitive, form, operator, rest);
                }
                Denotation::Unbound if self.origin == Provenance::Library => {
                    return self.library_form(form, operator, rest);
                }
                _ => self.variable(operator, name, Demand::Called)?,
            },
            _ => self.expression(operator)?,
        };
        let operands = self.expressions(rest)?;
        Ok(self.call_or_fold(function, &operands, form))
    }

    pub fn call(&mut self, function: SchemeId, operands: &[SchemeId], datum: &Datum) -> SchemeId {
        self.add(SchemeNode::Call([&[function], operands].concat()), datum)
    }

    fn operation(
        &mut self,
        primitive: Primitive,
        form: &Datum,
        name: &Datum,
        data: &'a [Datum],
    ) -> Resolved {
        let operands = self.expressions(data)?;
        let wanted = match (primitive, operands.len()) {
            (Primitive::Unary(_), 0 | 2..) => "1 operand",
            (Primitive::Cons, 0 | 1 | 3..) => "2 operands",
            (Primitive::Subtract, 1) => return Err(self.unsupported(form, "negative numbers")),
            (Primitive::Subtract, 0) => "at least 2 operands",
            (Primitive::Compare(_), 0) => "at least 1 operand",
            _ => {
                let are_atoms = data.iter().all(|datum| self.is_atom(datum));
                return Ok(self.add(SchemeNode::Operation { primitive, operands, are_atoms }, form));
            }
        };
        let (name, count) = (self.text(name), operands.len());
        Err(self.error(form, format!("`{name}` takes {wanted}, not {count}")))
    }

    fn is_atom(&self, datum: &Datum) -> bool {
        match datum.shape {
            DatumShape::Quoted(at) => self.list(&self.data[at]).is_some_and(<[_]>::is_empty),
            DatumShape::Symbol(_) | DatumShape::Natural(_) | DatumShape::Boolean(_) => true,
            _ => false,
        }
    }

    /// A datum that stands for itself, because it is a literal or is quoted.
    pub fn constant(&mut self, datum: &Datum) -> Resolved {
        let node = match datum.shape {
            DatumShape::Boolean(value) => SchemeNode::Boolean(value),
            DatumShape::Natural(n) => {
                let admitted = self.numerals.1.admit(self.numerals.0, n);
                admitted.map_err(|error| self.error(datum, error))?;
                SchemeNode::Number(n)
            }
            DatumShape::Unsupported(what) => return Err(self.unsupported(datum, what)),
            DatumShape::Symbol(_) | DatumShape::Quoted(_) => {
                return Err(self.unsupported(datum, "symbols"));
            }
            DatumShape::List(ref parts) | DatumShape::Dotted(ref parts) => {
                let part = |at: usize| deeper(|| self.constant(&self.data[at]));
                let operands = parts.clone().map(part).collect::<Result<_, _>>()?;
                let primitive = Primitive::List;
                match datum.shape {
                    DatumShape::Dotted(_) => SchemeNode::Pairs(operands),
                    _ => SchemeNode::Operation { primitive, operands, are_atoms: false },
                }
            }
        };
        Ok(self.add(node, datum))
    }

    fn variable(&mut self, datum: &Datum, name: Symbol, demand: Demand) -> Resolved {
        let (text, span) = (self.text(datum), datum.span.clone());
        let used = |is_optional| NameUse { name, text: text.into(), span, demand, is_optional };
        let node = match self.meaning(datum, name) {
            Denotation::Local(binder) => {
                if let Some(group) = binder.group {
                    self.binders.record(group, used(false));
                }
                SchemeNode::Local { up: self.binders.distance(binder), slot: binder.slot }
            }
            Denotation::Global => {
                self.binders.record(TOP, used(false));
                SchemeNode::Global(name)
            }
            // A later source may define the name before this function is called.
            Denotation::Library(form) if self.in_function && self.origin != Provenance::Library => {
                self.binders.record(TOP, used(true));
                let own = self.add(SchemeNode::Global(name), datum);
                let library = self.add(SchemeNode::Library(form), datum);
                SchemeNode::Overridable { name, own, library }
            }
            Denotation::Library(form) => SchemeNode::Library(form),
            Denotation::Primitive(primitive) => SchemeNode::Primitive(primitive),
            Denotation::Keyword(keyword) => {
                let error = self.error(datum, format!("`{text}` is syntax, not a value"));
                return Err(error.with_hint(format!("write {}", keyword.usage())));
            }
            Denotation::Unbound if is_unsupported(text) => {
                return Err(self.error(datum, format!("`{text}` is outside this subset of Scheme")));
            }
            Denotation::Unbound => {
                return Err(self.error(datum, format!("{} is unbound", quote(text))));
            }
        };
        Ok(self.add(node, datum))
    }

    fn meaning(&self, datum: &Datum, name: Symbol) -> Denotation {
        if let Some(binder) = self.binders.get(name) {
            return Denotation::Local(binder);
        }
        let (text, upcoming) = (self.text(datum), self.upcoming.contains(&name));
        let may_wait = self.origin == Provenance::Prompt && self.in_function;
        match (Keyword::of(text), Primitive::of(text)) {
            _ if self.globals.contains(name) => Denotation::Global,
            (Some(keyword), _) => Denotation::Keyword(keyword),
            // By the time that the function is called, the program's own has replaced it.
            (_, Some(_)) if upcoming && self.in_function => Denotation::Global,
            (_, Some(primitive)) => Denotation::Primitive(primitive),
            _ if upcoming => Denotation::Global,
            _ if let Some(form) = Self::library(text) => Denotation::Library(form),
            _ if may_wait && !is_unsupported(text) => Denotation::Global,
            _ => Denotation::Unbound,
        }
    }

    pub fn is_keyword(&self, datum: &Datum, keyword: Keyword) -> bool {
        matches!(datum.shape, DatumShape::Symbol(name)
            if Keyword::of(self.text(datum)) == Some(keyword)
                && matches!(self.meaning(datum, name), Denotation::Keyword(_)))
    }

    /// What follows the keyword, if `datum` is a form of that keyword.
    pub fn as_form(&self, datum: &Datum, keyword: Keyword) -> Option<&'a [Datum]> {
        let (first, rest) = self.list(datum)?.split_first()?;
        self.is_keyword(first, keyword).then_some(rest)
    }

    pub fn list(&self, datum: &Datum) -> Option<&'a [Datum]> {
        match &datum.shape {
            DatumShape::List(parts) => Some(&self.data[parts.clone()]),
            _ => None,
        }
    }

    pub fn text(&self, datum: &Datum) -> &'a str {
        &self.source.text()[datum.span.clone()]
    }

    pub fn error(&self, datum: &Datum, message: impl AsRef<str>) -> Diagnostic {
        self.source.error(datum.span.clone(), message)
    }

    pub fn unsupported(&self, datum: &Datum, what: &str) -> Diagnostic {
        self.error(datum, format!("{what} are outside this subset of Scheme"))
    }

    /// The error for a `part` of a form that does not fit its keyword.
    pub fn malformed(&self, keyword: Keyword, part: &Datum) -> Diagnostic {
        let usage = keyword.usage();
        let name = usage[1..].split(' ').next().unwrap_or_default();
        self.error(part, format!("malformed `{name}`")).with_hint(format!("write {usage}"))
    }
}
