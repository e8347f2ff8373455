//! Definitions, and the expressions that use them.

use std::ops::Range;
use std::sync::Arc;

use super::item::{DefinitionId, Item, Meaning};
use super::scope::Scope;
use super::{Syntax, parse};
use crate::term::{Name, Term};
use crate::text::{Cause, Diagnostic, Source, quote};

/// The definitions that have been read so far. It is cheap to clone.
///
/// ```
/// use srl::{Limits, Machine, Options, Program, Source, Style, Syntax};
///
/// let mut program = Program::new();
/// program.read(&Source::new("twice.srl", "let twice = λf.λx.(f)(f)x"), Syntax::Srl)?;
/// let reading = program.read(&Source::new("main.srl", "((twice)succ)1"), Syntax::Srl)?;
///
/// let mut machine = Machine::new(&reading.expressions[0].term(), Options::default());
/// machine.run(&Limits::default());
/// assert_eq!(machine.print(&Style::default())?, "3");
///
/// let error = program.read(&Source::new("bad.srl", "f x"), Syntax::Srl).unwrap_err();
/// assert_eq!((error.line(), error.column()), (1, 3));
/// assert_eq!(error.hints()[0], "write `(f)x`");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) scope: Arc<Scope>,
}

/// What a source holds besides definitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the text.
    pub expressions: Vec<Expression>,
    /// About what is valid but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// An expression of a program. It sees the definitions that came before it.
#[derive(Clone, Debug)]
pub struct Expression {
    line: usize,
    item: Arc<Item>,
    scope: Arc<Scope>,
}

impl Expression {
    /// The line that it starts on, counting from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its term, with the definitions that it uses. Each call builds it anew.
    #[must_use]
    pub fn term(&self) -> Term {
        self.scope.link(&self.item)
    }
}

impl Default for Program {
    fn default() -> Self {
        Self::new()
    }
}

impl Program {
    /// Starts with the prelude, which SRL and the colon notation see.
    #[must_use]
    pub fn new() -> Self {
        Self { scope: Arc::new(Scope::with_prelude()) }
    }

    /// Starts with no definitions.
    #[must_use]
    pub fn without_prelude() -> Self {
        Self { scope: Arc::default() }
    }

    /// Gives the pure notations Church's encodings as their prelude.
    #[allow(dead_code)]
    pub(crate) fn with_church_prelude(mut self) -> Self {
        Arc::make_mut(&mut self.scope).has_church = true;
        self
    }

    /// Makes `name` stand for `term` from now on. A list of definitions shows it as `text`.
    #[allow(dead_code)]
    pub(crate) fn define(&mut self, name: &str, term: &Term, text: &str) {
        let names: Vec<_> = term.names.iter().cloned().chain([Name::plain(name)]).collect();
        let item = Item {
            text: text.into(),
            defines: Some(crate::term::NameId(crate::term::index(term.names.len()))),
            body: term.body.iter().copied().map(super::item::Piece::Token).collect(),
            integers: term.integers.clone(),
            names,
            ..Item::default()
        };
        let scope = Arc::make_mut(&mut self.scope);
        scope.define(item, scope.numerals(), DefinitionId::Own);
    }

    /// As [`Self::expression`], with what is probably not meant in it.
    #[allow(dead_code)]
    pub(crate) fn expression_and_warnings(
        &self,
        source: &Source,
        syntax: Syntax,
    ) -> Result<Option<(Term, Vec<Diagnostic>)>, Diagnostic> {
        Ok(self.expression(source, syntax)?.map(|term| (term, Vec::new())))
    }

    /// Adds the definitions of `source`, and returns its expressions.
    ///
    /// # Errors
    ///
    /// At the first fault in `source`. The program is then as it was.
    pub fn read(&mut self, source: &Source, syntax: Syntax) -> Result<Reading, Diagnostic> {
        let scope = Arc::make_mut(&mut self.scope);
        let known = scope.len();
        let (mut items, mut variables, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        let read = parse::items(source, syntax, |mut item| {
            let numerals = scope.resolve(&mut item, source, syntax)?;
            let free = item.free.iter().filter(|free| free.meaning == Meaning::Variable);
            variables.extend(free.map(|free| item.span_of(free)));
            warnings.extend(item.runs_on.map(|at| runs_on(source, at)));
            match item.defines {
                Some(_) => scope.define(item, numerals, DefinitionId::Own),
                None => items.push(item),
            }
            Ok(())
        });
        read.inspect_err(|_| scope.truncate(known))?;
        warnings.extend(variables.into_iter().filter_map(|span| self.warning(source, span)));
        warnings.sort_by_key(Diagnostic::line);
        let expressions = items.into_iter().map(|item| Expression {
            line: source.line(item.start),
            item: Arc::new(item),
            scope: self.scope.clone(),
        });
        Ok(Reading { expressions: expressions.collect(), warnings })
    }

    /// Reads a source that holds one expression, or nothing but comments and spaces.
    ///
    /// # Errors
    ///
    /// If it has a fault, a definition or a second expression.
    pub fn expression(&self, source: &Source, syntax: Syntax) -> Result<Option<Term>, Diagnostic> {
        let mut term = None;
        parse::items(source, syntax, |mut item| {
            let refuse = |message| Err(source.error(item.start..item.start + 1, message));
            if item.defines.is_some() {
                return refuse("expected an expression, not a definition");
            } else if term.is_some() {
                return refuse("expected one expression, but a second starts here");
            }
            self.scope.resolve(&mut item, source, syntax)?;
            term = Some(self.scope.link(&item));
            Ok(())
        })?;
        Ok(term)
    }

    /// What there is to say about a free variable, now that all of its source has been read.
    fn warning(&self, source: &Source, span: Range<usize>) -> Option<Diagnostic> {
        let name = &source.text()[span.clone()];
        if let Some(later) = self.scope.own(&Name::plain(name)) {
            let line = source.line(self.scope.definition(later).start);
            let message =
                format!("{} is free here: it is not defined until line {line}", quote(name));
            let hint = "a definition sees only itself and those before it";
            Some(source.warning(span, message).with_hint(hint))
        } else if source.is_guessed() && !name.is_ascii() {
            let message =
                format!("the text is not UTF-8, so {} was read as Windows-1252", quote(name));
            Some(source.warning(span, message).with_hint("if that is wrong, save it as UTF-8"))
        } else {
            None
        }
    }
}

fn runs_on(source: &Source, close: usize) -> Diagnostic {
    let warning =
        source.warning(close..close + 1, "the next line is read as this operator's operand");
    warning.with_hint("if that is meant, indent it; otherwise write `(f)x` for `(f)(x)`")
}

impl Term {
    /// Reads the BLC term that `bytes` start with, and says how many of them it takes.
    #[allow(dead_code)]
    pub(crate) fn first_in_blc(name: &str, bytes: &[u8]) -> Result<(Self, usize), Diagnostic> {
        let (item, end) = parse::blc::first(&Source::byte_for_byte(name, bytes))?;
        Ok((Scope::default().link(&item), end))
    }

    /// Reads one expression, without the prelude.
    ///
    /// # Errors
    ///
    /// If `text` is anything else.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self, Diagnostic> {
        let source = Source::new("<text>", text);
        let term = Program::without_prelude().expression(&source, syntax)?;
        term.ok_or_else(|| source.error(0..0, "there is no expression").because(Cause::Incomplete))
    }
}
