//! Whether a step is what its arrow claims.

use super::arrow::StepClaim;
use super::axiom;
use super::block::Effort;
use super::cells::settled;
use super::file::{Line, TreeFile};
use super::instructions::Instructions;
use super::search::{Finding, Search};
use super::strategy::next_redex;
use crate::engine::Strategy;
use crate::engine::tree::{Reach, Tree, Walk, WholeRule};
use crate::engine::whole::{Capture, without_capture};
use crate::{Rule as Small, Stop};

/// Decides on one step, from `from` to `to`, within one budget.
pub(super) struct Judge<'a> {
    pub file: &'a TreeFile,
    pub from: &'a Line,
    pub to: &'a Line,
    pub search: Search<'a>,
    /// The lines have cells for `((&)A)B`, and so must each result before it is compared.
    pub has_cells: bool,
    /// A single step renames where it must, and holds up to bound names.
    pub renames: bool,
    /// If it is known: the offset of a node that the redex must hold.
    within: Option<u64>,
}

/// One way to take a single step.
pub(super) struct SingleStep {
    pub redex: Tree,
    pub offset: u64,
    /// The whole term after the step. If the step captures, it is what the capture gives.
    pub result: Tree,
    pub capture: Option<Capture>,
}

impl<'a> Judge<'a> {
    pub fn new(
        file: &'a TreeFile,
        [from, to]: [&'a Line; 2],
        rules: &Instructions,
        effort: &'a mut Effort,
    ) -> Self {
        let search = Search::new(file.names.clone(), effort);
        Self { file, from, to, search, has_cells: false, renames: rules.renames, within: None }
    }

    /// If `is_loose`, the terms are compared spelled out and up to bound names, whatever the claim.
    pub fn holds(&mut self, claim: StepClaim, is_loose: bool) -> Finding {
        let (from, to) = (&self.from.spelled_out, &self.to.spelled_out);
        if is_loose || !claim.is_on_written() {
            self.search.admit(from).and(self.search.admit(to))?;
        }
        // Trying each redex of one term always ends, so it may take longer.
        self.search.refuel(if claim.is_single() { 1000 } else { 100 });
        let names = &self.search.names;
        match claim {
            StepClaim::Renaming | StepClaim::Definitions if is_loose => Ok(from.is_like(to, names)),
            StepClaim::Axiom(Small::Cons) if self.has_cells => Ok(from.is_like(to, names)),
            StepClaim::Renaming => Ok(self.from.written.is_like(&self.to.written, names)),
            StepClaim::Definitions if self.renames => Ok(from.is_like(to, names)),
            StepClaim::Definitions => Ok(from.is_exactly(to, names)),
            StepClaim::Steps(None) => self.search.reduces(from, to),
            // Normal order finds any normal form, and small steps find it sooner.
            StepClaim::Steps(Some(Strategy::Normal)) if !to.has(Reach::Full) => {
                self.search.normalizes(from, to)
            }
            StepClaim::Steps(Some(strategy)) => self.search.follow(from, to, strategy),
            StepClaim::NormalForm => self.search.normalizes(from, to),
            StepClaim::Beta | StepClaim::Eta | StepClaim::Next(_) | StepClaim::Axiom(_) => {
                self.within = self.first_change(claim).filter(|_| !is_loose && !self.has_cells);
                let found = self.find(claim, |judge, choice| {
                    choice.capture.is_none() && judge.is_target(claim, &choice.result, is_loose)
                });
                self.within = None;
                Ok(found?.is_some())
            }
        }
    }

    /// The offset of the first node in which the two terms differ. One step changes only its redex.
    fn first_change(&self, claim: StepClaim) -> Option<u64> {
        let ([from, to], names) = (self.terms(claim), &self.search.names);
        let mut walk = Walk::new(from);
        from.nameless(names).zip(to.nameless(names)).find_map(|(before, after)| {
            let (part, offset) = walk.next_part()?;
            walk.enter(part, offset);
            (before != after).then_some(offset)
        })
    }

    /// The two terms as `claim` looks at them.
    pub fn terms(&self, claim: StepClaim) -> [&'a Tree; 2] {
        [self.from, self.to]
            .map(|line| if claim.is_on_written() { &line.written } else { &line.spelled_out })
    }

    fn is_target(&self, claim: StepClaim, result: &Tree, is_loose: bool) -> bool {
        let (names, [_, target]) = (&self.search.names, self.terms(claim));
        let is_gamma = matches!(claim, StepClaim::Axiom(Small::Gamma1 | Small::Gamma2));
        let settled =
            self.has_cells.then(|| [result, target].map(|it| settled(it, is_gamma, names)));
        let [result, target] = settled.as_ref().map_or([result, target], <[_; 2]>::each_ref);
        match claim {
            _ if is_loose && claim.is_on_written() => {
                self.file.definitions.spell_out(result).is_like(&self.to.spelled_out, names)
            }
            StepClaim::Axiom(_) => result.is_like(target, names),
            _ if is_loose || self.renames => result.is_like(target, names),
            _ => result.is_exactly(target, names),
        }
    }

    /// The first way to take the single step `claim` that `is_wanted`.
    pub fn find(
        &mut self,
        claim: StepClaim,
        is_wanted: impl FnMut(&Self, &SingleStep) -> bool,
    ) -> Result<Option<SingleStep>, Stop> {
        self.find_in(self.terms(claim)[0], claim, is_wanted)
    }

    pub fn find_in(
        &mut self,
        tree: &Tree,
        claim: StepClaim,
        mut is_wanted: impl FnMut(&Self, &SingleStep) -> bool,
    ) -> Result<Option<SingleStep>, Stop> {
        let only = if let StepClaim::Next(it) = claim { next_redex(tree, it) } else { None };
        for (rule, redex, offset) in tree.redexes(claim == StepClaim::Eta) {
            if self.within.is_some_and(|at| !(offset..offset + redex.size()).contains(&at)) {
                continue;
            }
            let Search { contractor, names, .. } = &mut self.search;
            let (contractum, capture) = match (claim, rule) {
                (StepClaim::Axiom(small), _) => {
                    (axiom::apply(small, (rule, redex), contractor, names), None)
                }
                (StepClaim::Next(_), _) if only != Some(offset) => continue,
                (StepClaim::Next(_), _)
                | (StepClaim::Beta, WholeRule::Beta)
                | (StepClaim::Eta, WholeRule::Eta) => {
                    let safe = self.renames.then(|| without_capture(redex, names));
                    let redex = safe.as_ref().unwrap_or(redex);
                    (Some(contractor.contract(redex, rule, names)?), Capture::find(redex))
                }
                _ => continue,
            };
            let Some(contractum) = contractum else { continue };
            let result = self.search.rewrite(tree, offset, contractum)?;
            let choice = SingleStep { redex: redex.clone(), offset, result, capture };
            if is_wanted(self, &choice) {
                return Ok(Some(choice));
            }
            self.search.spend(choice.result.size() / if self.has_cells { 1 } else { 64 })?;
        }
        Ok(None)
    }
}
