//! An expression of the input, and what can be done with it.

use std::fmt;
use std::ops::ControlFlow;

use compact_str::CompactString;

use super::{Dialect, Outcome, Settings};
use crate::engine::{Engine, Plan, Reduction, Strategy, Subject, WholeOptions};
use crate::machine::streams::packed;
use crate::{Diagnostic, Limits, Source, Stop, Term};

/// An expression of a program. It sees the definitions that came before it.
#[derive(Clone, Debug)]
pub struct Expression {
    pub(crate) place: Whereabouts,
    pub(crate) dialect: Dialect,
    pub(crate) subject: Subject,
    /// About its text, if it was read alone.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Where an expression starts.
#[derive(Clone, Debug)]
pub(crate) struct Whereabouts {
    pub file: CompactString,
    pub line: usize,
}

impl Expression {
    pub(super) fn new(file: &str, line: usize, dialect: Dialect, subject: Subject) -> Self {
        let place = Whereabouts { file: file.into(), line };
        Self { place, dialect, subject, warnings: Vec::new() }
    }

    /// A term as an expression, which is reduced and printed as if it had been read in `dialect`.
    #[must_use]
    pub fn of_term(term: Term, dialect: Dialect) -> Self {
        Self::new("<term>", 1, dialect, Subject::Term(term))
    }

    /// Reads the term that a file in `Blc` or `Blc8` starts with, and gives the bytes after it.
    pub(crate) fn from_binary<'a>(
        name: &str,
        bytes: &'a [u8],
        dialect: Dialect,
    ) -> Result<(Self, &'a [u8]), Diagnostic> {
        let (term, rest) = if dialect == Dialect::Blc8 {
            let (term, bits) = Term::first_in_blc(name, &packed::unpack(bytes))?;
            (term, &bytes[bits.div_ceil(8)..])
        } else {
            let (term, end) = Term::first_in_blc(name, bytes)?;
            (term, &bytes[end..])
        };
        Ok((Self::new(Source::new(name, "").name(), 1, dialect, Subject::Term(term)), rest))
    }

    /// The line that it starts on, counting from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// Reduces it, and writes its result.
    #[must_use]
    pub fn evaluate(&self, settings: &Settings) -> Outcome {
        self.evaluate_with(settings, |_| ControlFlow::Continue(()))
    }

    /// Like [`Self::evaluate`], but tells `poll` the count of steps now and then, and stops if it
    /// breaks.
    pub fn evaluate_with(
        &self,
        settings: &Settings,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome {
        self.engine(settings).outcome(&self.subject, poll)
    }

    /// Whether small steps by value go on with a pure term where whole ones soon stop at a λ.
    pub(crate) fn goes_under_lambda(&self, settings: &Settings) -> bool {
        let plan = self.plan(settings);
        let is_strong = plan.strategy() == Strategy::Value && plan.stopping_rule().is_none();
        let Some(Ok(term)) =
            (is_strong && plan.input.is_pure()).then(|| self.subject.term(plan.input))
        else {
            return false;
        };
        let mut whole = Reduction::bare(&term, WholeOptions::of(Strategy::Value));
        let limits = Limits { nodes: Some(10_000), ..Limits::steps(10_000) };
        whole.run_with(&limits, |_| ControlFlow::Continue(())) == Stop::Normal
            && !whole.redexes(1).is_empty()
    }

    /// One for it, which is not yet loaded.
    pub(crate) fn engine(&self, settings: &Settings) -> Engine {
        Engine::new(self.plan(settings))
    }

    pub(crate) fn plan(&self, settings: &Settings) -> Plan {
        match (&self.subject, self.dialect) {
            (Subject::Term(_), Dialect::Fl) => settings.translated().plan(self.dialect),
            _ => settings.plan(self.dialect),
        }
    }
}

impl fmt::Display for Whereabouts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}
