//! Whether one term reduces to another. No method always finds out, so each has a budget.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;
use web_time::Instant;

use crate::term::NameId;
use crate::textbook::tree::{Folding, Node, Reach, Tree, Vocabulary, load};
use crate::textbook::whole::{Contractor, Zipper, without_capture};
use crate::textbook::{Options, Reduction, Strategy};
use crate::{Limits, Machine, Stop};

/// Building or comparing a node of a tree takes about as long as this many small steps.
const STEPS_PER_NODE: u64 = 16;
/// How deep `standard` recurses.
const DEEPEST: usize = 200;

/// The error is the limit that was reached.
pub(super) type Answer = Result<bool, Stop>;

/// What the machine made of a term.
pub(super) enum Normal {
    Form(Tree),
    /// It has one, of more nodes than were asked for.
    Larger,
    None,
}

pub(super) struct Search {
    pub names: Vocabulary,
    pub contractor: Contractor,
    limits: Limits,
    /// What is left of the budget, in nodes.
    fuel: u64,
    started: Option<Instant>,
}

impl Search {
    pub fn new(names: Vocabulary, limits: Limits) -> Self {
        let started = limits.time.map(|_| Instant::now());
        let mut search =
            Self { names, contractor: Contractor::default(), limits, fuel: 0, started };
        search.refuel();
        search
    }

    pub fn refuel(&mut self) {
        self.fuel = self.limits.steps.map_or(u64::MAX, |steps| steps / STEPS_PER_NODE);
    }

    pub fn spend(&mut self, nodes: u64) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(nodes).ok_or(Stop::StepLimit)?;
        let is_late = self.started.is_some_and(|at| Some(at.elapsed()) > self.limits.time);
        if is_late { Err(Stop::TimeLimit) } else { Ok(()) }
    }

    pub fn admit(&self, tree: &Tree) -> Result<(), Stop> {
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
        self.spend(cost + 1).and(self.admit(&zipper.focus)).map(|()| zipper.focus)
    }

    /// The normal form by small steps, which share their work.
    pub fn normal_form(&mut self, tree: &Tree, most_nodes: u64) -> Result<Normal, Stop> {
        let mut machine = Machine::new(&tree.term(&self.names), crate::Options::default());
        match machine.run(&self.limits) {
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
    pub fn normalizes(&mut self, from: &Tree, to: &Tree) -> Answer {
        Ok(!to.has(Reach::Full)
            && matches!(self.normal_form(from, to.size())?, Normal::Form(it) if it.is_like(to, &self.names)))
    }

    /// The number of steps in which `strategy` leads from one term to the other, if it does.
    pub fn follow(
        &mut self,
        from: &Tree,
        to: &Tree,
        strategy: Strategy,
    ) -> Result<Option<u64>, Stop> {
        let mut reduction = Self::reduction(from, &self.names, strategy);
        loop {
            if reduction.size() == to.size() {
                self.spend(to.size() / 4)?;
                if reduction.tree().is_like(to, reduction.names()) {
                    return Ok(Some(reduction.stats().steps()));
                }
            }
            if !self.step(&mut reduction)? {
                return Ok(None);
            }
        }
    }

    fn reduction(tree: &Tree, names: &Vocabulary, strategy: Strategy) -> Reduction {
        Reduction::of_tree(
            tree.clone(),
            names.clone(),
            Options { strategy, ..Options::default() },
            true,
        )
    }

    /// False if no step is left that leads to a new term.
    fn step(&mut self, reduction: &mut Reduction) -> Answer {
        let before = reduction.work();
        match reduction.step(&Limits { steps: None, time: None, ..self.limits }) {
            Ok(_) => self.spend(reduction.work() - before + 4).map(|()| true),
            Err(Stop::Normal | Stop::Undefined(_) | Stop::Loop) => Ok(false),
            Err(stop) => Err(stop),
        }
    }

    /// Whether any steps lead from one term to the other.
    pub fn reduces(&mut self, from: &Tree, to: &Tree) -> Answer {
        if from.is_like(to, &self.names) {
            return Ok(true);
        } else if !to.has(Reach::Full) {
            return self.normalizes(from, to);
        }
        // Ever longer sequences, so that an endless one does not starve those after it.
        for length in [8, 64, 512, 4096, u64::MAX].into_iter().filter(|_| from.is_pure()) {
            let goal = Goal { names: &self.names.clone(), length, depth: 0 };
            if let Ok(answer) = self.standard(from, to, &mut Vec::new(), goal) {
                return Ok(answer);
            }
        }
        self.refuel();
        if let Ok(Some(_)) = self.follow(from, to, Strategy::Normal) {
            return Ok(true);
        }
        self.refuel();
        let stop = if from.is_pure() && from.size() > 100 {
            Err(Stop::StepLimit)
        } else {
            self.shortest(from, to)
        };
        stop.map(|way| way.is_some())
            .or_else(|stop| if self.differ(from, to) { Ok(false) } else { Err(stop) })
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

    /// By the standardisation theorem, any steps can be put in this order: first some at the head,
    /// and then steps within the parts. `scope` pairs the binders around the two terms.
    fn standard(
        &mut self,
        from: &Tree,
        to: &Tree,
        scope: &mut Vec<[NameId; 2]>,
        goal: Goal,
    ) -> Answer {
        let mut answer = self.within_parts(from, to, scope, goal);
        if answer == Ok(true) || !from.has(Reach::WeakHead) {
            return answer;
        }
        self.spend(20)?;
        let mut reduction = Self::reduction(from, goal.names, Strategy::Name);
        for _ in 0..goal.length {
            // A step within the operator is one of those within the parts.
            let is_at_top = reduction.is_at_top();
            if !self.step(&mut reduction)? {
                return answer;
            } else if is_at_top {
                let goal = Goal { names: reduction.names(), ..goal };
                match self.within_parts(&reduction.tree(), to, scope, goal) {
                    Ok(true) => return Ok(true),
                    other => answer = answer.and(other),
                }
            }
        }
        Err(Stop::StepLimit)
    }

    fn within_parts<'t>(
        &mut self,
        mut from: &'t Tree,
        mut to: &'t Tree,
        scope: &mut Vec<[NameId; 2]>,
        goal: Goal,
    ) -> Answer {
        let (outer, goal) = (scope.len(), Goal { depth: goal.depth + 1, ..goal });
        let mut operators = Ok(true);
        let last = loop {
            if let Err(stop) = self.spend(if goal.depth > DEEPEST { u64::MAX } else { 1 }) {
                break Err(stop);
            }
            match (from.node(), to.node()) {
                (&Node::Variable(x), &Node::Variable(y)) => {
                    let binders = scope.iter().rfind(|it| it[0] == x || it[1] == y);
                    break Ok(binders.map_or(x == y, |&it| it == [x, y]));
                }
                (Node::Lambda(x, a), Node::Lambda(y, b)) => {
                    scope.push([*x, *y]);
                    (from, to) = (a, b);
                }
                (Node::Apply(f, a), Node::Apply(g, b)) => {
                    match self.standard(f, g, scope, goal) {
                        Ok(false) => break Ok(false),
                        other => operators = operators.and(other),
                    }
                    (from, to) = (a, b);
                }
                _ => break Ok(false),
            }
            if from.has(Reach::WeakHead) {
                break self.standard(from, to, scope, goal);
            }
        };
        scope.truncate(outer);
        if last == Ok(false) { last } else { operators.and(last) }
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

#[derive(Clone, Copy)]
struct Goal<'a> {
    /// With the names that the steps so far have added.
    names: &'a Vocabulary,
    /// The most steps at any one head.
    length: u64,
    depth: usize,
}
