//! What whole steps have cost.

use crate::engine::tree::WholeRule;

/// What whole steps have cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WholeStats {
    steps: u64,
    by_rule: [u64; WholeRule::ALL.len()],
    peak_nodes: u64,
}

impl WholeStats {
    /// The number of steps. An unfolding or a renaming is none.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The name and count of each rule that was used.
    pub fn rules(&self) -> impl Iterator<Item = (&'static str, u64)> {
        WholeRule::ALL.iter().map(|rule| rule.name()).zip(self.by_rule).filter(|&(_, n)| n > 0)
    }

    /// The most nodes that the term has had, spelled out.
    pub fn peak_nodes(&self) -> usize {
        usize::try_from(self.peak_nodes).unwrap_or(usize::MAX)
    }

    pub(super) fn add(&mut self, rule: WholeRule) {
        self.steps += 1;
        self.by_rule[rule as usize] += 1;
    }

    pub(super) fn note_size(&mut self, nodes: u64) {
        self.peak_nodes = self.peak_nodes.max(nodes);
    }
}
