//! Results that are written as they become known, and then freed. These take small steps only.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use super::{Ending, Engine, Stage, Subject};
use crate::Notation;
use crate::machine::Unread;
use crate::machine::streams::{Filter, Unit};

impl Engine {
    /// Applies `program` to `input` as a lazy list, and writes the list that results.
    pub fn filter(
        &mut self,
        program: &Subject,
        unit: Unit,
        streams: (impl Read, &mut dyn Write),
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<Ending> {
        let term = match program.term(Notation::Srl) {
            Ok(term) => term,
            Err(error) => return Ok(error.into()),
        };
        let (how, (input, output)) = ((unit, self.plan.limits), streams);
        let machine = self.fresh_machine();
        let ending = match Filter::run(machine, &term, how, (input, output), &mut poll)? {
            Unread::Stopped(stop) => Ending::of(machine, stop),
            unread => unread.into(),
        };
        Ok(self.explain(ending))
    }

    /// Writes each element of `list` on a line of its own.
    pub fn stream(
        &mut self,
        list: &Subject,
        output: &mut dyn Write,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<Ending> {
        if let Err(error) = self.load(list) {
            return Ok(error.into());
        }
        let (mut written, mut flushed) = (0, Ok(()));
        let ending = loop {
            // What is known shows while a long reduction goes on.
            let mut poll = |steps| {
                flushed = output.flush();
                if flushed.is_ok() { poll(steps) } else { ControlFlow::Break(()) }
            };
            let Stage::Small(machine) = &mut self.stage else { break not_a_list(written) };
            match machine.aim_at_next_element(&self.plan.limits, &mut poll) {
                Ok(true) => {}
                Ok(false) => break not_a_list(written),
                Err(stop) => break Ending::of(machine, stop),
            }
            let outcome = self.finish(poll);
            if let Some(element) = outcome.result {
                writeln!(output, "{element}")?;
            }
            written += 1;
            if !outcome.ending.is_normal() {
                break outcome.ending;
            }
        };
        flushed.map(|()| ending)
    }
}

fn not_a_list(written: u64) -> Ending {
    Ending::Undefined(match written {
        0 => "the result is not a list, so it has no elements to stream".into(),
        _ => format!("what follows element {written} of the result is not a list"),
    })
}
