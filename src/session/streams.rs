//! Results that are written as they become known, and then freed.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use super::expression::Code;
use super::{Cost, Dialect, Evaluator, Expression};
use crate::engine::ending::Ending;
use crate::machine::graph::{Node, NodeId};
use crate::machine::streams::{Filter, Unit, packed};
use crate::term::Builtin;
use crate::{Diagnostic, Notation, Source, Stop, Target, Term};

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
            Ok(term) => Filter::run(&mut self.machine, &term, how, (input, output), &mut poll)?,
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
        let mut rest = expression.term(Notation::Srl).map_err(Ending::from).map(|term| {
            self.machine.load(&term);
            let root = self.machine.root();
            self.machine.graph_mut().retain(root)
        });
        let (mut written, mut flushed) = (0, Ok(()));
        let ending = loop {
            // What is known shows while a long reduction goes on.
            let mut poll = |steps| {
                flushed = output.flush();
                if flushed.is_ok() { poll(steps) } else { ControlFlow::Break(()) }
            };
            let [head, tail] = match rest.and_then(|list| self.cell(list, written, &mut poll)) {
                Ok(cell) => cell,
                Err(ending) => break ending,
            };
            self.machine.aim(head, Target::Normal);
            let outcome = self.finish(poll);
            if let Some(element) = outcome.result {
                writeln!(output, "{element}")?;
            }
            written += 1;
            rest = if outcome.ending.is_normal() { Ok(tail) } else { Err(outcome.ending) };
        };
        flushed.map(|()| (ending, Cost::Machine(self.machine.stats())))
    }

    /// Trades a reference to the rest of a list, after `written` elements, for one to its head and
    /// one to its tail. The empty list is a normal ending.
    fn cell(
        &mut self,
        list: NodeId,
        written: u64,
        poll: &mut impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<[NodeId; 2], Ending> {
        let (machine, limits) = (&mut self.machine, &self.settings.limits);
        machine.inspect(list);
        let mut stop = machine.run_with(limits, |stats| poll(stats.steps()));
        let mut root = machine.root();
        if let (Stop::Normal, Node::Abstraction { .. }) = (&stop, machine.graph().node(root)) {
            // γ2 may yet make it a list, and asking for its tail finds out.
            let graph = machine.graph_mut();
            let tail =
                Node::application(graph.add(Node::Builtin(Builtin::Tail)), graph.retain(root));
            let (tail, held) = (graph.add(tail), graph.retain(root));
            machine.inspect(tail);
            stop = match machine.run_with(limits, |stats| poll(stats.steps())) {
                Stop::Undefined(_) => Stop::Normal,
                stop => stop,
            };
            machine.inspect(held);
            root = machine.root();
        }
        match (stop, machine.graph().node(root)) {
            (Stop::Normal, Node::Cell { head, tail, .. }) => {
                Ok([head, tail].map(|part| machine.graph_mut().retain(part)))
            }
            (Stop::Normal, node) if node != Node::Empty => Err(Ending::Undefined(match written {
                0 => "the result is not a list, so it has no elements to stream".into(),
                _ => format!("what follows element {written} of the result is not a list"),
            })),
            (stop, _) => Err(Ending::of(machine, stop)),
        }
    }
}
