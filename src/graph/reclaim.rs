//! Reference counts. The graph is acyclic, so they find every dead node at once.

use super::{Graph, Node, NodeId};

impl Graph {
    #[inline(always)]
    pub fn is_shared(&self, id: NodeId) -> bool {
        self.arena[id].references > 1
    }

    /// Takes another reference to `id`.
    #[inline(always)]
    pub fn retain(&mut self, id: NodeId) -> NodeId {
        self.arena[id].references += 1;
        id
    }

    /// Gives up a reference to `id`.
    #[inline(always)]
    pub fn release(&mut self, id: NodeId) {
        if self.was_last(id) {
            std::hint::cold_path();
            self.reclaim(id);
        }
    }

    #[inline]
    pub(super) fn release_children(&mut self, node: Node) {
        for child in node.children().into_iter().flatten() {
            self.release(child);
        }
    }

    /// Frees an unshared node whose references the caller has taken over.
    #[inline(always)]
    pub fn vacate(&mut self, id: NodeId) {
        self.arena.vacate(id);
    }

    /// Trades a reference to `node` for one to each of its `children`.
    #[inline(always)]
    pub fn open<const N: usize>(&mut self, node: NodeId, children: [NodeId; N]) {
        if self.is_shared(node) {
            self.arena[node].references -= 1;
            for child in children {
                self.retain(child);
            }
        } else {
            self.vacate(node);
        }
    }

    #[inline(always)]
    fn was_last(&mut self, id: NodeId) -> bool {
        let references = &mut self.arena[id].references;
        *references -= 1;
        *references == 0
    }

    #[inline(never)]
    pub(super) fn reclaim(&mut self, mut id: NodeId) {
        loop {
            let node = self.node(id);
            self.arena.vacate(id);
            if let Node::Big(big) = node {
                self.bigs.remove(big);
            }
            let [first, second] = node.children();
            let first = first.filter(|&child| self.was_last(child));
            let second = second.filter(|&child| self.was_last(child));
            id = match (first, second) {
                (Some(first), Some(second)) => {
                    self.dying.push(second);
                    first
                }
                (Some(only), None) | (None, Some(only)) => only,
                (None, None) => match self.dying.pop() {
                    Some(next) => next,
                    None => return,
                },
            };
        }
    }
}
