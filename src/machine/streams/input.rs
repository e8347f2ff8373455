//! The input, as a list whose end is a hole that is filled when the program looks into it.

use std::io::{self, BufRead, BufReader, Read};

use super::encoding::StreamNodes;
use crate::Machine;
use crate::machine::graph::{Node, NodeId};

/// The most elements that are built at once, so that the graph stays small.
const AT_ONCE: usize = 512;

pub(super) struct StreamInput<R> {
    bytes: BufReader<R>,
    /// It holds a reference to this.
    hole: NodeId,
}

impl<R: Read> StreamInput<R> {
    /// Gives a reference to the list too.
    pub fn new(bytes: R, machine: &mut Machine, encoding: &StreamNodes) -> (Self, NodeId) {
        let (hole, list) = unread(machine, encoding);
        (Self { bytes: BufReader::with_capacity(64 << 10, bytes), hole }, list)
    }

    /// Whether [`Self::fill`] may have to wait.
    pub fn may_wait(&self) -> bool {
        self.bytes.buffer().is_empty()
    }

    /// Puts what has arrived in the hole, with a new hole after it.
    pub fn fill(&mut self, machine: &mut Machine, encoding: &StreamNodes) -> io::Result<()> {
        while let Err(error) = self.bytes.fill_buf() {
            if error.kind() != io::ErrorKind::Interrupted {
                return Err(io::Error::other(format!("cannot read the input: {error}")));
            }
        }
        let bytes = &self.bytes.buffer()[..self.bytes.buffer().len().min(AT_ONCE)];
        let filled = self.hole;
        let list = if bytes.is_empty() {
            machine.graph.retain(encoding.nil)
        } else {
            let rest;
            (self.hole, rest) = unread(machine, encoding);
            let cons =
                |rest, &byte| encoding.cons(&mut machine.graph, encoding.element(byte), rest);
            bytes.iter().rfold(rest, cons)
        };
        self.bytes.consume(bytes.len());
        machine.graph.rewrite(filled, Node::Indirection(list));
        machine.graph.release(filled);
        Ok(())
    }
}

/// A new hole, and the list that it stands for.
fn unread(machine: &mut Machine, encoding: &StreamNodes) -> (NodeId, NodeId) {
    let hole = machine.graph.add(Node::Fault(encoding.name));
    machine.pause_at(hole);
    (hole, encoding.suspend(&mut machine.graph, hole))
}
