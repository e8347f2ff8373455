//! A nest of remainders around one body, `(λx₂.(λx₁.E)A₁)A₂`, kept as a list and not built.

use crate::graph::{Binder, Cursor, Graph, Node, NodeId, VarSet};

/// One remainder. Its operand is never an indirection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub binder: Binder,
    pub operand: NodeId,
}

/// The entries of a nest. The caller keeps the set of those that have not ended, which are *live*,
/// and a reference to the operand of each. Their variables are narrow and distinct, and none is free
/// in the operand of an entry further in, so each can be carried down the body without the rest.
#[derive(Clone, Debug)]
pub(super) struct Nest {
    /// From `inner` to `end`, which both begin in the middle. It may hold ended entries.
    order: [Binder; 256],
    inner: u8,
    end: u8,
    /// By variable.
    operands: [NodeId; 64],
    /// The variables in `order`, and those free in their operands.
    mentioned: VarSet,
}

impl Default for Nest {
    fn default() -> Self {
        let (order, operands) = ([Binder::default(); _], [NodeId::SPARE; _]);
        Self { order, inner: 0, end: 0, operands, mentioned: VarSet::EMPTY }
    }
}

impl Nest {
    /// Begins a nest of one. Here and below, `free` is the set of the entry's operand.
    #[inline(always)]
    pub fn begin(&mut self, entry: Entry, free: VarSet) {
        (self.inner, self.end, self.mentioned) = (128, 128, VarSet::EMPTY);
        self.add_outer(entry, free);
    }

    /// Whether `binder` can be outermost. If not, it may be able to after [`Self::compact`].
    #[inline(always)]
    pub fn admits_outer(&self, binder: Binder) -> bool {
        !self.mentioned.meets(binder.bit())
    }

    #[inline(always)]
    pub fn has_inner_room(&self) -> bool {
        self.inner > 0
    }

    /// Outer entries are distinct, and so there is always room for them.
    #[inline(always)]
    pub fn add_outer(&mut self, entry: Entry, free: VarSet) {
        let end = self.end;
        self.end = end.wrapping_add(1);
        self.put(end, entry, free);
    }

    #[inline(always)]
    pub fn add_inner(&mut self, entry: Entry, free: VarSet) {
        self.inner = self.inner.wrapping_sub(1);
        self.put(self.inner, entry, free);
    }

    #[inline(always)]
    fn put(&mut self, at: u8, Entry { binder, operand }: Entry, free: VarSet) {
        self.mentioned = self.mentioned | binder.bit() | free;
        self.order[usize::from(at)] = binder;
        self.operands[binder.place()] = operand;
    }

    /// The operand of the live variable at `place` in a set.
    #[inline(always)]
    pub fn operand(&self, place: usize) -> NodeId {
        self.operands[place]
    }

    /// The `wanted` entries, which are live, from the innermost out.
    pub fn entries(&self, mut wanted: VarSet) -> impl Iterator<Item = Entry> {
        let mut at = self.inner;
        std::iter::from_fn(move || (!wanted.is_empty()).then(|| self.next_of(&mut wanted, &mut at)))
    }

    /// Takes out of `wanted` its innermost entry, which is at `at` or further out.
    #[inline(always)]
    fn next_of(&self, wanted: &mut VarSet, at: &mut u8) -> Entry {
        loop {
            let binder = self.order[usize::from(*at)];
            *at = at.wrapping_add(1);
            if wanted.meets(binder.bit()) {
                *wanted = *wanted - binder.bit();
                return Entry { binder, operand: self.operand(binder.place()) };
            }
        }
    }

    /// Forgets the entries that are not `live`.
    pub fn compact(&mut self, graph: &Graph, mut live: VarSet) {
        let mut at = self.inner;
        (self.end, self.mentioned) = (at, VarSet::EMPTY);
        while !live.is_empty() {
            let entry = self.next_of(&mut live, &mut at);
            self.add_outer(entry, graph.free(entry.operand));
        }
    }

    /// Builds the `wanted` remainders, one or more, around `body`, taking over a reference to it. It
    /// gives them the references to their operands, but for the `kept` ones.
    #[inline(always)]
    pub fn build(
        &self,
        graph: &mut Cursor,
        [mut wanted, kept]: [VarSet; 2],
        mut body: NodeId,
    ) -> NodeId {
        let (mut at, mut free) = (self.inner, graph.free(body));
        loop {
            let Entry { binder, operand } = self.next_of(&mut wanted, &mut at);
            free = (free - binder.bit()) | graph.free(operand);
            if kept.meets(binder.bit()) {
                graph.retain(operand);
            }
            body = graph.add_with(Node::Remainder { binder, body, operand }, free);
            if wanted.is_empty() {
                return body;
            }
        }
    }
}
