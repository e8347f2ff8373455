//! The one way from an expression to its outcome.

use std::ops::ControlFlow;

use web_time::Instant;

use super::outcome::{Cost, Outcome, Text};
use super::{Dialect, Expression, Settings};
use crate::engine::ending::{Ending, Status};
use crate::engine::fl;
use crate::engine::{self, Reduction, Strategy};
use crate::machine::read_back;
use crate::read::church::Language;
use crate::{Machine, Notation, Stop, Style, Term};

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
        Evaluator::new(settings, self.dialect).outcome(self, poll)
    }
}

/// Evaluates one expression after another on the same machine. In each method, `poll` is told the
/// count of steps now and then, and may interrupt.
pub(crate) struct Evaluator {
    pub(super) settings: Settings,
    style: Style,
    /// The language in which the result is a value, unless it is a term.
    language: Option<Language>,
    whole_steps: Option<Strategy>,
    /// As the last term left it.
    pub machine: Machine,
}

impl Evaluator {
    pub fn new(settings: &Settings, dialect: Dialect) -> Self {
        Self {
            settings: settings.clone(),
            style: settings.style(dialect.notation()),
            language: dialect.language().filter(|_| !settings.wants_term()),
            whole_steps: settings.whole_steps(dialect),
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
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<Text<'_>> {
        if let Some(stepper) = expression.stepper(&self.settings) {
            return self.interpret(stepper, poll);
        }
        match expression.term(self.style.notation) {
            Ok(term) => self.machine.load(&term),
            Err(error) => return Outcome::invalid(error),
        }
        let settings = self.settings.clone();
        let outcome = self.finish(&mut poll);
        let warnings = expression.check_run((outcome.steps(), &outcome.ending), &settings, poll);
        Outcome { warnings, ..outcome }
    }

    /// The same with its result written out, and as a term.
    pub fn outcome(
        &mut self,
        expression: &Expression,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome {
        let mut outcome = self.evaluate(expression, poll).written();
        if outcome.result.is_some()
            && self.language.is_none()
            && expression.stepper(&self.settings).is_none()
        {
            outcome.term = self.machine.term(self.settings.max_size.unwrap_or(u64::MAX)).ok();
        }
        outcome
    }

    /// Evaluates what is in the machine, from wherever it has got to.
    pub fn finish(&mut self, poll: impl FnMut(u64) -> ControlFlow<()>) -> Outcome<Text<'_>> {
        let Settings { limits, max_size, .. } = self.settings;
        if let Some(language) = self.language {
            let value = read_back::evaluate(&mut self.machine, language, &limits, max_size, poll);
            return Outcome::new(
                value.map(Text::Value).map_err(Ending::from),
                Cost::Machine(self.machine.stats()),
                limits,
            );
        }
        let (deadline, (ending, cost)) = (self.deadline(), self.reduce(poll));
        let result = match (&self.settings.encoding, ending.status()) {
            (Some(encoding), Status::Normal) => {
                encoding.read(&self.machine, max_size).map(Text::Value).map_err(Ending::from)
            }
            (None, Status::Normal | Status::Undefined) => {
                let term = self.machine.display(&self.style).map_err(Ending::from);
                term.and_then(|term| Text::Term(term).within(deadline))
            }
            _ => return Outcome::new(Err(ending), cost, limits),
        };
        let mut outcome = Outcome::new(result, cost, limits);
        if outcome.ending.is_normal() {
            outcome.ending = ending;
        }
        outcome
    }

    /// Reduces the term in the machine, and leaves the result there.
    pub(super) fn reduce(
        &mut self,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> (Ending, Cost) {
        if let Some(strategy) = self.whole_steps {
            let (target, eta) = (self.settings.target.unwrap_or_default(), self.settings.eta);
            let options = engine::Options { strategy, target, eta, ..Default::default() };
            return self.on_tree(|term| Reduction::new(term, options), poll);
        }
        let stop = self.machine.run_with(&self.settings.limits, |stats| poll(stats.steps()));
        let ending = Ending::of(&self.machine, stop);
        if self.settings.eta && matches!(ending.status(), Status::Normal | Status::Undefined) {
            let (after, cost) = self.on_tree(Reduction::eta_only, poll);
            return (if after.is_normal() { ending } else { after }, cost);
        }
        (ending, Cost::Machine(self.machine.stats()))
    }

    /// Goes on with whole steps. Those that the machine has taken count too.
    fn on_tree(
        &mut self,
        start: impl FnOnce(&Term) -> Reduction,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> (Ending, Cost) {
        let (before, mut limits) = (Cost::Machine(self.machine.stats()), self.settings.limits);
        limits.steps = limits.steps.map(|most| most.saturating_sub(before.steps()));
        let Ok(term) = self.machine.term(limits.nodes.map_or(u64::MAX, |most| most as u64)) else {
            return (Stop::NodeLimit.into(), before);
        };
        let mut reduction = start(&term);
        drop(term);
        let mut ending = Ending::from(reduction.run_with(&limits, |stats| poll(stats.steps())));
        if matches!(ending.status(), Status::Normal | Status::Undefined) {
            match reduction.term(self.settings.max_size.unwrap_or(u64::MAX)) {
                Ok(result) => self.machine.load(&result),
                Err(error) => ending = error.into(),
            }
        }
        let (mut rules, stats) = (before.rules(), reduction.stats());
        rules.extend(stats.rules());
        (ending, Cost::Other { rules, peak_nodes: stats.peak_nodes().max(before.peak_nodes()) })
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
        let (deadline, ending) = (self.deadline(), stepper.run_with(&limits, poll));
        let value = match ending {
            Ending::Stopped(Stop::Normal) => stepper.answer(max_size).ok_or(Ending::TooLarge),
            ending => Err(ending),
        };
        let rules = stepper.counts().map(|(rule, count)| (rule.name(), count)).collect();
        let cost = Cost::Other { rules, peak_nodes: stepper.peak_nodes() };
        Outcome::new(value.and_then(|it| Text::Answer(it).within(deadline)), cost, limits)
    }
}
