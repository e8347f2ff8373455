//! Notices a term that comes back.

use std::collections::VecDeque;

use super::zipper::Zipper;
use crate::engine::tree::Vocabulary;

/// A loop of up to this many steps, through small terms, is noticed as soon as it closes.
const RECENT: usize = 64;
/// The most nodes of a small term.
const SMALL: u64 = 1 << 14;

/// Earlier states with their fingerprints. They share most of their nodes with the present one.
#[derive(Clone, Debug, Default)]
pub(super) struct EarlierStates {
    recent: VecDeque<(u64, Zipper)>,
    /// The state at the last power of two, by which any other loop is noticed (Brent's method).
    anchor: Option<(u64, Zipper)>,
    states: u64,
}

impl EarlierStates {
    /// Takes note of a state, and says whether it has been seen before, up to bound names.
    pub fn has_seen(&mut self, state: &Zipper, names: &Vocabulary) -> bool {
        let fingerprint = state.fingerprint();
        let mut alike = self.recent.iter().chain(&self.anchor).filter(|it| it.0 == fingerprint);
        if alike.any(|(_, earlier)| earlier.root().is_like(&state.root(), names)) {
            return true;
        }
        self.states += 1;
        if self.states.is_power_of_two() {
            self.anchor = Some((fingerprint, state.clone()));
        }
        if state.size() <= SMALL {
            self.recent.truncate(RECENT - 1);
            self.recent.push_front((fingerprint, state.clone()));
        } else {
            self.recent.clear();
        }
        false
    }
}
