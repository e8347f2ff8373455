//! Takes a list apart as it becomes known, so that what has been written can be freed.

use std::ops::ControlFlow;

use crate::machine::graph::Node;
use crate::machine::{Goal, Limits, Machine, Stop, Target};
use crate::term::Builtin;

impl Machine {
    /// Makes the next element of the list that was loaded the root, for the next run to normalise.
    /// It says whether what is left is a list at all. The empty one is [`Stop::Normal`].
    pub(crate) fn aim_at_next_element(
        &mut self,
        limits: &Limits,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<bool, Stop> {
        match self.tail.take() {
            Some(tail) => self.inspect(tail),
            None => self.aim_at_value(),
        }
        let mut run = |machine: &mut Self| machine.run_with(limits, |stats| poll(stats.steps()));
        let mut stop = run(self);
        let root = self.root();
        if let (Stop::Normal, Node::Abstraction { .. }) = (&stop, self.graph.node(root)) {
            // γ2 may yet make it a list, and asking for its tail finds out.
            let graph = &mut self.graph;
            let tail =
                Node::application(graph.add(Node::Builtin(Builtin::Tail)), graph.retain(root));
            let (tail, held) = (graph.add(tail), graph.retain(root));
            self.inspect(tail);
            stop = match run(self) {
                Stop::Undefined(_) => Stop::Normal,
                stop => stop,
            };
            self.inspect(held);
        }
        match (stop, self.graph.node(self.root())) {
            (Stop::Normal, Node::Cell { head, tail, .. }) => {
                let head = self.graph.retain(head);
                self.tail = Some(self.graph.retain(tail));
                self.graph.release(std::mem::replace(&mut self.root, head));
                self.start(Goal::Reduce(Target::Normal));
                Ok(true)
            }
            (Stop::Normal, node) if node != Node::Empty => Ok(false),
            (stop, _) => Err(stop),
        }
    }
}
