//! The special forms, each in terms of a few kinds of node.

use rustc_hash::FxHashSet;

use super::datum::{Datum, DatumShape};
use super::form::{SchemeId, SchemeNode};
use super::resolver::{Resolved, Resolver};
use super::symbols::Symbol;
use super::words::Keyword;
use crate::read::church::encoding::NO_CLAUSE;
use crate::text::{Diagnostic, quote};

/// The name and the value of each binding in a `let`.
pub(super) type Bindings<'a> = Vec<(&'a Datum, &'a Datum)>;

impl<'a> Resolver<'a> {
    pub fn form(&mut self, keyword: Keyword, form: &'a Datum, parts: &'a [Datum]) -> Resolved {
        match (keyword, parts) {
            (Keyword::Quote, [datum]) => self.constant(datum),
            (Keyword::If, [test, yes, no]) => {
                let test = self.expression(test)?;
                let yes = self.delayed(|this| this.expression(yes))?;
                let no = self.delayed(|this| this.expression(no))?;
                Ok(self.add(SchemeNode::If { test, yes, no }, form))
            }
            (Keyword::And, _) => self.connective(form, parts, true),
            (Keyword::Or, _) => self.connective(form, parts, false),
            (Keyword::Cond, [_, ..]) => self.cond(form, parts),
            (Keyword::Begin, [dropped @ .., result]) => {
                let (dropped, result) = (self.expressions(dropped)?, self.expression(result)?);
                Ok(self.add(SchemeNode::Sequence { dropped, result }, form))
            }
            (Keyword::Lambda, [parameters, body @ ..]) if !body.is_empty() => {
                self.lambda(form, self.parameters(keyword, parameters)?, body)
            }
            (
                Keyword::Let,
                [name @ Datum { shape: DatumShape::Symbol(_), .. }, bindings, body @ ..],
            ) if !body.is_empty() => {
                self.named_let(form, name, &self.bindings(keyword, bindings)?, body)
            }
            (Keyword::Let | Keyword::LetStar | Keyword::Letrec, [bindings, body @ ..])
                if !body.is_empty() =>
            {
                let bindings = self.bindings(keyword, bindings)?;
                match keyword {
                    Keyword::Let => self.parallel_let(form, &bindings, body),
                    Keyword::LetStar => self.sequential_let(&bindings, body),
                    _ => self.letrec(&bindings, body),
                }
            }
            (Keyword::Define, _) => Err(self
                .error(form, "expected an expression, found a `define`")
                .with_hint("definitions go at the top level, or in a body before its result")),
            _ => Err(self.malformed(keyword, form)),
        }
    }

