//! A nest of remainders around one body, `(λx₂.(λx₁.E)A₁)A₂`, kept as a list and not built.

use super::Tally;
use crate::graph::{Binder, Graph, Node, NodeId, VarSet};

/// One remainder. It owns a reference to its operand, which is never an indirection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub binder: Binder,
    pub operand: NodeId,
}

/// The variables of the entries are narrow and distinct, and none is free in the operand of an
/// entry further in, so each can be carried down the body without regard to the rest.
///
/// An entry that β2 has ended stays until [`Self::clear`]. The caller keeps the set of the others,
/// which are *live*.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Nest {
    /// A ring, from `inner` to `end`, since entries are added on both sides.
    entries: [Entry; 256],
    inner: u8,
    end: u8,
    by_variable: [NodeId; 64],
    /// The variables of the entries, and those free in their operands.
    mentioned: VarSet,
}

impl Nest {
    pub fn new() -> Self {
        let entry = Entry { binder: Binder::default(), operand: NodeId::SPARE };
        Self {
            entries: [entry; 256],
            inner: 0,
            end: 0,
            by_variable: [NodeId::SPARE; 64],
            mentioned: VarSet::WIDE,
        }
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
    fn put(&mut self, graph: &Graph, at: u8, entry: Entry) {
        self.entries[usize::from(at)] = entry;
        self.by_variable[entry.binder.place()] = entry.operand;
        self.mentioned = self.mentioned | entry.binder.bit() | graph.free(entry.operand);
    }

    /// From the innermost.
    #[inline(always)]
    fn iter(&self) -> impl Iterator<Item = Entry> {
        let (mut at, end) = (self.inner, self.end);
        std::iter::from_fn(move || {
            let entry = (at != end).then(|| self.entries[usize::from(at)]);
            at = at.wrapping_add(1);
            entry
        })
    }

    #[inline(always)]
    pub(super) fn clear(&mut self, graph: &mut Graph) {
        for entry in self.iter() {
            graph.release(entry.operand);
        }
        (self.inner, self.end, self.mentioned) = (0, 0, VarSet::WIDE);
    }

    /// Whether `binder` is narrow, and is neither a live variable nor free in a live operand.
    #[inline(always)]
    pub(super) fn admits(&mut self, graph: &mut Graph, live: VarSet, binder: Binder) -> bool {
        if self.mentioned.meets(binder.bit()) {
            self.drop_ended(graph, live);
            return !self.mentioned.meets(binder.bit());
        }
        true
    }

    /// Whether `binder` is narrow, and no entry has its variable. It must not be live.
    #[inline(always)]
    pub(super) fn has_room(&mut self, graph: &mut Graph, live: VarSet, binder: Binder) -> bool {
        self.admits(graph, live, binder) || !binder.bit().is_wide()
    }

    #[inline(never)]
    fn drop_ended(&mut self, graph: &mut Graph, live: VarSet) {
        let (mut at, end) = (self.inner, self.end);
        (self.end, self.mentioned) = (at, VarSet::WIDE);
        while at != end {
            let entry = self.entries[usize::from(at)];
            if live.meets(entry.binder.bit()) {
                self.add_outer(graph, entry);
            } else {
                graph.release(entry.operand);
            }
            at = at.wrapping_add(1);
        }
    }

    /// β1: a reference to the operand that a live variable stands for.
    #[inline(always)]
    pub(super) fn operand(&self, graph: &mut Graph, tally: &mut Tally, variable: Binder) -> NodeId {
        tally.beta1 += 1;
        graph.retain(self.by_variable[variable.place()])
    }

    /// The remainders that β3 or β4 leaves around `body`, after their β2 and β1 steps. If `OURS`,
    /// it takes over a reference to `body`.
    #[inline(always)]
    pub(super) fn around<const OURS: bool>(
        &self,
        graph: &mut Graph,
        tally: &mut Tally,
        live: VarSet,
        mut body: NodeId,
    ) -> NodeId {
        if live.meets(graph.free(body)) {
            match graph.node(body) {
                Node::Variable(variable) => {
                    if OURS {
                        graph.release(body);
                    }
                    return self.operand(graph, tally, variable);
                }
                Node::Indirection(_) => {
                    if !OURS {
                        graph.retain(body);
                    }
                    return self.around_indirection(graph, tally, live, body);
                }
                _ => {}
            }
        }
        if !OURS {
            body = graph.retain(body);
        }
        self.build(graph, tally, live & graph.free(body), body)
    }

    #[cold]
    fn around_indirection(
        &self,
        graph: &mut Graph,
        tally: &mut Tally,
        live: VarSet,
        body: NodeId,
    ) -> NodeId {
        let body = graph.bypass(body);
        self.around::<true>(graph, tally, live, body)
    }

    /// Builds the `wanted` remainders around `body`, taking over a reference to it.
    #[inline(always)]
    pub(super) fn build(
        &self,
        graph: &mut Graph,
        tally: &mut Tally,
        mut wanted: VarSet,
        mut body: NodeId,
    ) -> NodeId {
        let (mut at, mut free) = (self.inner, graph.free(body));
        while !wanted.is_empty() {
            let Entry { binder, operand } = self.entries[usize::from(at)];
            if wanted.meets(binder.bit()) {
                wanted = wanted - binder.bit();
                free = (free - binder.bit()) | graph.free(operand);
                graph.retain(operand);
                body = graph.add_with(Node::Remainder { binder, body, operand }, free);
                tally.build();
            }
            at = at.wrapping_add(1);
        }
        body
    }

    /// The set of the live remainders around a body with the set `free`.
    #[inline(always)]
    pub(super) fn free_around(&self, graph: &Graph, live: VarSet, free: VarSet) -> VarSet {
        let operands = self.iter().filter(|entry| live.meets(entry.binder.bit()));
        operands.fold(free - live, |free, entry| free | graph.free(entry.operand))
    }
}
