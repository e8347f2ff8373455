//! Taking an expression's steps one at a time.

use std::ops::ControlFlow;

use super::{Evaluator, Expression, Settings};
use crate::ending::{Ending, Status};
use crate::trace::{Next, Tracer};
use crate::{Diagnostic, Limits, Machine, Notation, Stop, Style, church};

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
            return Ok(Tracer::fl(Box::new(stepper)));
        }
        let mut machine = Machine::new(&*self.term(Notation::Srl)?, settings.options(self.dialect));
        if self.has_value(settings) {
            // A procedure is a value, whatever remainders are left in its body.
            let root = machine.root();
            machine.graph_mut().retain(root);
            machine.inspect(root);
        }
        Ok(Tracer::new(machine, expand))
    }

    fn has_value(&self, settings: &Settings) -> bool {
        self.dialect.language().is_some() && settings.target.is_none()
    }

    /// How its tracer ended, in the words of its own language.
    pub(crate) fn explain(&self, ending: Ending) -> Ending {
        match ending {
            Ending::Stopped(stop) if self.dialect.language().is_some() => church::explain(stop),
            ending => ending,
        }
    }

    /// The value that the last state of its tracer encodes, if that is short and soon found, and
    /// how the run ended once that has been looked for.
    pub(crate) fn conclude(
        &self,
        tracer: Tracer,
        ending: Ending,
        settings: &Settings,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> (Option<String>, Ending) {
        const STEPS: u64 = 10_000_000;
        const SIZE: u64 = 1000;

        let limits =
            Limits { steps: Some(tracer.steps().saturating_add(STEPS)), ..settings.limits };
        let is_wanted = ending.is_normal() && self.has_value(settings);
        let Some(machine) = tracer.into_machine().filter(|_| is_wanted) else {
            return (None, self.explain(ending));
        };
        let settings =
            Settings { limits, max_size: Some(SIZE), notation: None, ..settings.clone() };
        let mut evaluator = Evaluator::new(&settings, self.dialect);
        evaluator.machine = machine;
        let outcome = evaluator.finish(poll).written();
        match outcome.status() {
            Status::Undefined => (None, outcome.ending),
            _ => (outcome.result.filter(|value| value.len() as u64 <= SIZE), Stop::Normal.into()),
        }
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
            if let Next::Step(law) = self.tracer.next() {
                rule = Some(law.name);
            }
            self.tracer.step(&self.limits)?;
        }
        Ok(Step { number: self.tracer.steps(), rule, term: self.tracer.whole(&self.style)? })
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
