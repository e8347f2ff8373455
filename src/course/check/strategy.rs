//! Whether steps that hold are also those of the strategy that a question asks for.

use super::arrow::StepClaim;
use super::judge::Judge;
use super::reason::WhyWrong;
use super::search::Search;
use crate::Stop;
use crate::engine::tree::{Reach, Tree};
use crate::engine::{Strategy, WholeOptions};

pub(super) fn order_name(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Normal => "normal order",
        Strategy::Name => "call by name",
        Strategy::Applicative => "applicative order",
        Strategy::Value => "call by value",
    }
}

/// The offset of the redex that `strategy` takes.
pub(super) fn next_redex(tree: &Tree, strategy: Strategy) -> Option<u64> {
    let options = WholeOptions::of(strategy);
    tree.first_redex(options.reach(), options.order()).map(|(_, offset)| offset)
}

impl Judge<'_> {
    /// How a step that is what `claim` says departs from `strategy`, if it does.
    pub fn departure(
        &mut self,
        claim: StepClaim,
        strategy: Strategy,
    ) -> Result<Option<WhyWrong>, Stop> {
        let (from, to) = (&self.from.spelled_out, &self.to.spelled_out);
        if claim.is_symmetric() || claim == StepClaim::Eta {
            return Ok(None);
        }
        self.search.admit(from).and(self.search.admit(to))?;
        self.search.refuel(100);
        let name = order_name(strategy);
        let mut reduction = Search::reduction(from, &self.search.names, strategy);
        let follows = if claim.is_single() {
            self.search.step(&mut reduction)? && reduction.tree().is_like(to, reduction.names())
        } else {
            // Normal order finds any normal form.
            strategy == Strategy::Normal && !to.has(Reach::Full)
                || self.search.follow(from, to, strategy)?
        };
        Ok((!follows).then(|| match next_redex(from, strategy) {
            None => WhyWrong::new(format!("{name} takes no further step here")),
            Some(offset) => WhyWrong::new(if claim.is_single() {
                format!("this step holds, but it is not the one that {name} takes")
            } else {
                format!("these steps hold, but {name} does not take them")
            })
            .hint(self.takes(from, offset, strategy)),
        }))
    }

    /// Why the second term is not the last for `strategy`, if it is not.
    pub fn goes_on(&self, strategy: Strategy) -> Option<WhyWrong> {
        let last = &self.to.spelled_out;
        let offset = next_redex(last, strategy).filter(|_| !self.to.is_normal())?;
        let reason = WhyWrong::new(format!("{} goes on from the last term", order_name(strategy)));
        Some(reason.hint(self.takes(last, offset, strategy)))
    }

    fn takes(&self, tree: &Tree, offset: u64, strategy: Strategy) -> String {
        let redex = self.show_redex(tree.at(offset));
        format!("{} takes the redex {redex} next", order_name(strategy))
    }
}
