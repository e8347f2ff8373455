//! Taking an expression's steps one at a time.

mod conclusion;
mod detail;
mod document;
mod equal_names;
mod stepper;
#[cfg(test)]
mod tests;

pub(crate) use detail::{Detail, STEPS};
#[cfg(any(test, feature = "python"))]
pub(crate) use document::page;
pub(crate) use document::{Document, DocumentError, Output, Traced};
pub(crate) use equal_names::EqualNames;
pub(crate) use stepper::Stepper;

use super::{Expression, Settings};
use crate::engine::ending::{Ending, Status};
use crate::engine::{self, Reduction};
use crate::trace::Tracer;
use crate::{Diagnostic, Limits, Machine, Notation, Style};

/// The states of a reduction, from the expression itself to the last.
pub struct Trace {
    tracer: Tracer,
    limits: Limits,
    style: Style,
    has_begun: bool,
    ending: Option<Ending>,
}

/// One state of a reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many steps led to it.
    pub number: u64,
    /// The name of the rule of the last of them.
    pub rule: Option<&'static str>,
    /// The whole expression.
    pub term: String,
}

impl Expression {
    /// The steps that [`Self::evaluate`] takes. Each is taken when it is asked for.
    ///
    /// # Errors
    ///
    /// If it is FL that is too large to translate.
    pub fn trace(&self, settings: &Settings) -> Result<Trace, Diagnostic> {
        let (tracer, style) =
            (self.tracer(settings, true)?, settings.style(self.dialect.notation()));
        Ok(Trace { tracer, limits: settings.limits, style, has_begun: false, ending: None })
    }

    /// Unless `expand`, it shows definitions by name.
    pub(crate) fn tracer(&self, settings: &Settings, expand: bool) -> Result<Tracer, Diagnostic> {
        if let Some(stepper) = self.stepper(settings) {
            return Ok(Tracer::fl(stepper));
        }
        let (term, style) = (self.term(Notation::Srl)?, settings.style(self.dialect.notation()));
        if let Some(mut options) = self.whole_options(settings) {
            options.fold_numerals &= !expand;
            let mut reduction = Reduction::new(&term, options);
            // One that is too large to spell out is past the limit on nodes, and takes no step.
            let most = settings.limits.nodes.map_or(u64::MAX, |nodes| nodes as u64);
            if let Some(Ok(spelled)) = expand.then(|| reduction.term(most)) {
                reduction = Reduction::new(&spelled, options);
            }
            return Ok(Tracer::whole(reduction, style, settings.renaming, &settings.limits));
        }
        let mut machine = Machine::new(&term, settings.options(self.dialect));
        if self.has_value(settings) {
            // A procedure is a value, whatever remainders are left in its body.
            machine.aim_at_value();
        }
        Ok(Tracer::small(machine, style, expand, settings.eta))
    }

    /// How it takes whole steps, if it does.
    fn whole_options(&self, settings: &Settings) -> Option<engine::Options> {
        let notation = self.dialect.notation();
        Some(engine::Options {
            strategy: settings.whole_steps(self.dialect)?,
            target: settings.target.unwrap_or_default(),
            eta: settings.eta,
            // In SRL, digits are an integer.
            fold_numerals: notation.is_pure() && settings.style(notation).notation.is_pure(),
            ..engine::Options::default()
        })
    }

    /// Whether its result stands for a value of Scheme or FL.
    fn has_value(&self, settings: &Settings) -> bool {
        let is_term = settings.target.is_some() || settings.encoding.is_some() || settings.eta;
        self.dialect.language().is_some() && !is_term
    }
}

impl Trace {
    /// Why there are no more steps, once the iterator has ended.
    pub fn status(&self) -> Option<Status> {
        self.ending.as_ref().map(Ending::status)
    }

    fn advance(&mut self) -> Result<Step, Ending> {
        let mut rule = None;
        if std::mem::replace(&mut self.has_begun, true) {
            let before = self.tracer.steps();
            while self.tracer.steps() == before {
                rule = self.tracer.next().rule().map(|rule| rule.name);
                self.tracer.advance(&self.limits)?;
            }
        }
        Ok(Step { number: self.tracer.steps(), rule, term: self.tracer.spelled_out(&self.style)? })
    }
}

impl Iterator for Trace {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.ending.is_some() {
            return None;
        }
        self.advance().map_err(|ending| self.ending = Some(ending)).ok()
    }
}
