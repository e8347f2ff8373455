//! Which redex comes next, or why none does.

use super::loops::EarlierStates;
use super::reduction::{Due, MOST_NODES, Reduction};
use super::zipper::Zipper;
use crate::engine::Strategy;
use crate::engine::tree::{Order, Reach, Side, Tree, WholeRule};
use crate::{Machine, Stop, Target};

impl Reduction {
    /// Finds the strategy's next redex, now that the focus has changed.
    pub(super) fn seek(&mut self) {
        self.stats.note_size(self.zipper.size());
        let stops_early =
            self.options.order() == Order::Innermost && self.options.target != Target::Normal;
        if std::mem::take(&mut self.is_chosen) || stops_early {
            while self.zipper.up() {}
        }
        // Whether a node is a redex depends on two levels beneath it, and no more.
        self.zipper.up();
        self.zipper.up();
        self.next = loop {
            if self.zipper.is_at_root() && !self.set_reach() {
                break Due::Finished;
            }
            let Zipper { focus, reach, .. } = &self.zipper;
            let order = if *reach == Reach::Eta { Order::Outermost } else { self.options.order() };
            if let Some((rule, offset)) = focus.first_redex(*reach, order) {
                break Due::Redex(rule, self.zipper.approach(offset));
            } else if !self.zipper.up() {
                break Due::Finished;
            }
        };
        self.unfold_hidden();
        if self.zipper.size() <= MOST_NODES && self.history.has_seen(&self.zipper, &self.names) {
            self.next = Due::Stop(Stop::Loop);
        }
    }

    /// Decides at the root whether β steps or η steps come next, and says whether any may.
    fn set_reach(&mut self) -> bool {
        let root = &self.zipper.focus;
        let is_eta = self.options.eta && !(self.takes_beta && root.has(Reach::Full));
        self.zipper.reach = if is_eta { Reach::Eta } else { self.options.reach() };
        is_eta || root.has(self.options.goal())
    }

    /// Makes the redex at `offset` in the whole term the next.
    pub(super) fn aim(&mut self, rule: WholeRule, offset: u64) {
        while self.zipper.up() {}
        self.next = Due::Redex(rule, self.zipper.approach(offset));
        self.unfold_hidden();
        (self.is_chosen, self.history) = (true, EarlierStates::default());
    }

    /// By value, an undefined operand ends the run, as it does with small steps.
    pub(super) fn undefined_operand(&self, rule: WholeRule) -> Option<Stop> {
        let is_call = self.options.strategy == Strategy::Value && rule == WholeRule::Beta;
        let operand =
            self.zipper.focus.part(Side::Second).filter(|_| is_call && !self.is_chosen)?;
        let is_stuck = operand.node().is_application() && !operand.has(Reach::WeakHead);
        is_stuck.then(|| self.undefined(operand, Target::WeakHead))?
    }

    /// Asks the machine whether `tree`, which has the form `target`, holds an undefined operation.
    pub(super) fn undefined(&self, tree: &Tree, target: Target) -> Option<Stop> {
        if tree.is_pure() {
            return None;
        }
        let options =
            crate::Options { target, strategy: crate::Strategy::Value, ..Default::default() };
        let stop = Machine::new(&tree.folded_term(&self.names), options).next().err()?;
        matches!(stop, Stop::Undefined(_)).then_some(stop)
    }
}
