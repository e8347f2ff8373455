//! The article's `compile`: variables, constants and applications, and the way to the other forms.

use rustc_hash::FxHashSet;

use super::datum::{Datum, Shape};
use super::definitions::{Definitions, Demand};
use super::scope::{Binder, Scope};
use super::words::{Keyword, Word, is_unsupported};
use crate::church::code::Code;
use crate::church::encoding::{CONS, NIL, VOID};
use crate::term::{Expr, NameId};
use crate::text::{Diagnostic, Source, quote};

pub(super) type Compiled = Result<Expr, Diagnostic>;

pub(super) struct Compiler<'a> {
    pub source: &'a Source,
    pub data: &'a [Datum],
    pub code: &'a mut Code,
    pub scope: Scope,
    /// The top-level definitions so far.
    pub globals: &'a mut Definitions,
    /// All the names that this source defines at its top level.
    pub upcoming: FxHashSet<NameId>,
    /// Whether a top-level function is being compiled, which runs only later.
    pub in_function: bool,
    /// Whether such a function may mention names that a later source will define.
    pub interactive: bool,
}

enum Meaning {
    Bound(Binder),
    Word(Word),
    Unbound,
}

/// Makes room for one more level. The reader has limited how many there are.
pub(super) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}

impl<'a> Compiler<'a> {
    pub fn expression(&mut self, datum: &'a Datum) -> Compiled {
        deeper(|| match (&datum.shape, self.list(datum)) {
            (_, Some([operator, operands @ ..])) => self.combination(datum, operator, operands),
            (_, Some([])) => Err(self
                .error(datum, "`()` is not an expression")
                .with_hint("the empty list is '()")),
            (&Shape::Symbol(name), _) => self.variable(datum, name, Demand::Evaluated),
            (&Shape::Quoted(at), _) => self.constant(&self.data[at]),
            (Shape::Dotted(_), _) => Err(self
                .error(datum, "a dotted list is not an expression")
                .with_hint("quote it, as in '(1 . 2), or use cons")),
            _ => self.constant(datum),
        })
    }

    pub fn expressions(&mut self, data: &'a [Datum]) -> Result<Vec<Expr>, Diagnostic> {
        data.iter().map(|datum| self.expression(datum)).collect()
    }

    fn combination(&mut self, form: &Datum, operator: &'a Datum, rest: &'a [Datum]) -> Compiled {
        let function = match operator.shape {
            Shape::Symbol(name) => match self.meaning(name) {
                Meaning::Word(Word::Keyword(keyword)) => return self.form(keyword, form, rest),
                Meaning::Word(Word::Primitive(primitive)) => {
                    return self.primitive(primitive, form, operator, rest);
                }
                _ => self.variable(operator, name, Demand::Called)?,
            },
            _ => self.expression(operator)?,
        };
        let operands = self.expressions(rest)?;
        Ok(self.call(function, &operands))
    }

    /// Curried application. A function of no parameters is given a dummy.
    pub fn call(&mut self, function: Expr, operands: &[Expr]) -> Expr {
        if operands.is_empty() {
            let void = self.code.combinator(&VOID);
            return self.code.tree.apply(function, void);
        }
        self.code.apply(function, operands)
    }

    /// Curried abstraction.
    pub fn abstraction(&mut self, parameters: &[NameId], body: Expr) -> Expr {
        if parameters.is_empty() {
            return self.code.suspend(body);
        }
        parameters.iter().rfold(body, |body, &name| self.code.tree.lambda(name, body))
    }

    /// A datum that stands for itself, because it is a literal or is quoted.
    pub fn constant(&mut self, datum: &Datum) -> Compiled {
        let (items, tail) = match datum.shape {
            Shape::Boolean(value) => return Ok(self.code.boolean(value)),
            Shape::Natural(n) => return self.numeral(datum, n),
            Shape::Unsupported(what) => return Err(self.unsupported(datum, what)),
            Shape::Symbol(_) | Shape::Quoted(_) => return Err(self.unsupported(datum, "symbols")),
            Shape::List(ref parts) => (parts.clone(), None),
            Shape::Dotted(ref parts) => (parts.start..parts.end - 1, Some(parts.end - 1)),
        };
        let mut part = |at: usize| deeper(|| self.constant(&self.data[at]));
        let items = items.map(&mut part).collect::<Result<Vec<_>, _>>()?;
        let tail = tail.map(part).transpose()?;
        Ok(self.cons_all(&items, tail))
    }

    pub fn numeral(&mut self, datum: &Datum, n: usize) -> Compiled {
        self.code.numeral(n).map_err(|error| self.error(datum, error.to_string()))
    }

    pub fn cons_all(&mut self, items: &[Expr], tail: Option<Expr>) -> Expr {
        let tail = tail.unwrap_or_else(|| self.code.combinator(&NIL));
        items.iter().rfold(tail, |tail, &item| self.code.call(&CONS, &[item, tail]))
    }

    fn variable(&mut self, datum: &Datum, name: NameId, demand: Demand) -> Compiled {
        let text = self.text(datum);
        match self.meaning(name) {
            Meaning::Bound(binder) => {
                if let Binder::Definition(group) = binder {
                    self.scope.record(group, name, datum.span.clone(), demand);
                }
                Ok(self.code.tree.variable(name))
            }
            Meaning::Word(Word::Primitive(primitive)) => {
                Ok(self.code.combinator(primitive.value()))
            }
            Meaning::Word(Word::Keyword(keyword)) => Err(self
                .error(datum, format!("`{text}` is syntax, not a value"))
                .with_hint(format!("write {}", keyword.usage()))),
            Meaning::Unbound if is_unsupported(text) => {
                Err(self.error(datum, format!("`{text}` is outside this subset of Scheme")))
            }
            Meaning::Unbound => Err(self.error(datum, format!("{} is unbound", quote(text)))),
        }
    }

    fn meaning(&self, name: NameId) -> Meaning {
        const GLOBAL: Meaning = Meaning::Bound(Binder::Definition(0));
        if let Some(binder) = self.scope.get(name) {
            return Meaning::Bound(binder);
        }
        let (text, upcoming) = (&self.code.tree.names[name].text, self.upcoming.contains(&name));
        match Word::of(text) {
            _ if self.globals.contains(name) => GLOBAL,
            // By the time that the function is called, the program's own has replaced it.
            Some(Word::Primitive(_)) if upcoming && self.in_function => GLOBAL,
            Some(word) => Meaning::Word(word),
            None if upcoming => GLOBAL,
            None if self.interactive && self.in_function && !is_unsupported(text) => GLOBAL,
            None => Meaning::Unbound,
        }
    }

    pub fn is_keyword(&self, datum: &Datum, keyword: Keyword) -> bool {
        matches!(datum.shape, Shape::Symbol(name)
            if matches!(self.meaning(name), Meaning::Word(Word::Keyword(found)) if found == keyword))
    }

    /// What follows the keyword, if `datum` is a form of that keyword.
    pub fn as_form(&self, datum: &Datum, keyword: Keyword) -> Option<&'a [Datum]> {
        let (first, rest) = self.list(datum)?.split_first()?;
        self.is_keyword(first, keyword).then_some(rest)
    }

    pub fn list(&self, datum: &Datum) -> Option<&'a [Datum]> {
        match &datum.shape {
            Shape::List(parts) => Some(&self.data[parts.clone()]),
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
