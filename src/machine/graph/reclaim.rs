//! Reference counts. The graph is acyclic, so they find every dead node at once.

use super::references::References;
use super::{Node, NodeId, RawGraph};

impl RawGraph {
    #[inline(always)]
    pub fn is_shared(&self, id: NodeId) -> bool {
        self.arena[id].references.is_shared()
    }

    /// Whether the holder of its one reference may move the node to another slot.
    #[inline(always)]
    pub fn is_movable(&self, id: NodeId) -> bool {
        self.arena[id].references == References::ONE
    }

    /// Takes another reference to `id`.
    #[inline(always)]
    pub fn retain(&mut self, id: NodeId) -> NodeId {
        self.arena[id].references.add();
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
            self.arena[node].references.remove();
            for child in children {
                self.retain(child);
            }
        } else {
            self.vacate(node);
        }
    }

    #[inline(always)]
    fn was_last(&mut self, id: NodeId) -> bool {
        self.arena[id].references.remove()
    }

    /// Frees a node that has lost its last reference, and all that only it kept.
    #[inline(never)]
    pub fn reclaim(&mut self, mut id: NodeId) {
        loop {
            let node = self.node(id);
            self.arena.vacate(id);
            let dead = match node {
                Node::Application { operator: first, operand: second, .. }
                | Node::Remainder { body: first, operand: second, .. }
                | Node::Renaming { body: first, new: second, .. }
                | Node::Cell { head: first, tail: second, .. } => {
                    if self.was_last(second) {
                        if self.was_last(first) {
                            self.dying.push(first);
                        }
                        id = second;
                        continue;
                    }
                    self.was_last(first).then_some(first)
                }
                Node::Abstraction { body: only, .. } | Node::Indirection(only) => {
                    self.was_last(only).then_some(only)
                }
                Node::Big(big) => {
                    self.bigs.remove(big);
                    None
                }
                _ => None,
            };
            let Some(next) = dead.or_else(|| self.dying.pop()) else { return };
            id = next;
        }
    }
}
