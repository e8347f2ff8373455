//! Whether one term reduces to another. No method always finds out, so each has a budget.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

use rustc_hash::FxHashSet;
use web_time::Instant;

use super::block::Effort;
use crate::engine::tree::{Folding, Reach, Tree, Vocabulary, load};
use crate::engine::whole::{Contractor, Zipper, without_capture};
use crate::engine::{Reduction, Strategy, WholeOptions};
use crate::{Limits, Machine, Stop};

/// Building or comparing a node of a tree takes about as long as this many small steps.
const STEPS_PER_NODE: u64 = 32;
/// The nodes between two looks at the clock.
const SLICE: u64 = 1 << 11;
/// The most small steps, or as much work, for any one search that only leads to a hint.
const STEPS_FOR_A_HINT: u64 = 1_000_000;

/// The error is the limit that was reached.
pub(super) type Finding = Result<bool, Stop>;

/// What the machine made of a term.
pub(super) enum Normal {
    Form(Tree),
    /// It has one, of more nodes than were asked for.
    Larger,
    None,
}

/// Asked now and then whether to go on.
pub(in crate::course) type Poll<'a> = &'a mut dyn FnMut() -> ControlFlow<()>;

pub(super) struct Search<'a> {
    pub names: Vocabulary,
    pub contractor: Contractor,
    limits: Limits,
    /// What is left of the budget, in nodes.
    fuel: u64,
    started: Option<Instant>,
    poll: Poll<'a>,
    /// As [`Effort::left`].
    left: &'a mut u64,
}

impl<'a> Search<'a> {
    pub fn new(names: Vocabulary, effort: &'a mut Effort) -> Self {
        let (limits, contractor) = (effort.limits, Contractor::default());
        let started = limits.time.map(|_| Instant::now());
        let (poll, left) = (&mut *effort.poll, &mut effort.left);
        let mut search = Self { names, contractor, limits, fuel: 0, started, poll, left };
        search.refuel(100);
        search
    }

    /// Starts a search that may use this many hundredths of the budget.
    pub fn refuel(&mut self, percent: u64) {
        let share = |steps: u64| (steps / STEPS_PER_NODE).saturating_mul(percent) / 100;
        self.fuel = self.limits.steps.map_or(u64::MAX, share);
    }

    /// Cuts the budget down to what a mere hint is worth.
    pub fn economize(&mut self) {
        self.limits.steps = Some(self.limits.steps.unwrap_or(u64::MAX).min(STEPS_FOR_A_HINT));
    }

    fn charge(&mut self, steps: u64) {
        *self.left = self.left.saturating_sub(steps);
    }

    pub fn spend(&mut self, nodes: u64) -> Result<(), Stop> {
        self.charge(nodes.saturating_mul(STEPS_PER_NODE));
        let left = self.fuel.checked_sub(nodes).ok_or(Stop::StepLimit)?;
        if std::mem::replace(&mut self.fuel, left) / SLICE == left / SLICE {
            return Ok(());
        } else if (self.poll)().is_break() {
            return Err(Stop::Interrupted);
        }
        let is_late = self.started.is_some_and(|at| Some(at.elapsed()) > self.limits.time);
        if is_late { Err(Stop::TimeLimit) } else { Ok(()) }
    }

    /// Whether `tree` is small enough to be gone through.
    pub fn admit(&mut self, tree: &Tree) -> Result<(), Stop> {
        self.charge(tree.size().saturating_mul(STEPS_PER_NODE / 4));
        self.fits(tree)
    }

    fn fits(&self, tree: &Tree) -> Result<(), Stop> {
        let most = self.limits.nodes.map_or(1 << 30, |most| most as u64);
        if tree.size() > most { Err(Stop::NodeLimit) } else { Ok(()) }
    }

    /// `tree` with `part` in place of the node at `offset`.
    pub fn rewrite(&mut self, tree: &Tree, offset: u64, part: Tree) -> Result<Tree, Stop> {
        let mut zipper = Zipper::new(tree.clone(), Reach::Full);
        zipper.approach(offset);
        zipper.focus = part;
        let mut cost = std::mem::take(&mut self.contractor.work);
        while zipper.up() {
            cost += 1;
        }
        self.spend(cost + 1).and(self.fits(&zipper.focus)).map(|()| zipper.focus)
    }

    /// The normal form by small steps, which share their work.
    pub fn normal_form(&mut self, tree: &Tree, most_nodes: u64) -> Result<Normal, Stop> {
        let mut machine = Machine::new(&tree.term_alone(&self.names), crate::Options::default());
        let stop = machine.run_with(&self.limits, |_| (self.poll)());
        self.charge(machine.stats().steps());
        match stop {
            Stop::Normal | Stop::Undefined(_) => {
                Ok(machine.term(most_nodes).map_or(Normal::Larger, |term| {
                    Normal::Form(load(&term, Folding::default(), &mut self.names))
                }))
            }
            Stop::Loop => Ok(Normal::None),
            stop => Err(stop),
        }
    }

