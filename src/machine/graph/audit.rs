//! The graph's invariants, for tests.

use rustc_hash::FxHashMap;

use super::{NodeId, RawGraph};

impl RawGraph {
    /// Panics unless counts are right, no node has leaked, there is no cycle, and sets cover φ.
    pub fn audit(&mut self, root: NodeId) {
        let live: Vec<_> = self.arena.live().collect();
        let mut counts: FxHashMap<_, u32> = live.iter().map(|&id| (id, 0)).collect();
        let children = live.iter().flat_map(|&id| self.node(id).children()).flatten();
        for id in children.chain(self.kept()).chain([root]) {
            *counts.get_mut(&id).expect("a reference to a dead node") += 1;
        }
        for &id in &live {
            assert_eq!(self.arena[id].references.count(), counts[&id], "{:?}", self.node(id));
            let (stored, needed) = (self.free(id), self.free_in(self.node(id)));
            assert_eq!(self.union(stored, needed), stored, "{:?}", self.node(id));
        }
        // Taking references away from the roots down reaches every node only if there is no cycle.
        let (mut todo, mut reached): (Vec<_>, _) = (self.kept().chain([root]).collect(), 0);
        while let Some(id) = todo.pop() {
            let count = counts.get_mut(&id).unwrap();
            *count -= 1;
            if *count == 0 {
                reached += 1;
                todo.extend(self.node(id).children().into_iter().flatten());
            }
        }
        assert_eq!(reached, live.len(), "a cycle or a leak");
    }
}
