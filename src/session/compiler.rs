//! Compiles sources one after another, keeping their definitions.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::engine::ending::Ending;
use crate::engine::fl::Stepper;
use crate::read::church::Language;
use crate::read::church::encoding::Kind;
use crate::read::fl;
use crate::read::scheme;
use crate::read::with_likely_cause;
use crate::term::{Name, NameId, Term, Token, index};
use crate::text::{Diagnostic, Source};
use crate::{Limits, Notation};

#[derive(Clone, Debug, Default)]
pub(crate) struct Compiler {
    scheme: scheme::TopLevel,
}

/// An expression of a program, with the definitions that it needs.
#[derive(Clone, Debug)]
pub(crate) struct Compiled {
    pub line: usize,
    program: Program,
}

#[derive(Clone, Debug)]
enum Program {
    Scheme(Arc<scheme::Program>),
    Fl(Arc<fl::Program>),
}

impl Compiler {
    /// One in which a function may mention a name that is defined only by a later source.
    pub fn interactive() -> Self {
        Self { scheme: scheme::TopLevel::interactive() }
    }

    /// How many definitions have been made, replaced ones included.
    pub fn count(&self) -> usize {
        self.scheme.count()
    }

    /// The names that have been defined.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scheme.names()
    }

    /// Makes the definitions of `source` and gives its expressions. An error changes nothing.
    pub fn read(
        &mut self,
        language: Language,
        source: &Source,
    ) -> Result<Vec<Compiled>, Diagnostic> {
        match language {
            Language::Scheme => from_scheme(self.scheme.read(source), source),
            Language::Fl => from_fl(source),
        }
    }

    /// Like [`Self::read`], but keeps nothing.
    pub fn read_alone(
        &self,
        language: Language,
        source: &Source,
    ) -> Result<Vec<Compiled>, Diagnostic> {
        match language {
            Language::Scheme => from_scheme(self.scheme.read_alone(source), source),
            Language::Fl => from_fl(source),
        }
    }
}

fn from_scheme(
    read: Result<Vec<scheme::Program>, Diagnostic>,
    source: &Source,
) -> Result<Vec<Compiled>, Diagnostic> {
    let programs = read.map_err(|error| with_likely_cause(error, source, Some("scheme")))?;
    let compiled =
        |it: scheme::Program| Compiled { line: it.line(), program: Program::Scheme(it.into()) };
    Ok(programs.into_iter().map(compiled).collect())
}

fn from_fl(source: &Source) -> Result<Vec<Compiled>, Diagnostic> {
    let program =
        fl::parse(source).map_err(|error| with_likely_cause(error, source, Some("fl")))?;
    let compiled = |it: fl::Program| Compiled { line: it.line(), program: Program::Fl(it.into()) };
    Ok(program.into_iter().map(compiled).collect())
}

impl Compiled {
    /// Its λ-term, to be reduced or printed in `notation`. FL may be too large to translate.
    pub fn translation(&self, notation: Notation) -> Result<Term, Diagnostic> {
        let term = match &self.program {
            Program::Scheme(program) => program.term(),
            Program::Fl(program) => program.term()?,
        };
        Ok(if notation == Notation::Blc { closed(term) } else { term })
    }

    /// What reduces it without the machine, if it is FL.
    pub fn stepper(&self) -> Option<Stepper> {
        let Program::Fl(program) = &self.program else { return None };
        Some(Stepper::start(Arc::clone(program)))
    }

    /// Where a run that took `steps` and came to `ending` departed from Scheme, if it is Scheme.
    /// Now and then `poll` is told those steps again, and may interrupt.
    pub fn warnings(
        &self,
        steps: u64,
        ending: &Ending,
        limits: &Limits,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        let Program::Scheme(program) = &self.program else { return Vec::new() };
        program.check(steps, ending, limits, &mut || poll(steps))
    }
}

/// A run-time error reads as a free variable. For a notation that has none, this makes it `λ_.Ω`.
fn closed(term: Term) -> Term {
    use Token::{Apply, Lambda, Variable};
    let mut term = term.into_flat();
    let x = NameId(index(term.names.len()));
    let name = Name { text: "loop".into(), mark: Kind::Procedure.mark() };
    term.names = term.names.iter().cloned().chain([name]).collect();
    let half = [Lambda(x), Apply, Variable(x), Variable(x)];
    let error = [&[Lambda(x), Apply][..], &half, &half].concat();
    let bodies = term.definitions.iter_mut().map(|definition| &mut definition.body);
    for body in bodies.chain([&mut term.body]) {
        let tokens = body.iter().flat_map(|token| match token {
            Token::Fault(_) => &error[..],
            _ => std::slice::from_ref(token),
        });
        *body = tokens.copied().collect();
    }
    term.into()
}
