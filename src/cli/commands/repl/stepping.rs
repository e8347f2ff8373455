//! `:step` and `:back`: a reduction that the user walks through.

use std::io::Write;

use crate::cli::commands::trace::{self, FormatArg, Shown};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::cli::report::{self, Throttle};
use crate::cli::{interrupt, progress};
use crate::ending::Ending;
use crate::session::{Expression, Settings};
use crate::trace::{Next, Tracer};
use crate::{Diagnostic, Limits, Stop};

pub(super) struct Stepping {
    expression: Expression,
    /// The machine is deterministic, so going back is starting from here again.
    start: Tracer,
    pub now: Tracer,
    /// What follows the state on show.
    pub next: Next,
}

impl Stepping {
    pub fn new(
        expression: Expression,
        settings: &Settings,
        shown: &Shown,
    ) -> Result<Self, Diagnostic> {
        let start = expression.tracer(settings, shown.expand)?;
        Ok(Self { expression, now: start.clone(), start, next: Next::Stopped })
    }

    /// Moves by `steps`, as far as there are any, and shows the state there.
    pub fn go(&mut self, steps: i64, settings: &Settings, shown: &Shown) -> Result<Exit, Failure> {
        let from = self.now.steps();
        let target = from.saturating_add_signed(steps);
        if target < from {
            self.now = self.start.clone();
        }
        // Time that the user spends reading is not the machine's.
        let limits = Limits { time: None, ..settings.limits };
        let mut ending = self.advance(target, &limits).err();
        self.next = self.now.next();
        if ending.is_none() && self.next == Next::Stopped {
            ending = self.now.step(&limits).err();
        }
        let view = shown.plan(FormatArg::Text, settings, self.expression.dialect).view;
        let ending = match self.now.frame(&view) {
            Ok(frame) => {
                let mut output = Output::stdout();
                let line = trace::screen(&output, settings).line(&frame);
                writeln!(output, "{line}")?;
                output.finish()?;
                self.expression.explain(ending.unwrap_or(Ending::NORMAL))
            }
            Err(error) => error.into(),
        };
        if ending.is_normal() && steps != 0 && self.now.steps() == from {
            report::note(if steps < 0 { "this is the start" } else { "no step is left" }, None);
        }
        Ok(Throttle::default().ending(&ending, None, &limits))
    }

    fn advance(&mut self, target: u64, limits: &Limits) -> Result<(), Ending> {
        /// Steps between two looks at the clock and at Ctrl-C.
        const STRIDE: u64 = 256;
        let mut watch = progress::watch();
        while self.now.steps() < target {
            let steps = self.now.steps();
            if interrupt::pressed() || steps.is_multiple_of(STRIDE) && watch(steps).is_break() {
                return Err(Ending::Stopped(Stop::Interrupted));
            }
            self.now.step(limits)?;
        }
        Ok(())
    }
}
