//! Lets a node name its recipe: steps that were worked out once from the nodes beneath it.
//!
//! Those nodes are *watched*. Should one of them change in place, every memo is forgotten at once.
//! That is rare: it takes a reduction under the binder of a function that is called often.

use super::{Node, NodeId, RawGraph, VarSet};

/// The numbers of a node's recipe and of its page. Until it has them, `page` counts its visits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Memo {
    pub recipe: u16,
    pub page: u16,
}

impl Memo {
    /// No recipe has this number.
    pub const BLANK: Self = Self { recipe: u16::MAX, page: 0 };

    pub fn is_blank(self) -> bool {
        self.recipe == Self::BLANK.recipe
    }

    /// Counts a visit to a node that has no recipe, and gives the count, which wraps around.
    #[inline(always)]
    pub fn visit(&mut self) -> u16 {
        self.page = self.page.wrapping_add(1);
        self.page
    }
}

impl RawGraph {
    pub fn watch(&mut self, id: NodeId) {
        self.arena[id].references.set_watched(true);
    }

    pub fn memo(&self, id: NodeId) -> Memo {
        self.node(id).memo_mut().map_or(Memo::BLANK, |memo| *memo)
    }

    #[inline(always)]
    pub fn memo_mut(&mut self, id: NodeId) -> Option<&mut Memo> {
        self.arena[id].node.memo_mut()
    }

    pub fn set_memo(&mut self, id: NodeId, new: Memo) {
        // A watched node does not move, so it can be found again.
        self.watch(id);
        if let Some(memo) = self.memo_mut(id)
            && std::mem::replace(memo, new).is_blank()
        {
            self.with_memos.push(id);
        }
    }

    pub fn has_memos(&self) -> bool {
        !self.with_memos.is_empty()
    }

    #[cold]
    pub fn forget_memos(&mut self) {
        // A slot may hold another node by now, which then loses no more than its count.
        for id in self.with_memos.drain(..) {
            if let Some(memo) = self.arena[id].node.memo_mut() {
                *memo = Memo::BLANK;
            }
        }
    }

    /// Call it when the node changes in place.
    #[inline(always)]
    pub(super) fn disturb(&mut self, id: NodeId) {
        if self.arena[id].references.is_watched() {
            self.forget_memos();
            self.arena[id].references.set_watched(false);
        }
    }

    /// Call it before a watched node is filled. No recipe looks inside a remainder, so one that only
    /// takes a step disturbs none.
    #[cold]
    pub(super) fn before_filling(&mut self, id: NodeId, new: Node, free: VarSet) {
        let is_step = matches!(self.node(id), Node::Remainder { .. })
            && matches!(new, Node::Application { .. } | Node::Abstraction { .. });
        if !is_step || self.free(id) != free {
            self.disturb(id);
        }
    }
}
