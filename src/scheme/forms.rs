//! The special forms.

use rustc_hash::FxHashSet;

use super::compiler::{Compiled, Compiler};
use super::datum::{Datum, Shape};
use super::scope::Binder;
use super::words::Keyword;
use crate::church::encoding::{NO_CLAUSE, VOID};
use crate::term::{Expr, NameId};
use crate::text::{Diagnostic, quote};

/// The name and the value of each binding in a `let`.
pub(super) type Bindings<'a> = Vec<(&'a Datum, &'a Datum)>;

impl<'a> Compiler<'a> {
    pub fn form(&mut self, keyword: Keyword, form: &Datum, parts: &'a [Datum]) -> Compiled {
        match (keyword, parts) {
            (Keyword::Quote, [datum]) => self.constant(datum),
            (Keyword::If, [test, yes, no]) => self.conditional(test, yes, no),
            (Keyword::And, _) => self.connective(parts, true),
            (Keyword::Or, _) => self.connective(parts, false),
            (Keyword::Cond, [_, ..]) => self.cond(parts),
            (Keyword::Begin, [_, ..]) => self.sequence(parts),
            (Keyword::Lambda, [parameters, body @ ..]) if !body.is_empty() => {
                self.lambda(self.parameters(keyword, parameters)?, body)
            }
            (Keyword::Let, [name @ Datum { shape: Shape::Symbol(_), .. }, bindings, body @ ..])
                if !body.is_empty() =>
            {
                self.named_let(name, &self.bindings(keyword, bindings)?, body)
            }
            (Keyword::Let | Keyword::LetStar | Keyword::Letrec, [bindings, body @ ..])
                if !body.is_empty() =>
            {
                let bindings = self.bindings(keyword, bindings)?;
                match keyword {
                    Keyword::Let => self.parallel_let(&bindings, body),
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

    /// Compiles what need not be evaluated.
    fn delayed<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.delays += 1;
        let compiled = compile(self);
        self.scope.delays -= 1;
        compiled
    }

    fn conditional(&mut self, test: &'a Datum, yes: &'a Datum, no: &'a Datum) -> Compiled {
        let test = self.expression(test)?;
        let yes = self.delayed(|this| this.expression(yes))?;
        let no = self.delayed(|this| this.expression(no))?;
        Ok(self.code.branch(test, yes, no))
    }

    /// `(and a b)` is `(if a b #f)`, and `(or a b)` is `(if a #t b)`.
    fn connective(&mut self, tests: &'a [Datum], is_and: bool) -> Compiled {
        let Some((first, rest)) = tests.split_first() else {
            return Ok(self.code.boolean(is_and));
        };
        let mut tests = vec![self.expression(first)?];
        tests.extend(self.delayed(|this| this.expressions(rest))?);
        let decided = self.code.boolean(!is_and);
        Ok(tests[..rest.len()].iter().rfold(tests[rest.len()], |rest, &test| {
            let (yes, no) = if is_and { (rest, decided) } else { (decided, rest) };
            self.code.branch(test, yes, no)
        }))
    }

    fn cond(&mut self, clauses: &'a [Datum]) -> Compiled {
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
                [] => self.code.boolean(true),
                _ => self.delayed(|this| this.body(body))?,
            };
            branches.push((test, value));
        }
        let otherwise = otherwise.unwrap_or_else(|| {
            let void = self.code.combinator(&VOID);
            self.code.call(&NO_CLAUSE, &[void])
        });
        Ok(branches.iter().rfold(otherwise, |no, &(test, yes)| self.code.branch(test, yes, no)))
    }

    fn sequence(&mut self, data: &'a [Datum]) -> Compiled {
        let (values, ignored) = (self.expressions(data)?, self.code.ignored());
        let last = values.len() - 1;
        Ok(values[..last].iter().rfold(values[last], |rest, &v| self.code.bind(ignored, v, rest)))
    }

    pub fn lambda(
        &mut self,
        parameters: impl IntoIterator<Item = &'a Datum>,
        body: &'a [Datum],
    ) -> Compiled {
        let names = self.distinct(parameters)?;
        self.delayed(|this| this.under(&names, body))
    }

    /// The abstraction of a body.
    fn under(&mut self, names: &[NameId], body: &'a [Datum]) -> Compiled {
        self.scope.bind(names, Binder::Parameter);
        let body = self.body(body)?;
        self.scope.unbind(names);
        Ok(self.abstraction(names, body))
    }

    fn values(&mut self, bindings: &Bindings<'a>) -> Result<Vec<Expr>, Diagnostic> {
        bindings.iter().map(|(_, value)| self.expression(value)).collect()
    }

    /// `((λ (name …) body) value …)`
    fn parallel_let(&mut self, bindings: &Bindings<'a>, body: &'a [Datum]) -> Compiled {
        let names = self.distinct(bindings.iter().map(|binding| binding.0))?;
        let values = self.values(bindings)?;
        let function = self.under(&names, body)?;
        Ok(self.call(function, &values))
    }

    fn sequential_let(&mut self, bindings: &Bindings<'a>, body: &'a [Datum]) -> Compiled {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for &(name, value) in bindings {
            let name = self.name(name)?;
            values.push(self.expression(value)?);
            names.push(name);
            self.scope.bind(&[name], Binder::Parameter);
        }
        let body = self.body(body)?;
        self.scope.unbind(&names);
        let bindings = names.into_iter().zip(values);
        Ok(bindings.rfold(body, |body, (name, value)| self.code.bind(name, value, body)))
    }

    /// `((letrec ([loop (λ (name …) body)]) loop) value …)`
    fn named_let(&mut self, name: &Datum, bindings: &Bindings<'a>, body: &'a [Datum]) -> Compiled {
        let (name, values) = (self.name(name)?, self.values(bindings)?);
        self.scope.bind(&[name], Binder::Parameter);
        let function = self.lambda(bindings.iter().map(|binding| binding.0), body)?;
        self.scope.unbind(&[name]);
        let function = self.code.fix(name, function);
        Ok(self.call(function, &values))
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
            Shape::Symbol(_) | Shape::Dotted(_) => self.unsupported(datum, "rest parameters"),
            _ => self.malformed(keyword, datum),
        })
    }

    pub fn name(&self, datum: &Datum) -> Result<NameId, Diagnostic> {
        match datum.shape {
            Shape::Symbol(name) => Ok(name),
            _ => {
                Err(self
                    .error(datum, format!("expected a name, found {}", quote(self.text(datum)))))
            }
        }
    }

    /// Names that are bound together.
    pub fn distinct(
        &self,
        data: impl IntoIterator<Item = &'a Datum>,
    ) -> Result<Vec<NameId>, Diagnostic> {
        let mut seen = FxHashSet::default();
        let name = |datum| match self.name(datum)? {
            name if seen.insert(name) => Ok(name),
            _ => Err(self.error(datum, format!("{} is bound twice", quote(self.text(datum))))),
        };
        data.into_iter().map(name).collect()
    }
}
