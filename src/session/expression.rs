//! An expression of the input, in whichever form its language leaves it.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::ControlFlow;

use compact_str::CompactString;

use super::compiler::Compiled;
use super::{Dialect, Settings};
use crate::engine::ending::Ending;
use crate::engine::fl;
use crate::read;
use crate::{Diagnostic, Machine, Notation, Options, Source, Term};

/// An expression of a program. It sees the definitions that came before it.
#[derive(Clone, Debug)]
pub struct Expression {
    pub(crate) place: Place,
    pub(crate) dialect: Dialect,
    pub(super) code: Code,
    /// About its text, if it was read alone.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Where an expression starts.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub file: CompactString,
    pub line: usize,
}

/// Definitions are written out only when a term is wanted.
#[derive(Clone, Debug)]
pub(super) enum Code {
    Parsed(read::Expression),
    Term(Term),
    Compiled(Compiled),
}

impl Expression {
    pub(super) fn new(source: &Source, line: usize, dialect: Dialect, code: Code) -> Self {
        Self {
            place: Place { file: source.name().into(), line },
            dialect,
            code,
            warnings: Vec::new(),
        }
    }

    /// A term as an expression, which is reduced and printed as if it had been read in `dialect`.
    #[must_use]
    pub fn of_term(term: Term, dialect: Dialect) -> Self {
        let place = Place { file: "<term>".into(), line: 1 };
        Self { place, dialect, code: Code::Term(term), warnings: Vec::new() }
    }

    /// The line that it starts on, counting from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// Its λ-term, to be reduced or printed in `notation`. FL may be too large to translate.
    pub(crate) fn term(&self, notation: Notation) -> Result<Cow<'_, Term>, Diagnostic> {
        Ok(match &self.code {
            Code::Term(term) => Cow::Borrowed(term),
            Code::Parsed(it) => Cow::Owned(it.term()),
            Code::Compiled(it) => Cow::Owned(it.translation(notation)?),
        })
    }

    /// The paper's φ, in alphabetical order.
    pub(crate) fn free_variables(&self) -> Result<Vec<String>, Diagnostic> {
        // Bits have no name for a compiled program's errors, which are no variables.
        let machine = Machine::new(&*self.term(Notation::Blc)?, Options::default());
        let graph = machine.graph();
        let capturable = graph.free_names(machine.root()).map(|(name, _)| name);
        let names = capturable.chain(graph.unbound().iter().copied());
        let sorted: BTreeSet<_> = names.map(|name| graph.text(name).to_owned()).collect();
        Ok(Vec::from_iter(sorted))
    }

    /// The points at which Scheme would have done otherwise, in a run that took `steps` to end so.
    pub(crate) fn check_run(
        &self,
        (steps, ending): (u64, &Ending),
        settings: &Settings,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        match &self.code {
            Code::Compiled(it) if settings.warnings => {
                it.warnings(steps, ending, &settings.limits, poll)
            }
            _ => Vec::new(),
        }
    }

    /// What reduces it in place of the machine, if it is FL that `settings` do not translate.
    pub(super) fn stepper(&self, settings: &Settings) -> Option<fl::Stepper> {
        match &self.code {
            Code::Compiled(it) if !settings.translates() => it.stepper(),
            _ => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}
