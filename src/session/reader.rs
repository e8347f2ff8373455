//! From sources in any dialect to expressions.

use super::Expression;
use super::dialect::FrontEnd;
use super::words::Choice;
use super::{Prelude, Settings};
use crate::course::{Derivations, Sheet};
use crate::engine::Subject;
use crate::read::church::Language;
use crate::read::{Definition, fl, scheme, with_likely_cause};
use crate::session::Dialect;
use crate::{Diagnostic, Program, Source, Term};

/// The definitions that have been read so far.
#[derive(Clone, Debug)]
pub struct Session {
    program: Program,
    scheme: scheme::TopLevel,
    warns: bool,
}

/// What one source holds besides definitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the text.
    pub expressions: Vec<Expression>,
    /// About what is valid but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

impl Session {
    /// Starts with the prelude of `settings`.
    #[must_use]
    pub fn new(settings: &Settings) -> Self {
        let program = match settings.prelude {
            Prelude::Standard => Program::new(),
            Prelude::Church => Program::new().with_church_prelude(),
            Prelude::None => Program::without_prelude(),
        };
        Self { program, scheme: scheme::TopLevel::default(), warns: settings.warnings }
    }

    /// One in which a Scheme function may mention a name that only a later source defines.
    pub(crate) fn interactive(settings: &Settings) -> Self {
        Self { scheme: scheme::TopLevel::interactive(), ..Self::new(settings) }
    }

    /// Adds the definitions of `source`, and returns its expressions.
    ///
    /// # Errors
    ///
    /// At the first fault in `source`. The session is then as it was.
    pub fn read(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        self.read_unchecked(source, dialect).map_err(|error| {
            // The parsers can only guess at the two compiled languages.
            let guess = error.suggested_syntax().and_then(|word| Dialect::from_word(word).ok());
            match guess.filter(|guess| guess.language().is_some()) {
                Some(guess) if self.clone().read_unchecked(source, guess).is_err() => {
                    error.without_suggestion()
                }
                _ => error,
            }
        })
    }

    /// As [`Self::read`], but an error may suggest a language that does not read `source` either.
    fn read_unchecked(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        let at = |line, subject| Expression::new(source.name(), line, dialect, subject);
        let mut warnings = Vec::new();
        let expressions = match dialect.front_end() {
            FrontEnd::Parser(syntax) => {
                let reading = self.program.read(source, syntax)?;
                warnings.extend(reading.warnings.into_iter().filter(|_| self.warns));
                reading
                    .expressions
                    .into_iter()
                    .map(|it| at(it.line(), Subject::Parsed(it, syntax)))
                    .collect()
            }
            FrontEnd::Compiler(Language::Scheme) => {
                let expressions = from_scheme(self.scheme.read(source), source)?;
                warnings.extend(self.scheme.warning.take().filter(|_| self.warns));
                expressions
            }
            FrontEnd::Compiler(Language::Fl) => from_fl(source)?.into_iter().collect(),
        };
        Ok(Reading { expressions, warnings })
    }

    /// Reads a lecturer's sheet, which sees the definitions so far. A first line such as
    /// `-- syntax: srl` overrides `dialect`.
    ///
    /// # Errors
    ///
    /// At the first fault in it or in one of its instructions, or if `dialect` is not `Lambda`,
    /// `Compact`, `Srl` or `Colon`.
    pub fn sheet(&self, source: &Source, dialect: Dialect) -> Result<Sheet, Diagnostic> {
        let syntax = dialect.of_derivations(source)?;
        Sheet::read(&self.program, source, syntax).map_err(|mut errors| errors.swap_remove(0))
    }

    /// The same for a file that is only to be checked. It keeps its own faults.
    pub(crate) fn derivations(
        &self,
        source: &Source,
        dialect: Dialect,
    ) -> Result<Derivations, Diagnostic> {
        Ok(Derivations::read_on(&self.program, source, dialect.of_derivations(source)?))
    }

    /// Reads a source that holds one expression and nothing else. It keeps its own warnings.
    pub(crate) fn one(&self, source: &Source, dialect: Dialect) -> Result<Expression, Diagnostic> {
        let at = |line, subject| Expression::new(source.name(), line, dialect, subject);
        let found = match dialect.front_end() {
            FrontEnd::Parser(syntax) if self.warns => {
                let found = self.program.expression_and_warnings(source, syntax)?;
                found.map(|(term, warnings)| Expression {
                    warnings,
                    ..at(source.line(0), Subject::Term(term))
                })
            }
            FrontEnd::Parser(syntax) => self
                .program
                .expression(source, syntax)?
                .map(|term| at(source.line(0), Subject::Term(term))),
            FrontEnd::Compiler(Language::Scheme) => {
                let mut all = from_scheme(self.scheme.read_alone(source), source)?;
                all.pop().filter(|_| all.is_empty())
            }
            FrontEnd::Compiler(Language::Fl) => from_fl(source)?,
        };
        found.ok_or_else(|| source.error(0..source.text().len(), "expected one expression"))
    }

    /// Whether `source` holds nothing but spaces and comments.
    pub(crate) fn is_blank(source: &Source, dialect: Dialect) -> bool {
        let mut session = Self::new(&Settings::default());
        let reading = session.read(source, dialect);
        reading.is_ok_and(|it| it.expressions.is_empty()) && session.count() == 0
    }

    /// Makes `name` stand for `term`, in the notations for terms. A list shows it as `text`.
    pub(crate) fn define(&mut self, name: &str, term: &Term, text: &str) {
        self.program.define(name, term, text);
    }

    /// How many definitions have been read, shadowed ones included.
    pub(crate) fn count(&self) -> usize {
        self.program.count() + self.scheme.count()
    }

    /// The definitions that a notation for terms sees, oldest first.
    pub(crate) fn definitions(
        &self,
        dialect: Dialect,
    ) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        let syntax = match dialect.front_end() {
            FrontEnd::Parser(syntax) => Some(syntax),
            FrontEnd::Compiler(_) => None,
        };
        syntax.into_iter().flat_map(|syntax| self.program.definitions(syntax))
    }

    /// The names that have been defined in Scheme, in order, if that is the dialect.
    pub(crate) fn scheme_names(&self, dialect: Dialect) -> Vec<&str> {
        let names = self.scheme.names().filter(|_| dialect == Dialect::Scheme);
        let mut names: Vec<_> = names.collect();
        names.sort_unstable();
        names
    }
}

fn from_scheme(
    read: Result<Vec<scheme::SchemeProgram>, Diagnostic>,
    source: &Source,
) -> Result<Vec<Expression>, Diagnostic> {
    let programs = read.map_err(|error| with_likely_cause(error, source, Some("scheme")))?;
    let expression = |it: scheme::SchemeProgram| {
        Expression::new(source.name(), it.line(), Dialect::Scheme, Subject::Scheme(it.into()))
    };
    Ok(programs.into_iter().map(expression).collect())
}

fn from_fl(source: &Source) -> Result<Option<Expression>, Diagnostic> {
    let program =
        fl::parse(source).map_err(|error| with_likely_cause(error, source, Some("fl")))?;
    Ok(program
        .map(|it| Expression::new(source.name(), it.line(), Dialect::Fl, Subject::Fl(it.into()))))
}
