//! Taking steps under limits.

use std::ops::ControlFlow;
use std::time::Instant;

use super::{Found, Limits, Machine, Redex, Renaming, Rule, Stats, Stop, pass};

/// The steps between two looks at the limits: a fraction of a millisecond.
const SLICE: u64 = 1 << 16;
/// The step at which a run first probes for a loop. Each later probe is four times as far on.
pub(super) const FIRST_PROBE: u64 = 1 << 12;
/// Node ids have 32 bits.
const MOST_NODES: usize = 1 << 31;

impl Machine {
    /// Reduces until the term is finished or a limit is reached.
    pub fn run(&mut self, limits: &Limits) -> Stop {
        self.run_with(limits, |_| ControlFlow::Continue(()))
    }

    /// Like [`Self::run`], but calls `poll` a few thousand times a second, and stops with
    /// [`Stop::Interrupted`] if it breaks. A short run does not call it at all.
    pub fn run_with(
        &mut self,
        limits: &Limits,
        mut poll: impl FnMut(&Stats) -> ControlFlow<()>,
    ) -> Stop {
        let Err(stop) = self.drive(limits, &mut poll);
        self.end_pass();
        stop
    }

    /// Takes one step, and says by which rule. It notices a loop sooner than [`Self::run`] does.
    ///
    /// # Errors
    ///
    /// Why no step was taken: [`Stop::Normal`] if none is left.
    pub fn step(&mut self, limits: &Limits) -> Result<Rule, Stop> {
        self.check(limits)?;
        let redex = self.next()?;
        self.take(redex, limits)
    }

    /// The step that comes next.
    pub(crate) fn next(&mut self) -> Result<Redex, Stop> {
        self.next_watched(usize::MAX).map(|(redex, _)| redex)
    }

    /// The step that comes next, and how much of `effort` went into looking for a loop.
    fn next_watched(&mut self, effort: usize) -> Result<(Redex, usize), Stop> {
        let is_new = self.found.is_none();
        let redex = self.next_unwatched()?;
        let spent = if is_new { self.look_for_loop(redex, effort) } else { 0 };
        if self.watch.found { Err(Stop::Loop) } else { Ok((redex, spent)) }
    }

    pub(super) fn next_unwatched(&mut self) -> Result<Redex, Stop> {
        loop {
            match self.found.map_or_else(|| self.search(false), Found::Redex) {
                Found::Redex(redex) => return Ok(*self.found.insert(redex)),
                Found::Pass => self.end_pass(),
                Found::Stop(stop) => return Err(stop),
            }
        }
    }

    pub(super) fn take(&mut self, redex: Redex, limits: &Limits) -> Result<Rule, Stop> {
        self.found = Some(redex);
        if limits.steps.is_some_and(|most| self.counts.steps >= most) {
            return Err(Stop::StepLimit);
        }
        self.contract(redex)?;
        self.found = None;
        Ok(redex.rule)
    }

    fn drive(
        &mut self,
        limits: &Limits,
        poll: &mut dyn FnMut(&Stats) -> ControlFlow<()>,
    ) -> Result<std::convert::Infallible, Stop> {
        if self.watch.found {
            return Err(Stop::Loop);
        }
        self.watch.reset();
        self.check(limits)?;
        let most = limits.steps.unwrap_or(u64::MAX);
        // Near the limit, steps are single, so that it is exact, and watched, so that a loop is named.
        let last_pass = most.saturating_sub(pass::MARGIN);
        let mut last_probe = most - (most / 2).min(pass::MARGIN / 2);
        loop {
            if self.counts.steps >= self.checkpoint.min(last_probe) {
                if self.counts.steps >= last_probe {
                    last_probe = u64::MAX;
                    self.probe(limits, 1 << 11)?;
                }
                self.checkpoint(limits, poll)?;
            }
            let fast = self.counts.steps < last_pass && self.options.renaming == Renaming::Needed;
            match self.found.map_or_else(|| self.search(fast), Found::Redex) {
                Found::Redex(redex) => drop(self.take(redex, limits)?),
                Found::Pass => self.pass(last_pass),
                Found::Stop(stop) => return self.check_nodes(limits).and(Err(stop)),
            }
        }
    }

    #[cold]
    fn checkpoint(
        &mut self,
        limits: &Limits,
        poll: &mut dyn FnMut(&Stats) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        self.check(limits)?;
        self.graph.sweep_sets();
        let steps = self.counts.steps;
        if steps >= self.next_probe {
            self.next_probe = steps.saturating_mul(4);
            // A node compared costs about a step, so this is a small part of the work done so far.
            let effort = usize::try_from(steps / 64).unwrap_or(usize::MAX).min(1 << 14);
            if self.stack.len() < effort {
                self.probe(limits, effort)?;
            }
        } else if poll(&self.stats()).is_break() {
            return Err(Stop::Interrupted);
        }
        self.checkpoint = (steps + SLICE).min(self.next_probe);
        Ok(())
    }

    /// Takes single steps, comparing states, until `effort` is used up.
    fn probe(&mut self, limits: &Limits, mut effort: usize) -> Result<(), Stop> {
        self.end_pass();
        self.watch.reset();
        while effort > 0 {
            let (redex, spent) = match self.next_watched(effort) {
                Ok(next) => next,
                Err(stop) => return self.check_nodes(limits).and(Err(stop)),
            };
            self.take(redex, limits)?;
            effort = effort.saturating_sub(spent + 2);
        }
        self.watch.reset();
        Ok(())
    }

    fn check(&mut self, limits: &Limits) -> Result<(), Stop> {
        self.check_nodes(limits)?;
        match limits.time {
            Some(time) if self.started.get_or_insert_with(Instant::now).elapsed() > time => {
                Err(Stop::TimeLimit)
            }
            _ => Ok(()),
        }
    }

    fn check_nodes(&mut self, limits: &Limits) -> Result<(), Stop> {
        /// More than a slice can add.
        const ROOM: usize = 1 << 19;
        let size = self.graph.weight().max(self.stack.len());
        // A large run grows here, where running out of memory is a stop and not an abort.
        let starved = (self.graph.peak() > ROOM && !self.graph.reserve(ROOM))
            || (self.stack.len() > ROOM && self.stack.try_reserve(ROOM).is_err());
        if starved || size > limits.nodes.unwrap_or(MOST_NODES).min(MOST_NODES) {
            Err(Stop::NodeLimit)
        } else {
            Ok(())
        }
    }
}
