//! `:step` and `:back`: a reduction that the user walks through.

use std::io::Write;

use crate::cli::commands::trace::{self, Settings};
use crate::cli::exit::{Exit, Failure};
use crate::cli::output::Output;
use crate::cli::problem::Problem;
use crate::cli::reader::Expression;
use crate::cli::report::{self, Throttle};
use crate::cli::{interrupt, progress};
use crate::fl::Halt;
use crate::trace::{Next, Tracer};
use crate::{Limits, Stop};

pub(super) struct Stepping {
    expression: Expression,
    /// The machine is deterministic, so going back is starting from here again.
    start: Tracer,
    pub now: Tracer,
    /// What follows the state on show.
    pub next: Next,
}

impl Stepping {
    pub fn new(expression: Expression, settings: &Settings) -> Self {
        let start = trace::tracer(&expression, settings.reduction, settings.shown.expand);
        Self { expression, now: start.clone(), start, next: Next::Stopped }
    }

    /// Moves by `steps`, as far as there are any, and shows the state there.
    pub fn go(&mut self, steps: i64, settings: &Settings, limits: Limits) -> Result<Exit, Failure> {
        let from = self.now.steps();
        let target = from.saturating_add_signed(steps);
        if target < from {
            self.now = self.start.clone();
        }
        // Time that the user spends reading is not the machine's.
        let limits = Limits { time: None, ..limits };
        let mut halt = self.advance(target, &limits).err();
        self.next = self.now.next();
        if halt.is_none() && self.next == Next::Stopped {
            halt = self.now.step(&limits).err();
        }
        let problem = match self.show(settings)? {
            None => halt.and_then(|halt| trace::problem(halt, &self.expression)),
            unprintable => unprintable,
        };
        let Some(problem) = problem else {
            if steps != 0 && self.now.steps() == from {
                report::note(if steps < 0 { "this is the start" } else { "no step is left" }, None);
            }
            return Ok(Exit::Normal);
        };
        problem.report(None, &limits, &mut Throttle::default());
        Ok(problem.status().exit())
    }

    fn advance(&mut self, target: u64, limits: &Limits) -> Result<(), Halt> {
        /// Steps between two looks at the clock and at Ctrl-C.
        const STRIDE: u64 = 256;
        let mut watch = progress::watch();
        while self.now.steps() < target {
            let steps = self.now.steps();
            if interrupt::pressed() || steps.is_multiple_of(STRIDE) && watch(steps).is_break() {
                return Err(Halt::Stopped(Stop::Interrupted));
            }
            self.now.step(limits)?;
        }
        Ok(())
    }

    fn show(&mut self, settings: &Settings) -> Result<Option<Problem>, Failure> {
        let view = settings.plan(self.expression.dialect).view;
        let frame = match self.now.frame(&view) {
            Ok(frame) => frame,
            Err(error) => return Ok(Some(error.into())),
        };
        let mut output = Output::stdout();
        let line = settings.screen(&output).line(&frame);
        writeln!(output, "{line}")?;
        output.finish()?;
        Ok(None)
    }
}
