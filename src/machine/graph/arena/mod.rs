//! Where nodes live. A dead node's slot is used again directly, while it is still in cache.

mod id;
mod slots;

pub(crate) use self::id::{NodeId, Tagged};
use self::slots::{Slot, Slots};
use super::{Node, VarSet, references::References};
use crate::term::index;

/// How many slots are added at a time: one page.
const GROWTH: usize = 128;

/// The live nodes of an arena, apart from it. Their ids count from the first of them.
#[derive(Debug)]
pub(super) struct Extract {
    slots: Box<[Slot]>,
    root: NodeId,
}

impl Extract {
    pub fn prefetch(&self) {
        super::prefetch(&*self.slots);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Arena {
    slots: Slots,
    /// The slot that was freed last, and so is likeliest to be in cache. The chain of such slots
    /// ends at [`NodeId::SPARE`], which is not vacant.
    pub vacant: NodeId,
    /// The last slot that has held a node since [`Self::clear`].
    last: NodeId,
    /// How many slots come after that.
    unused: usize,
}

impl Arena {
    pub fn new() -> Self {
        Self { slots: Slots::new(GROWTH), vacant: NodeId::SPARE, last: NodeId::SPARE, unused: 0 }
    }

    /// Forgets every node, in constant time.
    pub fn clear(&mut self) {
        (self.vacant, self.last) = (NodeId::SPARE, NodeId::SPARE);
        self.unused = self.slots.len() - 1;
    }

    /// Whether `id` is that of a slot that has held a node since [`Self::clear`].
    #[inline(always)]
    pub fn has(&self, id: NodeId) -> bool {
        id <= self.last
    }

    /// The most nodes that have been live at once.
    pub fn peak(&self) -> usize {
        self.last.index() - 1
    }

    /// Makes room for `more` nodes, unless memory has run out.
    pub fn reserve(&mut self, more: usize) -> bool {
        self.slots.reserve(more)
    }

    #[inline(always)]
    pub fn insert(&mut self, node: Node, free: VarSet) -> NodeId {
        let mut id = self.vacant;
        if let Node::Vacant(next) = self[id].node {
            self.vacant = next;
        } else {
            std::hint::cold_path();
            id = self.take_unused();
        }
        self[id] = Slot { node, free, references: References::ONE };
        id
    }

    /// Takes the first slot that has not held a node.
    #[inline(always)]
    fn take_unused(&mut self) -> NodeId {
        if self.unused == 0 {
            self.grow();
        }
        self.unused -= 1;
        self.last = self.last.after(1);
        self.last
    }

    /// Makes `count` unused slots vacant, to be taken in their order. None may be vacant before.
    pub fn restock(&mut self, count: usize) {
        self.vacant = self.take_unused();
        for _ in 1..count {
            let (id, next) = (self.last, self.take_unused());
            self[id].node = Node::Vacant(next);
        }
        let last = self.last;
        self[last].node = Node::Vacant(NodeId::SPARE);
    }

    #[inline]
    pub fn base(&self) -> usize {
        self.slots.base()
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.slots.add(GROWTH);
        self.unused += GROWTH;
    }

    /// Frees the slot alone: the caller has taken over the node's references.
    #[inline(always)]
    pub fn vacate(&mut self, id: NodeId) {
        self[id].node = Node::Vacant(self.vacant);
        self.vacant = id;
    }

    pub fn live(&self) -> impl Iterator<Item = NodeId> {
        let used = (1..=index(self.peak())).map(|count| NodeId::SPARE.after(count));
        used.filter(|&id| !matches!(self[id].node, Node::Vacant(_)))
    }

    pub(super) fn extract(&self, root: NodeId) -> Extract {
        // With like nodes together, the branches of `append` are predictable.
        let mut live: Vec<_> = self.live().collect();
        live.sort_by_key(|&id| self[id].node.children().map(|child| child.is_some()));
        let mut moved = vec![NodeId::SPARE; self.last.index() + 1];
        for (count, id) in (0..).zip(&live) {
            moved[id.index()] = NodeId::SPARE.after(count);
        }
        let mut slots: Box<[_]> = live.iter().map(|&id| self[id]).collect();
        slots.iter_mut().for_each(|slot| slot.node.move_children(|child| moved[child.index()]));
        Extract { slots, root: moved[root.index()] }
    }

    /// Adds a copy of the nodes, and returns their root.
    pub(super) fn append(&mut self, Extract { slots, root }: &Extract) -> NodeId {
        let (first, offset) = (self.last.after(1), index(self.last.index()));
        while self.unused < slots.len() {
            self.grow();
        }
        self.unused -= slots.len();
        self.last = self.last.after(index(slots.len()));
        for (count, slot) in (0..).zip(slots) {
            let copy = &mut self[first.after(count)];
            *copy = *slot;
            copy.node.move_children(|child| child.after(offset));
        }
        root.after(offset)
    }
}

impl std::ops::Index<NodeId> for Arena {
    type Output = Slot;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &Slot {
        self.slots.get(id)
    }
}

impl std::ops::IndexMut<NodeId> for Arena {
    #[inline(always)]
    fn index_mut(&mut self, id: NodeId) -> &mut Slot {
        self.slots.get_mut(id)
    }
}
