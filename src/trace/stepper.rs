//! A reduction that a person walks through, forward and back. Each state is found when it is asked
//! for, so the reduction may be endless.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use serde_json::Value;

use super::page::Encoder;
use super::tracer::Pace;
use super::{
    Conclusion, Detail, EqualNames, Format, Frame, Latex, Picture, Tracer, View, write_svg,
};
use crate::Limits;
use crate::engine::{Ending, Plan, Subject};

/// Going back, a copy is kept of the state this far before the goal, so the next ways back are short.
const SETBACK: u64 = 64;

/// States are counted from 0. With whole steps, an unfolding or a renaming leads to one too.
pub(crate) struct Stepper {
    subject: Subject,
    plan: Plan,
    detail: Detail,
    /// The start, and each state in which a redex was chosen. All others follow from them.
    turns: BTreeMap<u64, Tracer>,
    copy: Option<(u64, Tracer)>,
    at: u64,
    now: Tracer,
    /// Why the last [`Self::go`] fell short, if it did.
    halt: Option<Ending>,
    encoder: Encoder,
    known: EqualNames,
}

impl Stepper {
    /// Takes over a tracer that has been loaded with `subject`, and has made no step.
    pub fn new(start: Tracer, subject: Subject, detail: Detail) -> Self {
        let mut this = Self {
            subject,
            plan: start.engine.plan.clone(),
            detail,
            turns: [(0, start.clone())].into(),
            copy: None,
            at: 0,
            now: start,
            halt: None,
            encoder: Encoder::default(),
            known: EqualNames::default(),
        };
        this.follow_plan();
        this
    }

    /// Takes over the limits of `plan` and its way to write a term. The steps stay as they are.
    pub fn adjust(&mut self, plan: &Plan, detail: &Detail) {
        (self.plan.limits, self.plan.style, self.detail) =
            (plan.limits, plan.style, detail.clone());
        self.follow_plan();
    }

    /// Time that the reader spends reading is not the engine's.
    fn follow_plan(&mut self) {
        let plan = &mut self.now.engine.plan;
        (plan.limits, plan.style) = (Limits { time: None, ..self.plan.limits }, self.plan.style);
    }

    pub fn at(&self) -> u64 {
        self.at
    }

    /// Goes to the state `goal`, or as far as there are states. The time limit is for this call.
    pub fn go(
        &mut self,
        goal: u64,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<(), Ending> {
        let mut kept = None;
        if goal < self.at {
            let turn = self.turns.range(..=goal).next_back().map(|(&at, tracer)| (at, tracer));
            let copy = self.copy.as_ref().map(|(at, tracer)| (*at, tracer));
            let earlier = copy.into_iter().chain(turn).filter(|&(at, _)| at <= goal);
            if let Some((at, tracer)) = earlier.max_by_key(|&(at, _)| at) {
                (self.at, self.now, kept) = (at, tracer.clone(), goal.checked_sub(SETBACK));
                self.follow_plan();
            }
        }
        let result = self.forward(goal, kept, poll);
        self.halt = result.clone().err();
        result
    }

    fn forward(
        &mut self,
        goal: u64,
        kept: Option<u64>,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<(), Ending> {
        let mut pace = Pace::new(self.plan.limits.time, poll);
        while self.at < goal {
            pace.keep(&self.now, false)?;
            if kept == Some(self.at) {
                self.copy = Some((self.at, self.now.clone()));
            }
            self.now.advance()?;
            self.at += 1;
            if let Some(turn) = self.turns.get(&self.at) {
                self.now = turn.clone();
                self.follow_plan();
            }
        }
        Ok(())
    }

    /// Makes the whole step at this place in [`Self::choices`] the next, if there is one. What was
    /// chosen in later states is forgotten.
    pub fn choose(&mut self, redex: usize) -> bool {
        let is_there = self.now.choose(redex);
        if is_there {
            self.turns.split_off(&self.at);
            self.turns.insert(self.at, self.now.clone());
            (self.copy, self.halt) = (None, None);
        }
        is_there
    }

    /// Goes on until it has taken a step, with all that prepares that.
    pub fn step(&mut self) -> Result<(), Ending> {
        let before = self.now.steps();
        while self.now.steps() == before {
            self.go(self.at + 1, |_| ControlFlow::Continue(()))?;
        }
        Ok(())
    }

    pub fn tracer(&self) -> &Tracer {
        &self.now
    }

    /// How a state is shown in `format`.
    pub fn view(&self, format: Format) -> View {
        self.detail.view(format, &self.plan)
    }

    /// The current state, and the conclusion if it is the last.
    pub fn frame(&mut self, view: &View) -> (Frame, Option<Conclusion>) {
        let (frame, ending) = match self.now.frame(view) {
            Err(error) => (self.now.unwritten(), Some(error.into())),
            Ok(frame) if frame.next.rule().is_some() && !view.explains => (frame, None),
            Ok(mut frame) => match self.now.clone().advance_from(&mut frame, view) {
                Ok(()) => (frame, None),
                Err(ending) => (frame.last(&ending), Some(ending)),
            },
        };
        let poll = |_| ControlFlow::Continue(());
        let conclude = |ending| self.now.conclude(ending, &self.subject, &mut self.known, poll);
        (frame, ending.map(conclude))
    }

    /// At most `nodes` nodes of the current graph. FL's own steps have none.
    pub fn picture(&mut self, nodes: usize) -> Option<Picture> {
        self.now.picture(nodes)
    }
}

/// For the playground.
impl Stepper {
    /// The current state, as the stepper of a page reads it.
    pub fn frame_json(&mut self) -> Value {
        let (frame, end) = self.frame(&View { offers_choices: true, ..self.view(Format::Html) });
        let mut data = self.encoder.frame(&frame, Some(&self.now));
        data["at"] = self.at.into();
        if let Some(end) = end {
            data["end"] = Encoder::end(&end);
        } else if let Some(halt) = &self.halt {
            data["notice"] = halt.message(&self.plan.limits).into();
        }
        data
    }

    /// The coming whole step as small steps, as the stepper of a page reads them, or `null`.
    pub fn inside_json(&mut self) -> Value {
        Encoder::inside(&self.now, &self.view(Format::Html))
    }

    /// The coming whole step, as a reduction of its own in small steps.
    pub fn opened(&self) -> Option<Self> {
        let mut tracer = self.now.open().ok()??.tracer;
        tracer.engine.plan.limits = Limits::default();
        Some(Self::new(tracer, self.subject.clone(), self.detail.clone()))
    }

    pub fn svg(&mut self) -> Option<String> {
        let mut bytes = Vec::new();
        write_svg(&[self.picture(self.detail.max_drawn.unwrap_or(View::NODES))?], &mut bytes)
            .ok()?;
        String::from_utf8(bytes).ok()
    }

    /// The derivation from the start to the current state, with the redexes that were chosen.
    pub fn latex(&self) -> String {
        let (view, mut latex, mut bytes) = (self.view(Format::Latex), Latex::default(), Vec::new());
        let start = Self::new(self.turns[&0].clone(), self.subject.clone(), self.detail.clone());
        let mut again = Self { turns: self.turns.clone(), ..start };
        again.adjust(&self.plan, &self.detail);
        // Writing to memory does not fail.
        let end = loop {
            let (frame, end) = again.frame(&view);
            _ = latex.write(&frame, &mut bytes);
            let poll = |_| ControlFlow::Continue(());
            if end.is_some() || again.at == self.at || again.go(again.at + 1, poll).is_err() {
                break end;
            }
        };
        _ = latex.end(end.as_ref().and_then(Conclusion::fittest), &mut bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
