//! A nest of remainders around one body, `(λx₂.(λx₁.E)A₁)A₂`, kept as a list and not built.

use super::tally::{Steps, Tally};
use crate::machine::graph::{Binder, Node, NodeId, RawGraph, VarSet};

/// One remainder. Its operand is an indirection only if it is closed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub binder: Binder,
    pub operand: NodeId,
}

impl Entry {
    /// Builds the remainder, taking over references to `body` and to the operand.
    #[inline(always)]
    pub fn around(self, graph: &mut RawGraph, body: NodeId) -> NodeId {
        let Self { binder, operand } = self;
        let free = (graph.free(body) - binder.bit()) | graph.free(operand);
        graph.add_with(Node::Remainder { binder, body, operand }, free)
    }
}

/// The entries of a nest. The caller keeps the set of those that have not ended, which are *live*,
/// and a reference to the operand of each. Their variables are narrow and distinct, and none is free
/// in the operand of an entry further in, so each can be carried down the body without the rest.
#[derive(Clone, Debug)]
pub(super) struct Nest {
    /// The variables, from `inner` to `end`, which both begin in the middle. It may hold ended ones.
    order: [u8; 256],
    inner: u8,
    end: u8,
    /// What was live at an obstacle. A walk keeps it in a register.
    pub live: VarSet,
    /// By variable.
    binders: [Binder; 64],
    operands: [NodeId; 64],
    /// The variables in `order`, and those free in their operands.
    mentioned: VarSet,
}

impl Default for Nest {
    fn default() -> Self {
        Self {
            order: [0; _],
            inner: 0,
            end: 0,
            live: VarSet::EMPTY,
            binders: [Binder::default(); _],
            operands: [NodeId::SPARE; _],
            mentioned: VarSet::EMPTY,
        }
    }
}

impl Nest {
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.inner, self.end, self.mentioned) = (128, 128, VarSet::EMPTY);
    }

    /// Whether `binder` can be outermost. If not, it may be able to in a nest of the live entries alone.
    #[inline(always)]
    pub fn admits_outer(&self, binder: Binder) -> bool {
        !self.mentioned.meets(binder.bit())
    }

    /// Whether every variable could be added on the inner side.
    #[inline(always)]
    pub fn has_inner_room(&self) -> bool {
        self.inner >= 64
    }

    /// Here and below, `free` is the set of the entry's operand. Outer entries are distinct, and so
    /// there is always room for them.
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
    #[expect(clippy::cast_possible_truncation, reason = "a place is below 64")]
    fn put(&mut self, at: u8, Entry { binder, operand }: Entry, free: VarSet) {
        self.mentioned = self.mentioned | binder.bit() | free;
        self.order[usize::from(at)] = binder.place() as u8;
        self.binders[binder.place()] = binder;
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
        std::iter::from_fn(move || {
            (!wanted.is_empty()).then(|| self.entry(self.next_of(&mut wanted, &mut at)))
        })
    }

    /// Takes out of `wanted` its innermost variable, which is at `at` or further out.
    #[inline(always)]
    fn next_of(&self, wanted: &mut VarSet, at: &mut u8) -> usize {
        loop {
            let place = usize::from(self.order[usize::from(*at)]) % 64;
            *at = at.wrapping_add(1);
            if wanted.meets(VarSet::at(place)) {
                *wanted = *wanted - VarSet::at(place);
                return place;
            }
        }
    }

    #[inline(always)]
    fn entry(&self, place: usize) -> Entry {
        Entry { binder: self.binders[place], operand: self.operands[place] }
    }

    /// The `wanted` remainders that β3 or β4 leaves around `body`, after their β1 step if they have
    /// one. The `kept` ones stay live. If any are wanted, `body` is no indirection.
    #[inline(always)]
    pub fn around(
        &self,
        graph: &mut RawGraph,
        tally: &mut Tally,
        [wanted, kept]: [VarSet; 2],
        body: NodeId,
    ) -> NodeId {
        if wanted.is_empty() {
            return graph.retain(body);
        }
        tally.give_back(Steps::Beta2, (wanted & kept).len());
        if let Node::Variable(_) = graph.node(body) {
            tally.count(Steps::Beta1, 1);
            let operand = self.operand(wanted.first_place());
            return if kept.meets(wanted) { graph.retain(operand) } else { operand };
        }
        graph.retain(body);
        self.build(graph, [wanted, kept], body)
    }

    /// Builds the `wanted` remainders, one or more, around `body`, taking over a reference to it. It
    /// gives them the references to their operands, but for the `kept` ones.
    #[inline(always)]
    pub fn build(
        &self,
        graph: &mut RawGraph,
        [mut wanted, kept]: [VarSet; 2],
        mut body: NodeId,
    ) -> NodeId {
        let mut at = self.inner;
        // Most often just one is wanted, and the order need not be looked at.
        while wanted.has_several() {
            body = self.wrap(graph, self.next_of(&mut wanted, &mut at), kept, body);
        }
        self.wrap(graph, wanted.first_place(), kept, body)
    }

    #[inline(always)]
    fn wrap(&self, graph: &mut RawGraph, place: usize, kept: VarSet, body: NodeId) -> NodeId {
        let entry = self.entry(place);
        if kept.meets(VarSet::at(place)) {
            graph.retain(entry.operand);
        }
        entry.around(graph, body)
    }
}
