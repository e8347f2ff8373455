//! Results that are written as they become known, and then freed.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use super::expression::Code;
use super::{Cost, Dialect, Evaluator, Expression};
use crate::engine::ending::Ending;
use crate::machine::Unread;
use crate::machine::streams::{Filter, Unit, packed};
use crate::{Diagnostic, Notation, Source, Term};

impl Expression {
    /// Reads the term that a file in `Blc` or `Blc8` starts with, and gives the bytes after it.
    pub(crate) fn from_binary<'a>(
        name: &str,
        bytes: &'a [u8],
        dialect: Dialect,
    ) -> Result<(Self, &'a [u8]), Diagnostic> {
        let (term, rest) = if dialect == Dialect::Blc8 {
            let (term, bits) = Term::first_in_blc(name, &packed::unpack(bytes))?;
            (term, &bytes[bits.div_ceil(8)..])
        } else {
            let (term, end) = Term::first_in_blc(name, bytes)?;
            // Editors end a file with a line break, and so does every writer of text.
            (term, if let b"\n" | b"\r\n" = &bytes[end..] { &[] } else { &bytes[end..] })
        };
        Ok((Self::new(&Source::new(name, ""), 1, dialect, Code::Term(term)), rest))
    }
}

impl Evaluator {
    /// Applies `program` to `input` as a lazy list, and writes the list that results.
    pub fn filter(
        &mut self,
        program: &Expression,
        unit: Unit,
        streams: (impl Read, &mut dyn Write),
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<(Ending, Cost)> {
        let (how, (input, output)) = ((unit, self.settings.limits), streams);
        let ending = match program.term(Notation::Srl) {
            Ok(term) => {
                match Filter::run(&mut self.machine, &term, how, (input, output), &mut poll)? {
                    Unread::Stopped(stop) => Ending::of(&self.machine, stop),
                    unread => unread.into(),
                }
            }
            Err(error) => error.into(),
        };
        Ok((program.explain(ending), Cost::Machine(self.machine.stats())))
    }

    /// Writes each element of the list `expression` on a line of its own.
    pub fn stream(
        &mut self,
        expression: &Expression,
        output: &mut dyn Write,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<(Ending, Cost)> {
        match expression.term(Notation::Srl) {
            Ok(term) => self.machine.load(&term),
            Err(error) => return Ok((error.into(), Cost::Machine(self.machine.stats()))),
        }
        let (mut written, mut flushed) = (0, Ok(()));
        let ending = loop {
            // What is known shows while a long reduction goes on.
            let mut poll = |steps| {
                flushed = output.flush();
                if flushed.is_ok() { poll(steps) } else { ControlFlow::Break(()) }
            };
            match self.machine.aim_at_next_element(&self.settings.limits, &mut poll) {
                Ok(true) => {}
                Ok(false) => break not_a_list(written),
                Err(stop) => break Ending::of(&self.machine, stop),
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
        flushed.map(|()| (ending, Cost::Machine(self.machine.stats())))
    }
}

fn not_a_list(written: u64) -> Ending {
    Ending::Undefined(match written {
        0 => "the result is not a list, so it has no elements to stream".into(),
        _ => format!("what follows element {written} of the result is not a list"),
    })
}
