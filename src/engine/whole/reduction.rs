//! A term under reduction by whole steps.

use std::ops::ControlFlow;

use web_time::Instant;

use super::contract::Contractor;
use super::loops::EarlierStates;
use super::options::WholeOptions;
use super::rename::{Capture, without_capture};
use super::stats::WholeStats;
use super::zipper::Zipper;
use crate::engine::Coming;
use crate::engine::tree::{
    Folding, Reach, Side, Tree, TreeNode, Vocabulary, WholeRule, load, load_bare,
};
use crate::term::Name;
use crate::{Limits, Stop, Target, Term};

/// The work between two polls, in nodes: about a millisecond.
const SLICE: u64 = 1 << 13;
/// The most nodes that a term may have, whatever the limits say.
pub(super) const MOST_NODES: u64 = 1 << 30;

/// Reduces a term as a textbook does: by whole steps, on a tree. A clone takes constant time.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    /// Held by the next redex, or by the folded name that holds it; at the end, by the root.
    pub(super) zipper: Zipper,
    pub(super) next: Due,
    pub(super) names: Vocabulary,
    pub(super) options: WholeOptions,
    pub(super) takes_beta: bool,
    /// The next redex is not the strategy's, so the one after it may be anywhere.
    pub(super) is_chosen: bool,
    pub(super) history: EarlierStates,
    contractor: Contractor,
    pub(super) stats: WholeStats,
    started: Option<Instant>,
}

#[derive(Clone, Debug)]
pub(super) enum Due {
    /// Its rule, and its offset in the focus.
    Redex(WholeRule, u64),
    Finished,
    Stop(Stop),
}

/// What gets a line of a derivation. Only a step is counted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// One use of the definition or numeral of this name is spelled out, as the next step needs.
    Unfold(String),
    /// Binders that would capture a variable in the next step are renamed: each old and new name.
    Rename(Vec<(String, String)>),
    /// A redex is contracted.
    Step(WholeRule),
}

impl Reduction {
    /// Ready for the first step of `term`.
    pub fn new(term: &Term, options: WholeOptions) -> Self {
        Self::load(term, options, true)
    }

    /// For steps that nobody watches, so that nothing need stay folded.
    pub fn bare(term: &Term, options: WholeOptions) -> Self {
        let mut names = Vocabulary::default();
        Self::of_tree(load_bare(term, &mut names), names, options, true)
    }

    /// The same term from its start, with nothing folded. One of more than `most_nodes` stays as
    /// it is, and takes no step.
    pub fn spell_out(&mut self, most_nodes: u64) {
        if let Ok(term) = self.term(most_nodes) {
            *self = Self::new(&term, WholeOptions { fold_numerals: false, ..self.options });
        }
    }

    /// Takes η steps and no others, as after small steps have found a normal form.
    pub fn eta_only(term: &Term) -> Self {
        Self::load(term, WholeOptions { eta: true, ..WholeOptions::default() }, false)
    }

    fn load(term: &Term, options: WholeOptions, takes_beta: bool) -> Self {
        let (numerals, open_definitions) = (options.fold_numerals, options.fold_open_definitions);
        let mut names = Vocabulary::default();
        let tree = load(term, Folding { numerals, open_definitions }, &mut names);
        Self::of_tree(tree, names, options, takes_beta)
    }

    pub(crate) fn of_tree(
        tree: Tree,
        names: Vocabulary,
        options: WholeOptions,
        takes_beta: bool,
    ) -> Self {
        let mut this = Self {
            zipper: Zipper::new(tree, Reach::Full),
            next: Due::Finished,
            names,
            options,
            takes_beta,
            is_chosen: true,
            history: EarlierStates::default(),
            contractor: Contractor::default(),
            stats: WholeStats::default(),
            started: None,
        };
        this.seek();
        this
    }

    /// What the steps have cost so far.
    pub fn stats(&self) -> WholeStats {
        self.stats
    }

    /// Takes steps until the term is finished, comes back, or reaches a limit. The limit on nodes
    /// is on the term spelled out. `poll` is called about every millisecond, and may interrupt.
    pub fn run_with(
        &mut self,
        limits: &Limits,
        mut poll: impl FnMut(&WholeStats) -> ControlFlow<()>,
    ) -> Stop {
        let mut polled = self.work();
        loop {
            if let Err(stop) = self.step(limits) {
                return stop;
            }
            if self.work() - polled >= SLICE {
                polled = self.work();
                if poll(&self.stats).is_break() {
                    return Stop::Interrupted;
                }
            }
        }
    }

