//! From sources in any dialect to expressions.

use std::fmt;
use std::sync::Arc;

use super::dialect::{Dialect, FrontEnd};
use crate::church::Language;
use crate::session::Compiler;
use crate::{Diagnostic, Notation, Program, Source, Term, fl, syntax};

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Semantics {
    /// Reduce the FL program itself
    #[default]
    Operational,
    /// Run its translation on the machine
    Translation,
}

/// The definitions that have been read so far.
#[derive(Clone)]
pub(super) struct Reader {
    pub program: Program,
    pub session: Compiler,
    pub semantics: Semantics,
}

/// What one source holds besides definitions.
pub(super) struct Reading {
    pub expressions: Vec<Expression>,
    pub warnings: Vec<Diagnostic>,
}

impl Reader {
    /// Keeps the definitions of `source`, unless it has an error.
    pub fn read(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        let file: Arc<str> = source.name().into();
        let at =
            |line, code| Expression { place: Place { file: file.clone(), line }, dialect, code };
        let mut warnings = Vec::new();
        let expressions = match dialect.front_end() {
            FrontEnd::Parser(syntax) => {
                let reading = self.program.read(source, syntax)?;
                warnings = reading.warnings;
                reading.expressions.into_iter().map(|it| at(it.line(), Code::Parsed(it))).collect()
            }
            FrontEnd::Compiler(Language::Fl) if self.semantics == Semantics::Operational => {
                let stepper = fl::Stepper::new(source)?;
                stepper.into_iter().map(|it| at(it.line(), Code::Fl(Box::new(it)))).collect()
            }
            FrontEnd::Compiler(language) => {
                let compiled = self.session.compile(language, source)?;
                compiled.into_iter().map(|it| at(it.line, Code::Compiled(it))).collect()
            }
        };
        Ok(Reading { expressions, warnings })
    }

    /// Whether `source` holds nothing but spaces and comments.
    pub fn is_blank(&self, source: &Source, dialect: Dialect) -> bool {
        match dialect.front_end() {
            FrontEnd::Parser(syntax) => matches!(self.program.expression(source, syntax), Ok(None)),
            FrontEnd::Compiler(language) => {
                Compiler::default().compile(language, source).is_ok_and(|found| found.is_empty())
            }
        }
    }

    /// Reads a source that holds one expression and nothing else.
    pub fn one(&self, source: &Source, dialect: Dialect) -> Result<Subject, Diagnostic> {
        let subject = if let FrontEnd::Parser(syntax) = dialect.front_end() {
            self.program.expression(source, syntax)?.map(Subject::Term)
        } else {
            let expressions = self.clone().read(source, dialect)?.expressions;
            (expressions.len() == 1).then(|| expressions[0].subject(Notation::Srl))
        };
        subject.ok_or_else(|| source.error(0..source.text().len(), "expected one expression"))
    }
}

/// Where an expression starts.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub file: Arc<str>,
    pub line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// An expression of the input. Its definitions are written out only when it is wanted.
pub(super) struct Expression {
    pub place: Place,
    pub dialect: Dialect,
    code: Code,
}

enum Code {
    Parsed(syntax::Expression),
    Compiled(crate::session::Compiled),
    Fl(Box<fl::Stepper>),
}

/// What is there to be reduced.
pub(super) enum Subject {
    Term(Term),
    /// FL under its operational semantics, which has no term.
    Fl(Box<fl::Stepper>),
}

impl Subject {
    /// FL has one only under [`Semantics::Translation`].
    pub fn term(self) -> Option<Term> {
        match self {
            Self::Term(term) => Some(term),
            Self::Fl(_) => None,
        }
    }
}

impl Expression {
    /// Writes it out, to be reduced or printed in `notation`.
    pub fn subject(&self, notation: Notation) -> Subject {
        match &self.code {
            Code::Parsed(it) => Subject::Term(it.term()),
            Code::Compiled(it) if notation == Notation::Blc => Subject::Term(it.closed_term()),
            Code::Compiled(it) => Subject::Term(it.term()),
            Code::Fl(stepper) => Subject::Fl(stepper.clone()),
        }
    }
}
