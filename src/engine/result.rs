//! What the last state comes to.

use std::borrow::Cow;
use std::ops::ControlFlow;

use web_time::Instant;

use super::{Ending, Engine, Outcome, Stage, Status, Subject, Text, Wanted};
use crate::machine::graph::{Graph, NodeId};
use crate::machine::read_back::{self, decode::Encoding};
use crate::read::church::Language;
use crate::{Diagnostic, Limits, Machine, Printed, Term};

/// A value that nobody asked for is looked for this long, and shown up to this size.
const VALUE_STEPS: u64 = 10_000_000;
const VALUE_SIZE: u64 = 1000;

impl Engine {
    /// Loads `subject`, runs it and reads its result.
    pub fn evaluate(
        &mut self,
        subject: &Subject,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<Text<'_>> {
        match self.load(subject) {
            Ok(()) => self.finish(poll),
            Err(error) => Outcome::invalid(error),
        }
    }

    /// The same with its result written out and as a term, so that it outlives the engine.
    pub fn outcome(
        &mut self,
        subject: &Subject,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome {
        let outcome = self.evaluate(subject, poll).written();
        let has_term = outcome.result.is_some() && !matches!(self.plan.wanted, Wanted::Value(_));
        Outcome { term: has_term.then(|| self.term(self.plan.max_size())).flatten(), ..outcome }
    }

    /// Runs on from wherever it has got to, and reads the result that the plan wants.
    pub fn finish(&mut self, mut poll: impl FnMut(u64) -> ControlFlow<()>) -> Outcome<Text<'_>> {
        let deadline = self.plan.limits.time.and_then(|time| Instant::now().checked_add(time));
        let mut ending = self.run(&mut poll);
        let (mut value, mut glanced) = (None, 0);
        if ending.is_normal() {
            match self.plan.wanted {
                Wanted::Term => {}
                Wanted::Value(language) => value = Some(self.value(language, &mut poll)),
                Wanted::Decoded(ref it) => value = Some(self.decode(it).map(Text::Written)),
                Wanted::EncodedValue(language) => {
                    (_, ending, glanced) = self.glance(language, &mut poll);
                }
            }
        }
        let shows_term = self.plan.wants_term() && ending.has_result();
        let result = if shows_term {
            Some(self.text_by(deadline))
        } else {
            value.map(|text| text?.within(deadline))
        };
        let result = result.transpose().unwrap_or_else(|why| {
            ending = why;
            None
        });
        self.account(result, ending, glanced, poll)
    }

    /// What single steps that came to `ending` leave to be said, beside their last term. The result
    /// is a value, if that was asked for or is quick to find.
    pub fn review(
        &self,
        mut ending: Ending,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome {
        let (mut result, mut glanced) = (None, 0);
        match self.plan.wanted {
            _ if !ending.is_normal() || self.inside.is_some() => {}
            Wanted::Term => {}
            Wanted::Value(language) | Wanted::EncodedValue(language) => {
                (result, ending, glanced) = self.glance(language, &mut poll);
            }
            Wanted::Decoded(ref encoding) => match self.decode(encoding) {
                Ok(value) => result = Some(value),
                Err(why) => ending = why,
            },
        }
        self.account(result, ending, glanced, poll)
    }

    /// Adds the cost and the warnings. `glanced` is the count of steps after any [`Self::glance`].
    fn account<T>(
        &self,
        result: Option<T>,
        ending: Ending,
        glanced: u64,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<T> {
        let warnings = self.warnings(self.steps().max(glanced), &ending, poll);
        let (cost, limits) = (self.cost(), self.plan.limits);
        Outcome { result, term: None, ending, cost, limits, warnings }
    }

    /// The term as it stands, unless it is FL or has more than `max_size` nodes.
    pub fn term(&self, max_size: u64) -> Option<Term> {
        match &self.stage {
            Stage::Small(machine) => machine.term(max_size).ok(),
            Stage::Whole(reduction) => reduction.term(max_size).ok(),
            Stage::Fl(_) => None,
        }
    }

    /// The same as a graph, and its root. Only a tree can be too large.
    pub fn graph(&self) -> Result<(Cow<'_, Graph>, NodeId), Ending> {
        if let Stage::Small(machine) = &self.stage {
            return Ok((Cow::Borrowed(machine.graph()), machine.root()));
        }
        let (graph, root) = Graph::of(&self.term(self.plan.max_size()).ok_or(Ending::TooLarge)?);
        Ok((Cow::Owned(graph), root))
    }

    /// The same as text.
    pub fn text(&self) -> Result<Text<'_>, Ending> {
        self.text_by(None)
    }

    fn text_by(&self, deadline: Option<Instant>) -> Result<Text<'_>, Ending> {
        let style = &self.plan.style;
        if let Stage::Small(machine) = &self.stage {
            return Text::Term(machine.display(style)?).within(deadline);
        }
        let (graph, root) = self.graph()?;
        let text = Text::Term(Printed::new(&graph, root, style)?).within(deadline)?;
        Ok(Text::Written(text.to_string()))
    }

    fn decode(&self, encoding: &Encoding) -> Result<String, Ending> {
        let (graph, root) = self.graph()?;
        Ok(encoding.read(&graph, root, self.plan.style.max_size)?)
    }

    /// Reads the value of a program back. The steps that this takes are part of the run.
    fn value(
        &mut self,
        language: Language,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Text<'static>, Ending> {
        let (limits, max_size) = (&self.plan.limits, self.plan.style.max_size);
        match &mut self.stage {
            Stage::Small(machine) => {
                Ok(Text::Written(read_back::evaluate(machine, language, limits, max_size, poll)?))
            }
            Stage::Fl(stepper) => {
                stepper.answer(max_size).map(Text::Answer).ok_or(Ending::TooLarge)
            }
            Stage::Whole(_) => unreachable!("a plan with whole steps wants their term"),
        }
    }

    /// The same for a reader who wants the term, and so on a copy: the value if it is small, the
    /// ending of the run in the light of it, and the count of steps by then.
    fn glance(
        &self,
        language: Language,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> (Option<String>, Ending, u64) {
        let mut machine = match &self.stage {
            Stage::Small(machine) => Machine::clone(machine),
            Stage::Whole(whole) if let Ok(term) = whole.folded(self.plan.max_size()) => {
                Machine::new(&term, read_back::OPTIONS)
            }
            _ => return (None, Ending::NORMAL, 0),
        };
        let limits =
            Limits { steps: Some(self.steps().saturating_add(VALUE_STEPS)), ..self.plan.limits };
        let value = read_back::evaluate(&mut machine, language, &limits, Some(VALUE_SIZE), poll);
        let (value, ending) = match value.map_err(Ending::from) {
            Err(why) if why.status() == Status::Undefined => (None, why),
            value => (value.ok().filter(|it| it.len() as u64 <= VALUE_SIZE), Ending::NORMAL),
        };
        (value, ending, machine.stats().steps())
    }

    /// The points at which Scheme would have done otherwise, in a run that took `steps` to end so.
    pub fn warnings(
        &self,
        steps: u64,
        ending: &Ending,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        let Some(program) = self.scheme.as_ref().filter(|_| self.plan.warns) else {
            return Vec::new();
        };
        program.check(steps, ending, &self.plan.limits, &mut || poll(steps))
    }
}
