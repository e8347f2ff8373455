//! Taking steps under limits.

use std::ops::ControlFlow;

use super::checkpoint::{LONGEST_RENAMING, SLICE, effort};
use super::{Found, Limits, Machine, Redex, Renaming, Rule, Stats, Stop};

/// The last probe for a loop begins this many steps short of a limit.
const LAST_PROBE: u64 = 108;
/// Passes stop this many steps short of a limit. One may pause with a redex already made a remainder,
/// which a probe would not compare, so single steps get some room to finish that before the last probe.
const MARGIN: u64 = 3 * 48;

/// Fewer steps than this are not worth a pass.
const SHORTEST: u64 = 16;

/// Makes the graph whole again however a run ends, and so also if the caller's `poll` panics.
struct Running<'a>(&'a mut Machine);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.end_pass();
    }
}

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
        let running = Running(self);
        let Err(stop) = running.0.drive(limits, &mut poll);
        stop
    }

    /// Takes one step, and says by which rule. It notices a loop sooner than [`Self::run`] does.
    ///
    /// # Errors
    ///
    /// Why no step was taken: [`Stop::Normal`] if none is left.
    pub fn step(&mut self, limits: &Limits) -> Result<Rule, Stop> {
        self.graph.sweep_sets(limits.nodes);
        self.check(limits)?;
        let redex = self.next()?;
        self.take(redex, limits)
    }

    /// The step that comes next.
    pub(crate) fn next(&mut self) -> Result<Redex, Stop> {
        self.next_watched(usize::MAX).map(|(redex, _)| redex)
    }

    /// The step that comes next, and how much of `effort` went into looking for a loop.
    pub(super) fn next_watched(&mut self, effort: usize) -> Result<(Redex, usize), Stop> {
        let is_new = self.found.is_none();
        let redex = self.next_unwatched()?;
        let spent = if is_new { self.look_for_loop(redex, effort) } else { 0 };
        if self.loop_detector.found { Err(Stop::Loop) } else { Ok((redex, spent)) }
    }

    pub(super) fn next_unwatched(&mut self) -> Result<Redex, Stop> {
        loop {
            match self.found.map_or_else(|| self.search(), Found::Redex) {
                Found::Redex(redex) => return Ok(*self.found.insert(redex)),
                Found::Pause => self.end_pass(),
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
        if self.loop_detector.found {
            return Err(Stop::Loop);
        }
        self.loop_detector.reset();
        self.check(limits)?;
        let most = limits.steps.unwrap_or(u64::MAX);
        // Near the limit, steps are single, so that it is exact, and watched, so that a loop is named.
        let last_pass = most.saturating_sub(MARGIN);
        let mut last_probe = most - (most / 2).min(LAST_PROBE);
        loop {
            if self.counts.steps >= last_probe {
                last_probe = u64::MAX;
                self.probe(limits, effort(most).max(1 << 7))?;
            }
            if self.counts.steps >= self.checkpoint {
                self.checkpoint(limits, poll)?;
            }
            match self.found.map_or_else(|| self.pass_until(last_pass, limits), Found::Redex) {
                Found::Redex(redex) => drop(self.take(redex, limits)?),
                Found::Pause => {}
                Found::Stop(stop) => return self.check_nodes(limits).and(Err(stop)),
            }
        }
    }

    /// Takes steps, most of them in passes, for a while: not far beyond the checkpoint, and never
    /// beyond step `last`. If it returns a redex, that is the next step.
    #[inline]
    fn pass_until(&mut self, last: u64, limits: &Limits) -> Found {
        let start = self.counts.steps;
        // Recipes count each rule in 16 bits.
        let end = last.min(self.next_probe.saturating_add(MARGIN)).min(start + SLICE - 1);
        if self.options.renaming != Renaming::Needed || end < start + SHORTEST {
            self.end_pass();
            return self.search();
        }
        // A step of a renaming adds a node at most.
        let nodes = limits.nodes.unwrap_or(usize::MAX).saturating_sub(self.graph.weight());
        let longest = (nodes.min(LONGEST_RENAMING) as u64).max(SLICE);
        (self.pass.end, self.pass.room) = (end, last.min(start + longest));
        self.pass.recipes.are_open = start >= self.pass.recipes.thresholds.steps;
        let found = loop {
            match self.search() {
                // A step on large integers brings the checkpoint nearer.
                Found::Redex(redex) if self.counts.steps < self.checkpoint.min(self.pass.end) => {
                    if let Err(stop) = self.contract(redex) {
                        self.found = Some(redex);
                        break Found::Stop(stop);
                    }
                }
                found => break found,
            }
        };
        self.pass.end = 0;
        self.close_recipes();
        if self.counts.steps == start && matches!(found, Found::Pause) {
            // The nest is too large for the steps that are left.
            self.end_pass();
            self.declined = true;
        }
        found
    }
}
