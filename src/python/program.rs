//! A program that has been read, and what can be done with it.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;

use super::errors::{parse_error, value_error, warn};
use super::interrupt::detached;
use super::options::{Keywords, only};
use super::term::{HeldTerm, TextOrTerm};
use crate::session::{Expression, Likeness, Outcome, Settings, Trace};
use crate::{Notation, Source};

/// The fields of `srl.Outcome`.
pub(super) type Fields =
    (&'static str, Option<String>, u64, RuleCounts, Option<String>, Option<HeldTerm>);
type RuleCounts = BTreeMap<&'static str, u64>;

pub(super) fn fields(outcome: Outcome) -> Fields {
    let (status, steps, message) = (outcome.status().name(), outcome.steps(), outcome.message());
    let rules = outcome.rules().into_iter().collect();
    let term = outcome.term().cloned().map(HeldTerm::from);
    (status, outcome.result, steps, rules, message, term)
}

#[pyclass(frozen, name = "Program", module = "srl._native")]
pub(super) struct ReadProgram {
    source: Source,
    expressions: Vec<Expression>,
    settings: Settings,
}

#[pymethods]
impl ReadProgram {
    /// If it must be `single`, it has exactly one expression.
    #[new]
    fn new(
        py: Python<'_>,
        name: &str,
        text: TextOrTerm,
        options: &Keywords,
        single: bool,
    ) -> PyResult<Self> {
        let (source, expressions, warnings) =
            py.detach(|| options.read(name, &text)).map_err(parse_error)?;
        warn(py, &warnings)?;
        let program = Self { source, expressions, settings: options.settings.clone() };
        if single {
            program.only()?;
        }
        Ok(program)
    }

    fn term(&self, py: Python<'_>) -> PyResult<HeldTerm> {
        let expression = self.only()?;
        let term = py.detach(|| expression.subject.term(Notation::Srl)).map_err(parse_error)?;
        Ok(HeldTerm { term, read: Some(expression.clone().into()) })
    }

    fn run(&self, py: Python<'_>) -> PyResult<Vec<Fields>> {
        let outcomes: Vec<_> = detached(py, |signals| {
            let outcomes = self.expressions.iter().map_while(|expression| {
                signals.poll().continue_value()?;
                Some(expression.evaluate_with(&self.settings, |_| signals.poll()))
            });
            outcomes.collect()
        })?;
        warn(py, outcomes.iter().flat_map(|outcome| &outcome.warnings))?;
        Ok(outcomes.into_iter().map(fields).collect())
    }

    /// Whether they are equal, or else the status and why that cannot be told.
    fn compare(&self, py: Python<'_>, other: &Self) -> PyResult<(Option<bool>, &str, String)> {
        let (a, b) = (self.only()?, other.only()?);
        let comparison = detached(py, |it| a.compare_with(b, &self.settings, |_| it.poll()))?;
        let message = match &comparison.verdict {
            Likeness::Unfinished(ending) => ending.message(&self.settings.limits),
            Likeness::TooLarge => Some("the results have too many nodes to compare".into()),
            _ => None,
        };
        Ok((comparison.equal(), comparison.status().name(), message.unwrap_or_default()))
    }

    fn steps(&self) -> PyResult<HeldTrace> {
        Ok(HeldTrace(self.only()?.trace(&self.settings).map_err(parse_error)?.into()))
    }

    fn page(&self, py: Python<'_>) -> PyResult<String> {
        let page = detached(py, |it| {
            Expression::page("srl", &self.expressions, &self.settings, |_| it.poll())
        });
        page?.map_err(parse_error)
    }

    fn svg(&self, py: Python<'_>, step: u64) -> PyResult<String> {
        let expression = self.only()?;
        let svg = detached(py, |signals| {
            let mut stepper = expression.stepper(&self.settings.translated())?;
            // A run that ends before the step is drawn as it ended.
            _ = stepper.go(step, |_| signals.poll());
            Ok(stepper.svg())
        });
        svg?.map_err(parse_error)?.ok_or_else(|| value_error("this term has no picture"))
    }
}

impl ReadProgram {
    fn only(&self) -> PyResult<&Expression> {
        only(&self.source, &self.expressions).map_err(parse_error)
    }
}

#[pyclass(frozen, name = "Steps", module = "srl._native")]
pub(super) struct HeldTrace(Mutex<Trace>);

#[pymethods]
impl HeldTrace {
    /// The number, the rule and the term of the next state.
    fn next(&self, py: Python<'_>) -> Option<(u64, Option<&str>, String)> {
        let step = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).next())?;
        Some((step.number, step.rule, step.term))
    }

    fn status(&self, py: Python<'_>) -> Option<&str> {
        let status = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).status());
        Some(status?.name())
    }
}