    /// Reads what need not be evaluated.
    fn delayed<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.binders.delays += 1;
        let resolved = read(self);
        self.binders.delays -= 1;
        resolved
    }

    /// `(and a b)` is `(if a b #f)`, and `(or a b)` is `(if a #t b)`.
    fn connective(&mut self, form: &Datum, tests: &'a [Datum], is_and: bool) -> Resolved {
        let Some((first, rest)) = tests.split_first() else {
            return Ok(self.add(SchemeNode::Boolean(is_and), form));
        };
        if rest.is_empty() {
            return self.expression(first);
        }
        let mut tests = vec![self.expression(first)?];
        tests.extend(self.delayed(|this| this.expressions(rest))?);
        let decided = self.add(SchemeNode::Boolean(!is_and), form);
        Ok(tests[..rest.len()].iter().rfold(tests[rest.len()], |rest, &test| {
            let (yes, no) = if is_and { (rest, decided) } else { (decided, rest) };
            self.add(SchemeNode::If { test, yes, no }, form)
        }))
    }

    fn cond(&mut self, form: &Datum, clauses: &'a [Datum]) -> Resolved {
        let (mut branches, mut otherwise) = (Vec::new(), None);
        for (at, clause) in clauses.iter().enumerate() {
            let Some([test, body @ ..]) = self.list(clause) else {
                return Err(self.malformed(Keyword::Cond, clause));
            };
            if self.is_keyword(test, Keyword::Else) {
                if body.is_empty() || at + 1 < clauses.len() {
                    return Err(self.malformed(Keyword::Cond, clause));
                }
                otherwise = Some(self.delayed(|this| this.body(body))?);
                break;
            }
            let test = match at {
                0 => self.expression(test)?,
                _ => self.delayed(|this| this.expression(test))?,
            };
            let value = match body {
                [] => self.add(SchemeNode::Boolean(true), clause),
                _ => self.delayed(|this| this.body(body))?,
            };
            branches.push((test, value));
        }
        let otherwise = otherwise.unwrap_or_else(|| self.add(SchemeNode::Fail(&NO_CLAUSE), form));
        let branch = |no, &(test, yes)| self.add(SchemeNode::If { test, yes, no }, form);
        Ok(branches.iter().rfold(otherwise, branch))
    }

    pub fn lambda(
        &mut self,
        form: &Datum,
        parameters: impl IntoIterator<Item = &'a Datum> + Clone,
        body: &'a [Datum],
    ) -> Resolved {
        let names = self.distinct(parameters.clone())?;
        let body = self.delayed(|this| this.under(names, body))?;
        Ok(self.abstraction(form, parameters, body))
    }

    /// A body in a frame of these names.
    pub fn under(&mut self, names: Vec<Symbol>, body: &'a [Datum]) -> Resolved {
        self.binders.open(names);
        let body = self.body(body)?;
        self.binders.close();
        Ok(body)
    }

    fn abstraction(
        &mut self,
        form: &Datum,
        parameters: impl IntoIterator<Item = &'a Datum>,
        body: SchemeId,
    ) -> SchemeId {
        let parameters = parameters.into_iter().map(|name| name.span.clone()).collect();
        self.add(SchemeNode::Lambda { parameters, body }, form)
    }

    /// `((λ (name) body) value)`
    pub fn bind(&mut self, name: &'a Datum, value: SchemeId, body: SchemeId) -> SchemeId {
        let function = self.abstraction(name, [name], body);
        self.call(function, &[value], name)
    }

    fn values(&mut self, bindings: &Bindings<'a>) -> Result<Vec<SchemeId>, Diagnostic> {
        bindings.iter().map(|(_, value)| self.expression(value)).collect()
    }

    /// `((λ (name …) body) value …)`
    fn parallel_let(
        &mut self,
        form: &Datum,
        bindings: &Bindings<'a>,
        body: &'a [Datum],
    ) -> Resolved {
        let parameters = bindings.iter().map(|binding| binding.0);
        let names = self.distinct(parameters.clone())?;
        let values = self.values(bindings)?;
        let body = self.under(names, body)?;
        let function = self.abstraction(form, parameters, body);
        Ok(self.call(function, &values, form))
    }

    fn sequential_let(&mut self, bindings: &Bindings<'a>, body: &'a [Datum]) -> Resolved {
        let mut values = Vec::new();
        for &(name, value) in bindings {
            let symbol = self.name(name)?;
            values.push((name, self.expression(value)?));
            self.binders.open([symbol]);
        }
        let body = self.body(body)?;
        Ok(values.into_iter().rfold(body, |body, (name, value)| {
            self.binders.close();
            self.bind(name, value, body)
        }))
    }

    /// `((letrec ([loop (λ (name …) body)]) loop) value …)`
    fn named_let(
        &mut self,
        form: &Datum,
        name: &Datum,
        bindings: &Bindings<'a>,
        body: &'a [Datum],
    ) -> Resolved {
        let (symbol, values) = (self.name(name)?, self.values(bindings)?);
        self.binders.open([symbol]);
        let function = self.lambda(form, bindings.iter().map(|binding| binding.0), body)?;
        self.binders.close();
        let function = self.add(SchemeNode::Fix { name: name.span.clone(), function }, name);
        Ok(self.call(function, &values, form))
    }

    fn bindings(&self, keyword: Keyword, datum: &Datum) -> Result<Bindings<'a>, Diagnostic> {
        let list = self.list(datum).ok_or_else(|| self.malformed(keyword, datum))?;
        let binding = |binding| match self.list(binding) {
            Some([name, value]) => Ok((name, value)),
            _ => Err(self.malformed(keyword, binding)),
        };
        list.iter().map(binding).collect()
    }

    pub fn parameters(&self, keyword: Keyword, datum: &Datum) -> Result<&'a [Datum], Diagnostic> {
        self.list(datum).ok_or_else(|| match datum.shape {
            DatumShape::Symbol(_) | DatumShape::Dotted(_) => {
                self.unsupported(datum, "rest parameters")
            }
            _ => self.malformed(keyword, datum),
        })
    }

    pub fn name(&self, datum: &Datum) -> Result<Symbol, Diagnostic> {
        if let DatumShape::Symbol(name) = datum.shape {
            if self.text(datum) == "quote" {
                _ = self.bound_quote.set(datum.span.clone());
            }
            return Ok(name);
        }
        Err(self.error(datum, format!("expected a name, found {}", quote(self.text(datum)))))
    }

    /// Names that are bound together.
    pub fn distinct(
        &self,
        data: impl IntoIterator<Item = &'a Datum>,
    ) -> Result<Vec<Symbol>, Diagnostic> {
        let mut seen = FxHashSet::default();
        let name = |datum| match self.name(datum)? {
            name if seen.insert(name) => Ok(name),
            _ => Err(self.error(datum, format!("{} is bound twice", quote(self.text(datum))))),
        };
        data.into_iter().map(name).collect()
    }
}
