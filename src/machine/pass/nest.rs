//! A nest of remainders around one body, `(λx₂.(λx₁.E)A₁)A₂`, kept as a list and not built.

use super::Tally;
use crate::graph::{Binder, Graph, Node, NodeId, VarSet};
use crate::machine::Rule;

/// One remainder. It owns a reference to its operand, which is never an indirection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub binder: Binder,
    pub operand: NodeId,
}

/// The entries, in a ring, since they are added at both ends.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Nest([Entry; 256]);

impl Nest {
    pub fn new() -> Self {
        Self([Entry { binder: Binder::default(), operand: NodeId::SPARE }; 256])
    }
}

/// The part of the ring in use. Its variables are narrow and distinct, and none is free in the
/// operand of an entry further in, so each can be carried down the body without regard to the rest.
#[derive(Clone, Copy)]
pub(super) struct Entries {
    inner: u8,
    end: u8,
    pub variables: VarSet,
    /// A superset of the variables free in the operands.
    open: VarSet,
}

impl Entries {
    pub const NONE: Self = Self { inner: 0, end: 0, variables: VarSet::EMPTY, open: VarSet::EMPTY };

    #[inline(always)]
    pub fn len(self) -> u8 {
        self.end.wrapping_sub(self.inner)
    }

    #[inline(always)]
    pub fn innermost(self, nest: &Nest) -> Entry {
        nest.0[usize::from(self.inner)]
    }

    #[inline(always)]
    pub fn add_inner(&mut self, nest: &mut Nest, graph: &Graph, entry: Entry) {
        self.inner = self.inner.wrapping_sub(1);
        self.put(nest, graph, self.inner, entry);
    }

    #[inline(always)]
    pub fn add_outer(&mut self, nest: &mut Nest, graph: &Graph, entry: Entry) {
        self.put(nest, graph, self.end, entry);
        self.end = self.end.wrapping_add(1);
    }

    #[inline(always)]
    fn put(&mut self, nest: &mut Nest, graph: &Graph, at: u8, entry: Entry) {
        nest.0[usize::from(at)] = entry;
        self.variables = self.variables | entry.binder.bit();
        self.open = self.open | graph.free(entry.operand);
    }

    /// Calls `keeps` on each entry from the innermost, and drops those that it refuses.
    #[inline(always)]
    fn filter(&mut self, nest: &mut Nest, mut keeps: impl FnMut(Entry) -> bool) {
        let (mut from, mut to) = (self.inner, self.inner);
        while from != self.end {
            let entry = nest.0[usize::from(from)];
            if keeps(entry) {
                nest.0[usize::from(to)] = entry;
                to = to.wrapping_add(1);
            }
            from = from.wrapping_add(1);
        }
        self.end = to;
    }

    /// Whether β3 under `binder` would capture a variable of some operand.
    #[inline(always)]
    pub fn clash_with(mut self, nest: &mut Nest, graph: &Graph, binder: Binder) -> bool {
        let mut clash = false;
        if self.open.meets(binder.bit()) {
            self.filter(nest, |entry| {
                clash |= graph.free(entry.operand).meets(binder.bit());
                true
            });
        }
        clash
    }

    /// β2 for each entry whose variable is not in `free`.
    #[inline(always)]
    pub fn keep(&mut self, nest: &mut Nest, graph: &mut Graph, tally: &mut Tally, free: VarSet) {
        if (self.variables - free).is_empty() {
            return;
        }
        self.variables = self.variables & free;
        self.filter(nest, |entry| {
            let occurs = free.meets(entry.binder.bit());
            if !occurs {
                tally.add(Rule::Beta2, 1);
                graph.release(entry.operand);
            }
            occurs
        });
    }

    /// β4 for every entry, on an application of something with the set `first` to `second`.
    /// Returns the operand that results, taking over a reference to `second`. The entries go on
    /// with the operator.
    #[inline(always)]
    pub fn split(
        &mut self,
        nest: &mut Nest,
        graph: &mut Graph,
        tally: &mut Tally,
        first: VarSet,
        second: NodeId,
    ) -> NodeId {
        let count = self.len();
        tally.add(Rule::Beta4, count);
        let mut result = second;
        if self.variables.meets(graph.free(second)) {
            result = graph.bypass(second);
        }
        let wanted = self.variables & graph.free(result);
        if wanted.is_empty() {
            tally.add(Rule::Beta2, count);
            return result;
        }
        let is_variable = matches!(graph.node(result), Node::Variable(_));
        let mut free = graph.free(result);
        self.variables = self.variables & first;
        self.filter(nest, |Entry { binder, operand }| {
            let stays = first.meets(binder.bit());
            tally.add(Rule::Beta2, u8::from(!stays));
            if wanted.meets(binder.bit()) {
                // An operand that the operator does not need is moved, not counted up and down.
                if stays {
                    graph.retain(operand);
                }
                if is_variable {
                    tally.add(Rule::Beta1, 1);
                    graph.release(std::mem::replace(&mut result, operand));
                } else {
                    free = (free - binder.bit()) | graph.free(operand);
                    result =
                        graph.add_with(Node::Remainder { binder, body: result, operand }, free);
                }
            } else {
                tally.add(Rule::Beta2, 1);
                if !stays {
                    graph.release(operand);
                }
            }
            stays
        });
        result
    }

    /// The set of the whole nest, around a body with the set `free`.
    #[inline(always)]
    pub fn free_around(mut self, nest: &mut Nest, graph: &Graph, free: VarSet) -> VarSet {
        let mut free = free - self.variables;
        if !self.open.is_empty() {
            self.filter(nest, |entry| {
                free = free | graph.free(entry.operand);
                true
            });
        }
        free
    }

    /// Builds the remainders around `body`, taking no step.
    #[inline(always)]
    pub fn build(mut self, nest: &mut Nest, graph: &mut Graph, mut body: NodeId) -> NodeId {
        let mut free = graph.free(body);
        self.filter(nest, |Entry { binder, operand }| {
            free = (free - binder.bit()) | graph.free(operand);
            body = graph.add_with(Node::Remainder { binder, body, operand }, free);
            false
        });
        body
    }
}
