//! The one way from an expression to its outcome.

use std::ops::ControlFlow;

use web_time::Instant;

use super::outcome::{Cost, Outcome, Text};
use super::{Dialect, Expression, Settings};
use crate::church::{self, Language};
use crate::ending::Ending;
use crate::{Machine, Notation, Stop, Style, fl};

impl Expression {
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
        Evaluator::new(settings, self.dialect).evaluate(self, poll).written()
    }
}

/// Evaluates one expression after another on the same machine. In each method, `poll` is told the
/// count of steps now and then, and may interrupt.
pub(crate) struct Evaluator {
    settings: Settings,
    style: Style,
    /// The language in which the result is a value, unless it is a term.
    language: Option<Language>,
    /// As the last term left it.
    pub machine: Machine,
}

impl Evaluator {
    pub fn new(settings: &Settings, dialect: Dialect) -> Self {
        Self {
            settings: settings.clone(),
            style: settings.style(dialect.notation()),
            language: dialect.language().filter(|_| !settings.wants_term()),
            machine: Machine::unloaded(settings.options(dialect)),
        }
    }

    /// One whose results are written alike whenever they are equal, whatever the dialect.
    pub fn canonical(settings: &Settings, dialect: Dialect) -> Self {
        let style = Style { canonical: true, ..settings.style(Notation::Srl) };
        Self { style, ..Self::new(settings, dialect) }
    }

    pub fn evaluate(
        &mut self,
        expression: &Expression,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<Text<'_>> {
        if let Some(stepper) = expression.stepper(&self.settings) {
            return self.interpret(stepper, poll);
        }
        match expression.term(self.style.notation) {
            Ok(term) => self.machine.load(&term),
            Err(error) => return Outcome::invalid(error),
        }
        self.finish(poll)
    }

    /// Evaluates what is in the machine, from wherever it has got to.
    pub fn finish(&mut self, poll: impl FnMut(u64) -> ControlFlow<()>) -> Outcome<Text<'_>> {
        let Settings { limits, max_size, .. } = self.settings;
        if let Some(language) = self.language {
            let value = church::evaluate(&mut self.machine, language, &limits, max_size, poll);
            return Outcome::new(
                value.map(Text::Value),
                Cost::Machine(self.machine.stats()),
                limits,
            );
        }
        let (deadline, (stop, cost)) = (self.deadline(), self.reduce(poll));
        let result = match (&self.settings.encoding, &stop) {
            (Some(encoding), Stop::Normal) => {
                encoding.read(&self.machine, max_size).map(Text::Value)
            }
            (None, Stop::Normal | Stop::Undefined(_)) => self
                .machine
                .display(&self.style)
                .map_err(Ending::from)
                .and_then(|term| Text::Term(term).within(deadline)),
            _ => return Outcome::new(Err(Ending::of(&self.machine, stop)), cost, limits),
        };
        let mut outcome = Outcome::new(result, cost, limits);
        if outcome.ending.is_normal() {
            outcome.ending = stop.into();
        }
        outcome
    }

    /// Reduces the term in the machine, and leaves the result there.
    pub(super) fn reduce(&mut self, mut poll: impl FnMut(u64) -> ControlFlow<()>) -> (Stop, Cost) {
        let stop = self.machine.run_with(&self.settings.limits, |stats| poll(stats.steps()));
        (stop, Cost::Machine(self.machine.stats()))
    }

    fn deadline(&self) -> Option<Instant> {
        self.settings.limits.time.and_then(|time| Instant::now().checked_add(time))
    }

    fn interpret(
        &self,
        mut stepper: fl::Stepper,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<Text<'static>> {
        let Settings { limits, max_size, .. } = self.settings;
        let value = match stepper.run_with(&limits, poll) {
            Ending::Stopped(Stop::Normal) => stepper.value(max_size).ok_or(Ending::TooLarge),
            ending => Err(ending),
        };
        let rules = stepper.counts().map(|(rule, count)| (rule.name(), count)).collect();
        let cost = Cost::Other { rules, peak_nodes: stepper.peak_nodes() };
        Outcome::new(value.map(Text::Value), cost, limits)
    }
}
