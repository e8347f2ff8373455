//! Counts the nodes in the values that are alive, for the limit on nodes.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Clone, Default)]
pub(super) struct Scales(Arc<AtomicUsize>);

/// Some nodes, which count until this is dropped.
pub(super) struct Weight(Scales, usize);

impl Scales {
    pub fn total(&self) -> usize {
        self.0.load(Relaxed)
    }

    pub fn weigh(&self, nodes: usize) -> Weight {
        self.0.fetch_add(nodes, Relaxed);
        Weight(self.clone(), nodes)
    }
}

impl Drop for Weight {
    fn drop(&mut self) {
        self.0.0.fetch_sub(self.1, Relaxed);
    }
}
