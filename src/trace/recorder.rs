//! Follows a reduction to its end, writing each chosen step as it is taken.

use std::io::{self, Write};
use std::ops::ControlFlow;

use web_time::Duration;

use super::page::Embedded;
use super::tracer::Pace;
use super::{Conclusion, Detail, Frame, Latex, Next, RuleText, Screen, Tracer, View, jsonl};
use crate::PrintError;
use crate::engine::{Plan, ending::Ending};

/// The longest that a written step waits in a buffer.
const DELAY: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Text(Screen),
    Jsonl,
    Latex,
    /// Goes between [`super::page::open`] and [`super::page::close`].
    Html,
}

/// Writes the trace of one expression.
pub(crate) struct Recorder<'a> {
    detail: &'a Detail,
    view: View,
    format: Format,
    /// What these two formats must remember.
    latex: Latex,
    page: Embedded,
    out: &'a mut dyn Write,
    /// The steps that the output accounts for.
    steps: u64,
}

/// What cuts the writing short.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
enum Cutoff {
    Io(#[from] io::Error),
    Print(#[from] PrintError),
}

impl<'a> Recorder<'a> {
    pub fn new(format: Format, detail: &'a Detail, plan: &Plan, out: &'a mut dyn Write) -> Self {
        let (view, (latex, page)) = (detail.view(format, plan), Default::default());
        Self { detail, view, format, latex, page, out, steps: 0 }
    }

    /// Writes the steps and the last state. `poll` may interrupt it.
    pub fn follow(
        &mut self,
        tracer: &mut Tracer,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<Ending> {
        match self.steps(tracer, poll) {
            Ok(ending) => Ok(ending),
            Err(Cutoff::Io(error)) => Err(error),
            Err(Cutoff::Print(error)) => {
                self.write(&Frame { step: self.steps, ..tracer.unwritten() }, None)?;
                Ok(error.into())
            }
        }
    }

    pub fn end(self, end: &Conclusion) -> io::Result<()> {
        match self.format {
            Format::Text(screen) => {
                screen.closing_line(end).map_or(Ok(()), |line| writeln!(self.out, "{line}"))?;
            }
            Format::Latex => self.latex.end(end.fittest(), self.out)?,
            Format::Jsonl => jsonl::closing(end, self.steps, self.out)?,
            Format::Html => Embedded::end(end, self.out)?,
        }
        self.out.flush()
    }

    fn steps(
        &mut self,
        tracer: &mut Tracer,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Ending, Cutoff> {
        let mut pace = Pace::new(tracer.engine.plan.limits.time, poll);
        let mut flushed = Duration::ZERO;
        let mut is_start = self.detail.from <= Some(1);
        if is_start {
            self.record(tracer, None)?;
        }
        let ending = loop {
            let chosen = self.chosen(tracer);
            match pace.keep(tracer, chosen.is_some()) {
                Err(stop) => break stop.into(),
                Ok(Some(now)) if now > flushed + DELAY => {
                    flushed = now;
                    self.out.flush()?;
                }
                Ok(_) => {}
            }
            // A redex can be seen only before its step, and shown only once the step has succeeded.
            let mut before = match (chosen, std::mem::take(&mut is_start)) {
                (Some(_), _) => self.frame(tracer)?,
                (None, true) => self.frame(tracer)?.map(Frame::hidden),
                (None, false) => None,
            };
            let is_opened = chosen.is_some() && matches!(self.format, Format::Html);
            let earlier = (is_opened && tracer.whole().is_some()).then(|| tracer.clone());
            let taken = match &mut before {
                Some(frame) => tracer.advance_from(frame, &self.view),
                None => tracer.advance(),
            };
            if let Err(ending) = taken {
                break ending;
            }
            before.map_or(Ok(()), |frame| self.write(&frame, earlier.as_ref()))?;
            if chosen.is_some() && tracer.steps() > self.steps {
                self.record(tracer, chosen)?;
            }
            self.steps = tracer.steps();
        };
        if let Some(last) = self.frame(tracer)? {
            self.write(&last.last(&ending), None)?;
        }
        Ok(ending)
    }

    /// The rule that leads to the next state, if that is to be shown.
    fn chosen(&self, tracer: &mut Tracer) -> Option<RuleText> {
        match (self.detail.from <= Some(self.steps + 1)).then(|| tracer.next())? {
            Next::Step(rule) if self.detail.shows(rule.name) => Some(rule),
            Next::Preparation(rule, step) if self.detail.shows(step) => Some(rule),
            _ => None,
        }
    }

    /// The current state, for a format that shows redexes.
    fn frame(&self, tracer: &mut Tracer) -> Result<Option<Frame>, PrintError> {
        let is_wanted = !matches!(self.format, Format::Jsonl);
        is_wanted.then(|| tracer.frame(&self.view)).transpose()
    }

    /// `whole` is the tracer in the state of the frame, if its step can be opened.
    fn write(&mut self, frame: &Frame, whole: Option<&Tracer>) -> io::Result<()> {
        match self.format {
            Format::Text(screen) => writeln!(self.out, "{}", screen.line(frame)),
            Format::Jsonl => Ok(()),
            Format::Latex => self.latex.write(frame, self.out),
            Format::Html => self.page.write(frame, whole, &self.view, self.out),
        }
    }

    /// Writes the state that `rule` has led to, for the format that shows whole states.
    fn record(&mut self, tracer: &Tracer, rule: Option<RuleText>) -> Result<(), Cutoff> {
        if let Format::Jsonl = self.format {
            let term = tracer.spelled_out(&self.view.style)?;
            jsonl::state(tracer.steps(), rule, &term, self.out)?;
        }
        Ok(())
    }
}
