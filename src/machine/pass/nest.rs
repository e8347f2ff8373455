//! A nest of remainders around one body, `(λx₂.(λx₁.E)A₁)A₂`, kept as a list and not built.

use std::hint::cold_path;

use super::Tally;
use crate::graph::{Binder, Graph, Node, NodeId, VarSet};

/// One remainder. Its operand is never an indirection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub binder: Binder,
    pub operand: NodeId,
}

/// The caller keeps the set of the entries that β2 has not ended, which are *live*. Their variables
/// are narrow and distinct, and none is free in the operand of an entry further in, so each can be
/// carried down the body without regard to the rest.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Nest {
    /// A ring, from `inner` to `end`, since entries are added on both sides. It may hold ended ones.
    order: [Binder; 256],
    inner: u8,
    end: u8,
    /// By variable.
    operands: [NodeId; 64],
    /// The variables whose operands the nest holds a reference to. It gives one away at its last use.
    held: VarSet,
    /// The variables in the ring, and those free in their operands.
    mentioned: VarSet,
}

impl Nest {
    pub fn new() -> Self {
        Self {
            order: [Binder::default(); 256],
            inner: 0,
            end: 0,
            operands: [NodeId::SPARE; 64],
            held: VarSet::EMPTY,
            mentioned: VarSet::WIDE,
        }
    }

    #[inline(always)]
    pub(super) fn begin(&mut self, graph: &Graph, entry: Entry) {
        let Entry { binder, operand } = entry;
        self.mentioned = VarSet::WIDE | binder.bit() | graph.free(operand);
        (self.inner, self.end, self.held) = (0, 1, binder.bit());
        (self.order[0], self.operands[binder.place()]) = (binder, operand);
    }

    #[inline(always)]
    pub(super) fn add_inner(&mut self, graph: &Graph, entry: Entry) {
        self.inner = self.inner.wrapping_sub(1);
        self.put(graph, self.inner, entry);
    }

    #[inline(always)]
    pub(super) fn add_outer(&mut self, graph: &Graph, entry: Entry) {
        let end = self.end;
        self.end = end.wrapping_add(1);
        self.put(graph, end, entry);
    }

    #[inline(always)]
    fn put(&mut self, graph: &Graph, at: u8, Entry { binder, operand }: Entry) {
        let free = graph.free(operand);
        self.held = self.held | binder.bit();
        self.mentioned = self.mentioned | binder.bit() | free;
        self.order[usize::from(at)] = binder;
        self.operands[binder.place()] = operand;
    }

    /// Gives up the operands of the entries that are not `live`.
    #[inline(always)]
    pub(super) fn release(&mut self, graph: &mut Graph, live: VarSet) {
        for place in (self.held - live).places() {
            graph.release(self.operands[place]);
        }
    }

    /// Whether `binder` can be outermost: it is narrow, not live, and free in no live operand.
    #[inline(always)]
    pub(super) fn admits(&mut self, graph: &mut Graph, live: VarSet, binder: Binder) -> bool {
        if self.mentioned.meets(binder.bit()) {
            self.drop_ended(graph, live);
            return !self.mentioned.meets(binder.bit());
        }
        true
    }

    /// Prepares for `binder`, which is narrow and not live, to be innermost.
    #[inline(always)]
    pub(super) fn make_room(&mut self, graph: &mut Graph, live: VarSet, binder: Binder) {
        // Half the ring is kept for the entries that `admits` lets in.
        if self.held.meets(binder.bit()) || self.end.wrapping_sub(self.inner) >= 128 {
            self.drop_ended(graph, live);
        }
    }

    #[cold]
    fn drop_ended(&mut self, graph: &mut Graph, mut live: VarSet) {
        self.release(graph, live);
        let mut at = self.inner;
        (self.end, self.held, self.mentioned) = (at, VarSet::EMPTY, VarSet::WIDE);
        while !live.is_empty() {
            let entry = self.next_of(&mut live, &mut at);
            self.add_outer(graph, entry);
        }
    }

    /// Takes out of `wanted` its innermost entry, which is at `at` or further out.
    #[inline(always)]
    fn next_of(&self, wanted: &mut VarSet, at: &mut u8) -> Entry {
        loop {
            let binder = self.order[usize::from(*at)];
            *at = at.wrapping_add(1);
            if wanted.meets(binder.bit()) {
                *wanted = *wanted - binder.bit();
                return Entry { binder, operand: self.operands[binder.place()] };
            }
        }
    }

    /// β1: a reference to the operand that a live variable stands for. Here and below, `kept` has
    /// the variables that will be used again.
    #[inline(always)]
    pub(super) fn operand(
        &mut self,
        graph: &mut Graph,
        tally: &mut Tally,
        kept: VarSet,
        variable: Binder,
    ) -> NodeId {
        tally.beta1 += 1;
        let operand = self.operands[variable.place()];
        if kept.meets(variable.bit()) {
            graph.retain(operand);
        } else {
            self.held = self.held - variable.bit();
        }
        operand
    }

    /// The remainders that β3 or β4 leaves around `body`, after their β2 and β1 steps. If `OURS`,
    /// it takes over a reference to `body`.
    #[inline(always)]
    pub(super) fn around<const OURS: bool>(
        &mut self,
        graph: &mut Graph,
        tally: &mut Tally,
        [live, kept]: [VarSet; 2],
        mut body: NodeId,
    ) -> NodeId {
        loop {
            let wanted = live & graph.free(body);
            match graph.node(body) {
                _ if wanted.is_empty() => return if OURS { body } else { graph.retain(body) },
                Node::Variable(variable) => {
                    if OURS {
                        graph.release(body);
                    }
                    return self.operand(graph, tally, kept, variable);
                }
                Node::Indirection(_) => {
                    cold_path();
                    body = if OURS { graph.bypass(body) } else { graph.resolve(body) };
                }
                _ => {
                    let body = if OURS { body } else { graph.retain(body) };
                    return self.build(graph, tally, [wanted, kept], body);
                }
            }
        }
    }

    /// Builds the `wanted` remainders, one or more, around `body`, taking over a reference to it.
    #[inline(always)]
    pub(super) fn build(
        &mut self,
        graph: &mut Graph,
        tally: &mut Tally,
        [mut wanted, kept]: [VarSet; 2],
        mut body: NodeId,
    ) -> NodeId {
        let (mut at, mut free) = (self.inner, graph.free(body));
        self.held = self.held - (wanted - kept);
        loop {
            let Entry { binder, operand } = self.next_of(&mut wanted, &mut at);
            free = (free - binder.bit()) | graph.free(operand);
            if kept.meets(binder.bit()) {
                graph.retain(operand);
            }
            body = graph.add_with(Node::Remainder { binder, body, operand }, free);
            tally.build();
            if wanted.is_empty() {
                return body;
            }
        }
    }

    /// The set of the live remainders around a body with the set `free`.
    #[inline(always)]
    pub(super) fn free_around(&self, graph: &Graph, live: VarSet, free: VarSet) -> VarSet {
        live.places().fold(free - live, |free, place| free | graph.free(self.operands[place]))
    }
}
