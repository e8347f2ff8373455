//! Follows a reduction to its end, writing each chosen step as it is taken.

use std::io::{self, Write};
use std::ops::ControlFlow;
use web_time::{Duration, Instant};

use super::latex::Derivation;
use super::page::Reel;
use super::{Frame, Law, Marked, Next, Screen, Selection, Tracer, View, jsonl};
use crate::ending::Ending;
use crate::{Limits, PrintError, Stop};

/// The longest that a written step waits in a buffer.
const DELAY: Duration = Duration::from_millis(50);
/// How many hidden steps go by between two looks at the clock.
const STRIDE: u64 = 256;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Text(Screen),
    Jsonl,
    Latex,
    /// Goes between [`super::page::open`] and [`super::page::close`].
    Html,
}

/// What to show, and how far to go.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub limits: Limits,
    pub rules: Selection,
    /// How many steps to take before showing any.
    pub skip: u64,
    pub view: View,
}

/// The trace of one expression.
pub(crate) struct Trace<'a> {
    plan: Plan,
    sheet: Sheet,
    out: &'a mut dyn Write,
    /// The steps that the output accounts for.
    steps: u64,
}

/// A format, and what it must remember.
enum Sheet {
    Text(Screen),
    Jsonl,
    Latex(Derivation),
    Html(Box<Reel>),
}

/// What cuts the writing short.
enum Break {
    Io(io::Error),
    Print(PrintError),
}

impl<'a> Trace<'a> {
    pub fn new(format: Format, plan: Plan, out: &'a mut dyn Write) -> Self {
        let sheet = match format {
            Format::Text(screen) => Sheet::Text(screen),
            Format::Jsonl => Sheet::Jsonl,
            Format::Latex => Sheet::Latex(Derivation::default()),
            Format::Html => Sheet::Html(Box::default()),
        };
        Self { plan, sheet, out, steps: 0 }
    }

    /// Writes the steps and the last state. `poll` may interrupt it.
    pub fn follow(
        &mut self,
        tracer: &mut Tracer,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<Ending> {
        match self.steps(tracer, poll) {
            Ok(ending) => Ok(ending),
            Err(Break::Io(error)) => Err(error),
            Err(Break::Print(error)) => {
                let term = Marked { text: "…".into(), redexes: Vec::new() };
                let (step, next, rule_width) = (self.steps, Next::Stopped, tracer.rule_width());
                self.write(&Frame { step, next, rule_width, term, picture: None })?;
                Ok(error.into())
            }
        }
    }

    /// Ends the trace with the run's `status`, and a `message` if it has no proper result.
    pub fn end(self, status: &str, message: Option<&str>) -> io::Result<()> {
        match self.sheet {
            Sheet::Text(_) | Sheet::Latex(_) => {}
            Sheet::Jsonl => jsonl::closing(status, self.steps, self.out)?,
            Sheet::Html(reel) => reel.end(message, self.out)?,
        }
        self.out.flush()
    }

    fn steps(
        &mut self,
        tracer: &mut Tracer,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Ending, Break> {
        let (started, mut flushed) = (Instant::now(), Duration::ZERO);
        if self.plan.skip == 0 {
            self.record(tracer, None)?;
        }
        let ending = loop {
            let law = match tracer.next() {
                Next::Step(law) if self.steps >= self.plan.skip => Some(law),
                _ => None,
            };
            let law = law.filter(|&law| self.plan.rules.contains(law));
            if law.is_some() || self.steps.is_multiple_of(STRIDE) {
                let now = started.elapsed();
                if poll(self.steps).is_break() {
                    break Ending::Stopped(Stop::Interrupted);
                } else if self.plan.limits.time.is_some_and(|time| now > time) {
                    break Ending::Stopped(Stop::TimeLimit);
                } else if now > flushed + DELAY {
                    flushed = now;
                    self.out.flush()?;
                }
            }
            // A redex can be seen only before its step, and shown only once the step has succeeded.
            let before = match law {
                Some(_) => self.frame(tracer)?,
                None if self.steps == 0 && self.plan.skip == 0 => self.start(tracer)?,
                None => None,
            };
            if let Err(ending) = tracer.step(&self.plan.limits) {
                break ending;
            }
            before.map_or(Ok(()), |frame| self.write(&frame))?;
            if law.is_some() {
                self.record(tracer, law)?;
            }
            self.steps += 1;
        };
        if let Some(last) = self.frame(tracer)? {
            self.write(&Frame { next: Next::at(&ending), ..last })?;
        }
        Ok(ending)
    }

    /// The current state, for a format that shows redexes.
    fn frame(&self, tracer: &mut Tracer) -> Result<Option<Frame>, PrintError> {
        let is_wanted = !matches!(self.sheet, Sheet::Jsonl);
        is_wanted.then(|| tracer.frame(&self.plan.view)).transpose()
    }

    /// The first state, when its step is not one of those chosen.
    fn start(&self, tracer: &mut Tracer) -> Result<Option<Frame>, PrintError> {
        let mut frame = self.frame(tracer)?;
        if let Some(frame) = &mut frame {
            frame.next = Next::Hidden;
            frame.term.redexes.clear();
        }
        Ok(frame)
    }

    fn write(&mut self, frame: &Frame) -> io::Result<()> {
        match &mut self.sheet {
            Sheet::Text(screen) => writeln!(self.out, "{}", screen.line(frame)),
            Sheet::Jsonl => Ok(()),
            Sheet::Latex(derivation) => derivation.write(frame, self.out),
            Sheet::Html(reel) => reel.write(frame, self.out),
        }
    }

    /// Writes the state that `law` has led to, for the format that shows whole states.
    fn record(&mut self, tracer: &Tracer, law: Option<Law>) -> Result<(), Break> {
        if let Sheet::Jsonl = self.sheet {
            jsonl::state(tracer.steps(), law, &tracer.whole(&self.plan.view.style)?, self.out)?;
        }
        Ok(())
    }
}

impl From<io::Error> for Break {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<PrintError> for Break {
    fn from(error: PrintError) -> Self {
        Self::Print(error)
    }
}