    /// Whether the normal form of `from` is `to`.
    pub fn normalizes(&mut self, from: &Tree, to: &Tree) -> Finding {
        Ok(!to.has(Reach::Full)
            && matches!(self.normal_form(from, to.size())?, Normal::Form(it) if it.is_like(to, &self.names)))
    }

    /// Whether `strategy` leads from one term to the other.
    pub fn follow(&mut self, from: &Tree, to: &Tree, strategy: Strategy) -> Finding {
        let mut reduction = Self::reduction(from, &self.names, strategy);
        loop {
            if reduction.size() == to.size() {
                self.spend(to.size() / 4)?;
                if reduction.tree().is_like(to, reduction.names()) {
                    return Ok(true);
                }
            }
            if !self.step(&mut reduction)? {
                return Ok(false);
            }
        }
    }

    pub fn reduction(tree: &Tree, names: &Vocabulary, strategy: Strategy) -> Reduction {
        Reduction::of_tree(tree.clone(), names.clone(), WholeOptions::of(strategy), true)
    }

    /// False if no step is left that leads to a new term.
    pub fn step(&mut self, reduction: &mut Reduction) -> Finding {
        let before = reduction.work();
        match reduction.step(&Limits { steps: None, time: None, ..self.limits }) {
            Ok(_) => self.spend(reduction.work() - before + 4).map(|()| true),
            Err(Stop::Normal | Stop::Undefined(_) | Stop::Loop) => Ok(false),
            Err(stop) => Err(stop),
        }
    }

    /// Whether any steps lead from one term to the other.
    pub fn reduces(&mut self, from: &Tree, to: &Tree) -> Finding {
        if from.is_like(to, &self.names) {
            return Ok(true);
        } else if !to.has(Reach::Full) {
            return self.normalizes(from, to);
        }
        if from.is_pure()
            && let Ok(answer) = self.in_standard_order(from, to)
        {
            return Ok(answer);
        }
        self.refuel(25);
        if self.follow(from, to, Strategy::Normal) == Ok(true) {
            return Ok(true);
        }
        self.refuel(if from.is_pure() { 10 } else { 100 });
        match self.shortest(from, to) {
            Err(_) if self.differ(from, to) => Ok(false),
            way => Ok(way?.is_some()),
        }
    }

    /// Whether the two are known to have different normal forms, which no steps can change.
    fn differ(&mut self, a: &Tree, b: &Tree) -> bool {
        const MOST: u64 = 100_000;
        let Ok(a) = self.normal_form(a, MOST) else { return false };
        match (a, self.normal_form(b, MOST)) {
            (Normal::Form(a), Ok(Normal::Form(b))) => !a.is_like(&b, &self.names),
            (a, Ok(b)) => std::mem::discriminant(&a) != std::mem::discriminant(&b),
            _ => false,
        }
    }

    /// The terms after `from` on a shortest way to `to`, by trying every redex of every term.
    pub fn shortest(&mut self, from: &Tree, to: &Tree) -> Result<Option<Vec<Tree>>, Stop> {
        // Each term, with the place of the one that it came from.
        let (mut terms, mut queue) = (vec![(from.clone(), 0)], VecDeque::from([0]));
        let mut seen = FxHashSet::from_iter([self.hash(from)]);
        while let Some(at) = queue.pop_front() {
            let tree = terms[at].0.clone();
            for (rule, redex, offset) in tree.redexes(false) {
                let redex = without_capture(redex, &mut self.names);
                let contractum = self.contractor.contract(&redex, rule, &mut self.names)?;
                let next = self.rewrite(&tree, offset, contractum)?;
                self.spend(next.size() / 2)?;
                if next.is_like(to, &self.names) {
                    let earlier = std::iter::successors(Some(at), |&at| Some(terms[at].1));
                    let earlier = earlier.take_while(|&at| at > 0).map(|at| terms[at].0.clone());
                    let mut way: Vec<_> = [next].into_iter().chain(earlier).collect();
                    way.reverse();
                    return Ok(Some(way));
                } else if seen.insert(self.hash(&next)) {
                    if self.limits.nodes.is_some_and(|most| terms.len() > most / 16) {
                        return Err(Stop::NodeLimit);
                    }
                    queue.push_back(terms.len());
                    terms.push((next, at));
                }
            }
        }
        Ok(None)
    }

    fn hash(&self, tree: &Tree) -> u64 {
        let mut hasher = DefaultHasher::new();
        tree.nameless(&self.names).for_each(|node| node.hash(&mut hasher));
        hasher.finish()
    }
}
