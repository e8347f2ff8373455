//! Finds where a run of the λ-term departs from Scheme.
//!
//! An encoded function cannot tell what kind of value it was given. So after the run, the program
//! is followed once more with values that know their kind. That has the processor's integers, and
//! makes one call where the machine takes many steps.

mod departure;
mod heap;
mod interpreter;
mod primitives;

use std::ops::ControlFlow;

use web_time::Instant;

use crate::engine::{Ending, Status};
use crate::machine::Limits;
use crate::read::scheme::form::TopForm;
use crate::read::scheme::program::SchemeProgram;
use crate::text::Diagnostic;
use departure::{Departure, Halt, Site};
use heap::SchemeValue;
use interpreter::Interpreter;

/// The moves between two looks at the limits.
const BURST: u64 = 4096;
/// The machine shares work that Scheme repeats, so the check may need more moves than the run
/// took steps: this many for each step, and `SPARE` more.
const MOVES_A_STEP: u64 = 4;
const SPARE: u64 = 1_000_000;
/// How many calls into a run that gave no result are looked at, for what may have led it astray.
const UNFINISHED: u64 = 1_000_000;
const MOST_WARNINGS: usize = 5;

impl SchemeProgram {
    /// Where a run that took `steps` and came to `ending` departed from Scheme. Now and then `poll`
    /// may interrupt.
    pub fn check(
        &self,
        steps: u64,
        ending: &Ending,
        limits: &Limits,
        poll: &mut dyn FnMut() -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        let most_calls = match ending.status() {
            Status::Normal | Status::Undefined => limits.steps.unwrap_or(u64::MAX),
            Status::Interrupted => return Vec::new(),
            _ => steps.min(UNFINISHED),
        };
        let mut check = Check {
            interpreter: Interpreter::new(self),
            warnings: Vec::new(),
            warned: Vec::new(),
            limits,
            most_calls,
            most_moves: steps.saturating_mul(MOVES_A_STEP).saturating_add(SPARE),
            next_look: BURST,
            start: limits.time.map(|_| Instant::now()),
            poll,
        };
        let unchecked = |why: &str| {
            let message = "this was not checked to its end, so Scheme may differ";
            Some(self.form.source.warning(self.form.whole.clone(), message).with_hint(why))
        };
        let last = check.program(self).err().and_then(|halt| match halt {
            // The run has reported the error itself.
            Halt::Departed(it) if it.ends_both() && ending.status() == Status::Undefined => None,
            Halt::Departed(it) => Some(it.warning(check.interpreter.site)),
            // Without a result, there is nothing to mislead.
            _ if !ending.is_normal() => None,
            Halt::Exhausted(what) => {
                unchecked(&format!("the check needs more {what} than it may use"))
            }
            Halt::Interrupted => unchecked("the check was interrupted"),
        });
        check.warnings.extend(last);
        check.warnings
    }
}

struct Check<'a> {
    interpreter: Interpreter<'a>,
    warnings: Vec<Diagnostic>,
    /// The places of those.
    warned: Vec<Site<'a>>,
    limits: &'a Limits,
    most_calls: u64,
    most_moves: u64,
    next_look: u64,
    start: Option<Instant>,
    poll: &'a mut dyn FnMut() -> ControlFlow<()>,
}

impl<'a> Check<'a> {
    /// Evaluates the values that the λ-term does, in the order of the text, and then the expression.
    fn program(&mut self, program: &'a SchemeProgram) -> Result<(), Halt<'a>> {
        for stage in program.plan.stages.iter().rev() {
            for member in &stage.members {
                let at = program.index(member.place);
                let global = &program.globals[at];
                if !global.is_function {
                    let value = self.form(&global.form, member.place, stage.end)?;
                    self.interpreter.globals[at] = Some(value);
                }
            }
        }
        self.form(&program.form, program.place, program.place).map(drop)
    }

    fn form(
        &mut self,
        form: &'a TopForm,
        place: usize,
        stage: usize,
    ) -> Result<SchemeValue, Halt<'a>> {
        self.interpreter.start(form, place, stage)?;
        loop {
            if let Some(value) = self.interpreter.take_result() {
                return Ok(value);
            }
            match self.interpreter.advance() {
                // The λ-term goes on with a proper numeral, so the two can still be compared.
                Err(Halt::Departed(it @ Departure::Negative(_))) => {
                    let site = self.interpreter.site;
                    if self.warned.len() < MOST_WARNINGS && !self.warned.contains(&site) {
                        self.warned.push(site);
                        self.warnings.push(it.warning(site));
                    }
                    self.interpreter.resume_with_zero();
                }
                moved => moved?,
            }
            if self.interpreter.calls > self.most_calls {
                return Err(Halt::Exhausted("steps"));
            }
            if self.interpreter.moves >= self.next_look {
                self.look_at_limits()?;
            }
        }
    }

    fn look_at_limits(&mut self) -> Result<(), Halt<'a>> {
        self.next_look = self.interpreter.moves + BURST;
        if self.interpreter.moves > self.most_moves {
            Err(Halt::Exhausted("steps"))
        } else if self.interpreter.tidy() > self.limits.nodes.unwrap_or(usize::MAX) {
            Err(Halt::Exhausted("nodes"))
        } else if self.start.map(|start| start.elapsed()) > self.limits.time {
            Err(Halt::Exhausted("time"))
        } else if (self.poll)().is_break() {
            Err(Halt::Interrupted)
        } else {
            Ok(())
        }
    }
}
