//! Runs a program on its input, and writes each element of its output as soon as that is known.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;

use super::encoding::{StreamNodes, Unit, as_choice, as_pair, spine};
use super::input::StreamInput;
use crate::machine::Unread;
use crate::machine::graph::{Node, NodeId};
use crate::{Limits, Machine, Stop, Term};

/// A program between two streams.
pub(crate) struct Filter<'a, R> {
    machine: &'a mut Machine,
    limits: Limits,
    unit: Unit,
    encoding: StreamNodes,
    input: StreamInput<R>,
    output: &'a mut dyn Write,
    poll: &'a mut dyn FnMut(u64) -> ControlFlow<()>,
    /// Two free variables. What a term makes of them says what it encodes.
    choices: [NodeId; 2],
}

/// What a term is, by what it makes of two operands. A pair holds a reference to each part.
enum Behaviour {
    /// `λx.λy.x`: bit 0.
    First,
    /// `λx.λy.y`: bit 1, or the empty list.
    Second,
    Pair([NodeId; 2]),
    Other,
}

/// What ends the output before its list does.
enum Break {
    Io(io::Error),
    Stopped(Stop),
    /// The output has something else where it should have this.
    Not(&'static str),
}

impl<'a, R: Read> Filter<'a, R> {
    /// Applies `program` to `input`. Now and then `poll` is told the count of steps, and may interrupt.
    pub fn run(
        machine: &'a mut Machine,
        program: &Term,
        (unit, limits): (Unit, Limits),
        (input, output): (R, &'a mut dyn Write),
        poll: &'a mut dyn FnMut(u64) -> ControlFlow<()>,
    ) -> io::Result<Unread> {
        let (encoding, program) = StreamNodes::load(machine, program, unit);
        let (input, list) = StreamInput::new(input, machine, &encoding);
        let graph = &mut machine.graph;
        let mut rest = Some(graph.add(Node::application(program, list)));
        let choices = [(); 2].map(|()| graph.add(Node::Free(encoding.name)));
        let mut this = Self { machine, limits, unit, encoding, input, output, poll, choices };

        let mut place = 0_u64;
        while let Some(list) = rest {
            place += 1;
            rest = match this.write_head(list) {
                Ok(rest) => rest,
                Err(Break::Io(error)) => return Err(error),
                Err(Break::Stopped(stop)) => return Ok(stop.into()),
                Err(Break::Not(what)) => {
                    let unit = if unit == Unit::Bits { "bit" } else { "byte" };
                    let message = format!("at {unit} {place} of the output, there is no {what}");
                    return Ok(Unread::Undefined(message));
                }
            };
        }
        Ok(Stop::Normal.into())
    }

    // Each of these uses up a reference to its node.

    /// Gives the tail, unless the list is empty.
    fn write_head(&mut self, list: NodeId) -> Result<Option<NodeId>, Break> {
        let [head, tail] = match self.shape(list)? {
            Behaviour::Pair(parts) => parts,
            Behaviour::Second => return Ok(None),
            _ => return Err(Break::Not("list: `λz.z head tail`, or `λx.λy.y` to end it")),
        };
        let byte = match (self.encoding.written(head), self.unit) {
            (Some(byte), _) => {
                self.machine.graph.release(head);
                byte
            }
            (None, Unit::Bits) => b'0' + self.bit(head)?,
            (None, Unit::Bytes) => self.byte(head)?,
        };
        self.output.write_all(&[byte]).map_err(Break::Io)?;
        Ok(Some(tail))
    }

    fn byte(&mut self, mut list: NodeId) -> Result<u8, Break> {
        const BYTE: Break = Break::Not("byte: a list of exactly 8 bits");
        let mut byte = 0;
        for _ in 0..8 {
            let Behaviour::Pair([head, tail]) = self.shape(list)? else { return Err(BYTE) };
            (byte, list) = (byte << 1 | self.bit(head)?, tail);
        }
        if let Behaviour::Second = self.shape(list)? { Ok(byte) } else { Err(BYTE) }
    }

    fn bit(&mut self, node: NodeId) -> Result<u8, Break> {
        match self.shape(node)? {
            Behaviour::First => Ok(0),
            Behaviour::Second => Ok(1),
            _ => Err(Break::Not("bit: `λx.λy.x` or `λx.λy.y`")),
        }
    }

    fn shape(&mut self, node: NodeId) -> Result<Behaviour, Break> {
        let (graph, [first, second]) = (&mut self.machine.graph, self.choices);
        if let Some(parts) = as_pair(graph, node) {
            let parts = parts.map(|part| graph.share(part));
            graph.release(node);
            return Ok(Behaviour::Pair(parts));
        } else if let Some(is_second) = as_choice(graph, node) {
            graph.release(node);
            return Ok(if is_second { Behaviour::Second } else { Behaviour::First });
        }
        let call = self.choices.into_iter().fold(node, |operator, choice| {
            let call = Node::application(operator, graph.retain(choice));
            graph.add(call)
        });
        self.reduce(call)?;
        let (head, operands) = spine(&self.machine.graph, self.machine.root());
        Ok(match operands[..] {
            [] if head == first => Behaviour::First,
            [] if head == second => Behaviour::Second,
            [a, b, _] if head == first => {
                Behaviour::Pair([a, b].map(|it| self.machine.graph.share(it)))
            }
            _ => Behaviour::Other,
        })
    }

    /// Reduces `node` to weak head normal form, with as much input as that takes.
    fn reduce(&mut self, node: NodeId) -> Result<(), Break> {
        self.machine.inspect(node);
        loop {
            // What is known shows while a long reduction goes on.
            let mut flushed = Ok(());
            let stop = self.machine.run_with(&self.limits, |stats| {
                flushed = self.output.flush();
                if flushed.is_ok() { (self.poll)(stats.steps()) } else { ControlFlow::Break(()) }
            });
            flushed.map_err(Break::Io)?;
            match stop {
                Stop::Normal => return Ok(()),
                Stop::Interrupted if self.machine.is_at_hole() => self.read().map_err(Break::Io)?,
                stop => return Err(Break::Stopped(stop)),
            }
        }
    }

    fn read(&mut self) -> io::Result<()> {
        if self.input.may_wait() {
            self.output.flush()?;
        }
        self.input.fill(self.machine, &self.encoding)
    }
}