    /// Takes one step, after any unfolding and renaming that it needs, and says by which rule.
    /// Otherwise it says why not: [`Stop::Normal`] if none is left.
    pub fn step(&mut self, limits: &Limits) -> Result<WholeRule, Stop> {
        let rule = self.check(limits)?;
        while self.unfold().is_some() {}
        if rule == WholeRule::Beta {
            self.zipper.focus = without_capture(&self.zipper.focus, &mut self.names);
        }
        self.contract(rule).map(|()| rule)
    }

    /// Makes one move toward the next step, or takes it: what a person would write on the next line.
    /// No move is made toward a step that a limit forbids.
    pub fn advance(&mut self, limits: &Limits) -> Result<Move, Stop> {
        let rule = self.check(limits)?;
        if let Some(name) = self.unfold() {
            self.unfold_hidden();
            return Ok(Move::Unfold(name.text.into()));
        }
        let Some(capture) = Capture::find(&self.zipper.focus) else {
            return self.contract(rule).map(|()| Move::Step(rule));
        };
        let renamed = capture.new_names(&mut self.names);
        self.zipper.focus = capture.avoid(&renamed);
        let text = |name| self.names.text(name).to_owned();
        Ok(Move::Rename(renamed.iter().map(|&(old, new)| (text(old), text(new))).collect()))
    }

    pub(crate) fn work(&self) -> u64 {
        self.contractor.work
    }

    /// What the next move is, found without making it.
    pub fn coming(&self, most_nodes: Option<usize>) -> Result<Coming, Stop> {
        let rule = self.next_rule(most_nodes)?;
        if let Some(stop) = self.undefined_operand(rule) {
            Err(stop)
        } else if self.folded_part().is_some() {
            Ok(Coming::Unfolding(rule))
        } else if Capture::find(&self.zipper.focus).is_some() {
            Ok(Coming::Renaming(rule))
        } else {
            Ok(Coming::Whole(rule))
        }
    }

    fn next_rule(&self, most_nodes: Option<usize>) -> Result<WholeRule, Stop> {
        if self.zipper.size() > most_nodes.map_or(MOST_NODES, |most| MOST_NODES.min(most as u64)) {
            return Err(Stop::NodeLimit);
        }
        match &self.next {
            Due::Redex(rule, _) => Ok(*rule),
            Due::Stop(stop) => Err(stop.clone()),
            Due::Finished => {
                let is_whole = matches!(self.zipper.reach, Reach::Full | Reach::Weak | Reach::Eta);
                let target = if is_whole { self.options.target } else { Target::WeakHead };
                Err(self.undefined(&self.zipper.focus, target).unwrap_or(Stop::Normal))
            }
        }
    }

    /// The rule of the next step, if the limits allow it.
    fn check(&mut self, limits: &Limits) -> Result<WholeRule, Stop> {
        let rule = self.next_rule(limits.nodes)?;
        if limits.steps.is_some_and(|most| self.stats.steps() >= most) {
            return Err(Stop::StepLimit);
        }
        match limits.time {
            Some(time) if self.started.get_or_insert_with(Instant::now).elapsed() > time => {
                Err(Stop::TimeLimit)
            }
            _ => self.undefined_operand(rule).map_or(Ok(rule), Err),
        }
    }

    /// The way from the focus to the name that must be unfolded before the next step.
    pub(super) fn folded_part(&self) -> Option<Vec<Side>> {
        let (focus, &Due::Redex(rule, _)) = (&self.zipper.focus, &self.next) else { return None };
        if focus.folded_name().is_some() { Some(Vec::new()) } else { focus.folded_part(rule) }
    }

    /// A name that a binder hides is shown spelled out already, so unfolding it would be no move.
    pub(super) fn unfold_hidden(&mut self) {
        while let Some(way) = self.folded_part() {
            let focus = &self.zipper.focus;
            let part = way.iter().try_fold(focus, |tree, &side| tree.part(side));
            let is_own = |name| matches!(focus.shown(), TreeNode::Lambda(x, _) if *x == name);
            let name = part.and_then(Tree::folded_name);
            if !name.is_some_and(|name| is_own(name) || self.zipper.binds(name)) {
                break;
            }
            self.unfold();
        }
    }

    fn unfold(&mut self) -> Option<Name> {
        let (way, zipper) = (self.folded_part()?, &mut self.zipper);
        for &side in &way {
            zipper.down(side);
        }
        let name = zipper.focus.folded_name()?;
        zipper.focus = zipper.focus.unfolded().clone();
        for _ in &way {
            zipper.up();
        }
        if let Due::Redex(_, offset) = &mut self.next {
            *offset = zipper.approach(*offset);
        }
        Some(self.names.name(name).clone())
    }

    fn contract(&mut self, rule: WholeRule) -> Result<(), Stop> {
        self.zipper.focus = self.contractor.contract(&self.zipper.focus, rule, &mut self.names)?;
        self.stats.add(rule);
        self.seek();
        Ok(())
    }
}
