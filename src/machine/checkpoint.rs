//! What a run looks at now and then: its limits, its memory, and whether it loops.

use std::ops::ControlFlow;

use web_time::Instant;

use super::{Limits, Machine, Stats, Stop};
use crate::machine::graph::{NodeId, reserve};

/// A probe builds the nodes that the frames of a pass stand for, so it waits for a stack less deep.
const DEEPEST_PROBE: usize = 1 << 16;
/// Deeper than this, it also waits while the stack is shrinking, which that of a loop does not.
const DEEP: usize = 1 << 11;
/// The nodes or frames at which a run probes once more, however deep its stack is.
const LARGE: usize = 1 << 24;
/// The most steps of a renaming that a pass takes at once: a fraction of a second.
pub(super) const LONGEST_RENAMING: usize = 1 << 24;
/// The most nodes and frames together, since a pass that ends early builds a node for each frame.
const MOST_NODES: usize = NodeId::COUNT - 2 * LONGEST_RENAMING;
/// The steps between two looks at the limits: a fraction of a millisecond.
pub(super) const SLICE: u64 = 1 << 16;

impl Machine {
    /// The frames on the stacks of single steps and of a pass.
    fn depth(&self) -> usize {
        self.stack.len() + self.pass.stack.depth()
    }

    #[cold]
    pub(super) fn checkpoint(
        &mut self,
        limits: &Limits,
        poll: &mut dyn FnMut(&Stats) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        self.graph.sweep_sets(limits.nodes);
        // A loop that begins late and grows may fill the memory before the next probe is due.
        let large = limits.nodes.map_or(LARGE, |most| most.min(LARGE));
        if !self.was_large && self.graph.weight().max(self.depth()) > large {
            self.was_large = true;
            self.probe(limits, effort(u64::MAX))?;
        }
        self.check(limits)?;
        let steps = self.counts.steps;
        let is_probe = steps >= self.next_probe;
        let (depth, before) = (self.depth(), self.depth_at_probe);
        if is_probe {
            (self.next_probe, self.depth_at_probe) = (steps.saturating_mul(4), depth);
        }
        // Set before the run can stop, so that a resumed one takes steps before it stops again.
        self.checkpoint = (steps + SLICE).min(self.next_probe);
        if is_probe
            && (depth < DEEP || (before.saturating_sub(DEEP / 8)..DEEPEST_PROBE).contains(&depth))
        {
            self.probe(limits, effort(steps).max(depth / 4))
        } else if !is_probe && poll(&self.stats()).is_break() {
            Err(Stop::Interrupted)
        } else {
            Ok(())
        }
    }

    /// Takes single steps, comparing states, until `effort` is used up.
    pub(super) fn probe(&mut self, limits: &Limits, mut effort: usize) -> Result<(), Stop> {
        self.end_pass();
        self.loop_detector.reset();
        while effort > 0 {
            let (redex, spent) = match self.next_watched(effort) {
                Ok(next) => next,
                Err(stop) => return self.check_nodes(limits).and(Err(stop)),
            };
            self.take(redex, limits)?;
            effort = effort.saturating_sub(spent + 2);
        }
        self.loop_detector.reset();
        Ok(())
    }

    pub(super) fn check(&mut self, limits: &Limits) -> Result<(), Stop> {
        self.check_nodes(limits)?;
        match limits.time {
            Some(time) if self.started.get_or_insert_with(Instant::now).elapsed() > time => {
                Err(Stop::TimeLimit)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_nodes(&mut self, limits: &Limits) -> Result<(), Stop> {
        /// More than a slice can add.
        const ROOM: usize = 1 << 19;
        let (weight, depth) = (self.graph.weight(), self.depth());
        let size = weight.max(depth);
        // A large run grows here, where running out of memory is a stop and not an abort.
        let needed = ROOM + self.pass.stack.depth();
        let starved = size > ROOM / 8
            && !(self.graph.reserve(needed)
                && reserve(&mut self.stack, needed)
                && self.pass.stack.reserve(ROOM));
        if starved || limits.nodes.is_some_and(|most| size > most) || weight + depth > MOST_NODES {
            Err(Stop::NodeLimit)
        } else {
            Ok(())
        }
    }
}

/// How many nodes a probe may compare: a small part of the work of `steps` steps.
pub(super) fn effort(steps: u64) -> usize {
    usize::try_from(steps / 64).unwrap_or(usize::MAX).min(1 << 14)
}
