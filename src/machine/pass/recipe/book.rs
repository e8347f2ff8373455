//! Where recipes are kept, and when one is drafted.

use rustc_hash::FxHashMap;

use super::desk::{Desk, Link, MOST_OPERATIONS};
use super::draft::{ENOUGH_STEPS, Fork, Tape, draft};
use super::operation::{Op, Reg};
use super::{MachineCode, Thresholds};
use crate::machine::Options;
use crate::machine::graph::{NodeId, RawGraph, Stamp, VarSet};
use crate::machine::pass::stack::Stack;

/// In place of a count of misses: the link has had its draft.
const DRAFTED: u16 = u16::MAX;

/// The operations from a link to a `Go`. Its counts are those of its [`Fork`].
#[derive(Clone, Copy)]
struct Sprig {
    start: usize,
    from: Link,
    cases: u32,
    forks: u32,
}

pub(super) struct Book {
    pub desk: Box<Desk>,
    pub code: Option<MachineCode>,
    operations: Vec<Op>,
    sprigs: Vec<Sprig>,
    constants: FxHashMap<u64, Reg>,
    /// By link.
    misses: Vec<u16>,
    thresholds: Thresholds,
    options: Options,
    /// That of the graph, when the book was begun.
    spare: VarSet,
}

impl Book {
    #[cold]
    #[allow(clippy::unnecessary_box_returns, reason = "it is small only where pointers are")]
    pub fn new(thresholds: Thresholds, options: Options, graph: &RawGraph) -> Box<Self> {
        let (mut desk, mut misses) = (Desk::new(), vec![0; Stamp::COUNT]);
        misses[usize::from(Stamp::STUCK.0)] = DRAFTED;
        let code = options.machine_code.then(|| MachineCode::new(&mut desk)).flatten();
        let (operations, sprigs, constants) = Default::default();
        let spare = graph.spare();
        Box::new(Self {
            desk,
            code,
            operations,
            sprigs,
            constants,
            misses,
            thresholds,
            options,
            spare,
        })
    }

    /// Nothing tells when a recipe is no longer needed, so a full book is thrown away.
    #[inline]
    pub fn is_full(&self, graph: &RawGraph) -> bool {
        self.operations.len() > self.thresholds.operations
            || self.constants.len() > 40_000
            || graph.next_serial().is_none()
    }

    /// Forgets every recipe, if the graph is no longer what they rely on.
    #[inline]
    fn keep_up_with(&mut self, graph: &mut RawGraph) {
        if (graph.take_forgotten() || graph.spare() != self.spare) && !self.sprigs.is_empty() {
            // A run that keeps forgetting drafts less and less.
            let misses = (self.thresholds.misses + self.thresholds.misses / 4).min(1 << 14);
            let mut new = Self::new(Thresholds { misses, ..self.thresholds }, self.options, graph);
            new.desk.counts = self.desk.counts;
            *self = *new;
        }
        self.spare = graph.spare();
    }

    /// Gives the new head, the link at which recipes stopped, and what they spent.
    #[inline]
    #[expect(unsafe_code)]
    pub fn follow(
        &mut self,
        graph: &mut RawGraph,
        stack: &mut Stack,
        fuel: u16,
        head: NodeId,
    ) -> (NodeId, Link, u64) {
        self.keep_up_with(graph);
        let link = Link(graph.stamp(head).0.into());
        if self.misses[link.0] != DRAFTED {
            return (head, link, 0);
        }
        self.desk.begin(graph, stack, fuel, head);
        // SAFETY: the desk has begun, and the operations are for this graph.
        unsafe {
            let link = match &self.code {
                Some(code) => code.run(&mut self.desk, link),
                None => self.desk.interpret(&self.operations, link),
            };
            (self.desk.end(stack), link, u64::from(fuel) - self.desk.fuel)
        }
    }

    /// Counts a miss, and says whether there have been enough.
    #[inline]
    pub fn is_due(&mut self, graph: &mut RawGraph, link: Link, head: NodeId) -> bool {
        let misses = self.misses[link.0];
        if misses <= self.thresholds.misses {
            self.misses[link.0] += 1;
            graph.visit(head, self.thresholds.visits);
        }
        misses == self.thresholds.misses
    }

    /// Drafts what has just been missed at `link`.
    #[cold]
    pub fn draft(&mut self, graph: &mut RawGraph, stack: &mut Stack, link: Link, head: NodeId) {
        self.misses[link.0] = DRAFTED;
        // In a large program, most of what is missed is not missed for long.
        if self.thresholds.misses < 600 {
            self.thresholds.misses += self.thresholds.misses / 128;
        }
        let (fork, start) = (self.fork(link), self.operations.len());
        self.desk.begin(graph, stack, 0, head);
        let tape = Tape::new(graph, stack, &mut self.desk, &mut self.constants, &fork);
        let Some(new) = draft(tape, self.options.strategy) else { return };
        self.sprigs.push(Sprig { start, from: link, cases: fork.cases, forks: fork.forks });
        let compile = |code: &mut MachineCode| code.add(&mut self.desk, link, &new);
        if start + new.len() > MOST_OPERATIONS {
            return graph.forget_serials();
        } else if let Some(entry) = self.code.as_mut().map_or(Some(start + 1), compile) {
            self.desk.links[link.0] = entry;
        } else {
            // The system has refused, so the next book is interpreted.
            self.options.machine_code = false;
            return graph.forget_serials();
        }
        self.misses.resize(Link::of_guard(start + new.len()).0, 0);
        // What follows a recipe that was cut short is needed as often as that is.
        if let Some(&Op::Go { stamp: Some(Stamp(next)), .. }) = new.last()
            && new.iter().any(|op| matches!(*op, Op::Spend { cost, .. } if cost > ENOUGH_STEPS))
        {
            let misses = &mut self.misses[usize::from(next)];
            *misses = (self.thresholds.misses - self.thresholds.misses / 16).max(*misses);
        }
        self.operations.extend(new);
    }

    /// The way to `link` from the start of its recipe.
    fn fork(&self, mut link: Link) -> Fork {
        // The recipes of a large program are short, or they would be too many.
        let reach = if self.operations.len() > 4000 { 0 } else { self.thresholds.reach };
        let mut fork = Fork { reach, ..Fork::default() };
        while let Some(place) = link.0.checked_sub(Stamp::COUNT) {
            let sprig = self.sprigs[self.sprigs.partition_point(|sprig| sprig.start <= place) - 1];
            let passed = &self.operations[sprig.start..place];
            if fork.cases == 0 {
                let is_first = !passed.iter().any(|operation| operation.is_guard());
                fork.cases = if is_first { sprig.cases + 1 } else { 1 };
                fork.forks = sprig.forks + u32::from(!is_first);
            }
            fork.passed.splice(..0, passed.iter().copied());
            link = sprig.from;
        }
        fork
    }
}

impl std::fmt::Debug for Book {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Book({} operations)", self.operations.len())
    }
}
