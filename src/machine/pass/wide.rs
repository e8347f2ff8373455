//! The walk for a nest with wide sets. It takes the steps of `walk`, in a plainer and slower way.

use super::Next;
use super::detour::Detour;
use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use crate::machine::graph::{Binder, Node, NodeId, VarSet};

/// A nest whose variables may be wide.
#[derive(Clone, Debug, Default)]
pub(super) struct WideNest {
    live: VarSet,
    /// The variables that are free in an operand.
    in_operands: VarSet,
    /// By variable, each with its rank. Inner ones have lower ranks.
    entries: Vec<(isize, Entry)>,
    /// The operands, to each of which the nest holds a reference until the walk ends.
    held: Vec<NodeId>,
    /// The entries that are being built.
    wanted: Vec<(isize, Entry)>,
}

#[derive(Clone, Copy)]
enum Side {
    Inner = -1,
    Outer = 1,
}

impl Detour<'_> {
    /// Reduces a remainder, or an abstraction whose operand waits, and the remainders that it meets.
    #[inline(never)]
    pub fn walk_wide(&mut self, mut node: NodeId) -> Next {
        let nest = &mut self.work.wide;
        (nest.live, nest.in_operands) = (VarSet::EMPTY, VarSet::EMPTY);
        nest.held.clear();
        if let Node::Remainder { binder, body, operand } = self.graph.node(node) {
            if self.graph.is_shared(node) {
                self.work.stack.push(Waiting::Update(node));
            } else {
                self.graph.vacate(node);
            }
            self.add(Side::Inner, binder, operand);
            node = body;
        }
        let outcome = self.carry_wide(node);
        self.work.wide.held.iter().for_each(|&operand| self.graph.release(operand));
        outcome
    }

    /// It takes over a reference to `body`.
    fn carry_wide(&mut self, mut body: NodeId) -> Next {
        loop {
            let (graph, tally, nest) =
                (&mut *self.graph, &mut self.work.tally, &mut self.work.wide);
            body = graph.bypass(body);
            // β2, for each variable that is not free here.
            let live = graph.intersection(nest.live, graph.free(body));
            let count = live.wide_len();
            if !tally
                .spend(Steps::Beta2, std::mem::replace(&mut nest.live, live).wide_len() - count)
            {
                return Next::Pause(self.build(live, body));
            }
            match graph.node(body) {
                Node::Abstraction { binder, body: inner, .. }
                    if !graph.is_in(binder, live)
                        && !graph.is_in(binder, nest.in_operands)
                        && let Waiting::Operand(operand) = self.work.stack.peek()
                        && !self.strategy.awaits(graph, operand) =>
                {
                    if !tally.take_all(Steps::Beta3, count) {
                        return Next::Pause(self.build(live, body));
                    }
                    self.work.stack.pop();
                    graph.open(body, [inner]);
                    self.add(Side::Outer, binder, operand);
                    body = inner;
                }
                _ if live.is_empty() => return Next::Evaluate(body),
                Node::Application { operator, operand, .. } => {
                    if !tally.take_all(Steps::Beta4, count) {
                        return Next::Pause(self.build(live, body));
                    }
                    graph.open(body, [operator, operand]);
                    let operand = graph.bypass(operand);
                    let wanted = graph.intersection(live, graph.free(operand));
                    // The β2 steps of the operator are counted when the walk is there.
                    tally.give_back(Steps::Beta2, wanted.wide_len());
                    let half = self.around(wanted, operand);
                    self.work.stack.push(Waiting::Operand(half));
                    body = operator;
                }
                Node::Variable(_) if tally.is_spent(Steps::Beta1) => {
                    return Next::Pause(self.build(live, body));
                }
                Node::Variable(_) => return Next::Evaluate(self.around(live, body)),
                Node::Remainder { binder, body: inner, operand } => {
                    if !graph.is_shared(body)
                        && !graph.is_in(binder, live)
                        && graph.intersection(live, graph.free(operand)).is_empty()
                    {
                        graph.vacate(body);
                        self.add(Side::Inner, binder, operand);
                        body = inner;
                    } else if !self.expose(body) {
                        return Next::Decline(self.build(live, body));
                    }
                }
                _ => {
                    let top = self.build(live, body);
                    return self.one_at_a_time(top);
                }
            }
        }
    }

    #[inline]
    fn add(&mut self, side: Side, binder: Binder, operand: NodeId) {
        let (graph, nest) = (&mut *self.graph, &mut self.work.wide);
        let (operand, place) = (graph.bypass(operand), graph.variable(binder).index());
        nest.held.push(operand);
        let entry = (side as isize * nest.held.len().cast_signed(), Entry { binder, operand });
        if nest.entries.len() <= place {
            nest.entries.resize(place + 1, entry);
        }
        nest.entries[place] = entry;
        nest.live = graph.with(nest.live, binder);
        nest.in_operands = graph.union(nest.in_operands, graph.free(operand));
    }

    /// The `wanted` remainders around `body`, after their β1 step if they have one.
    #[inline]
    fn around(&mut self, wanted: VarSet, body: NodeId) -> NodeId {
        match self.graph.node(body) {
            _ if wanted.is_empty() => body,
            Node::Variable(binder) => {
                self.work.tally.count(Steps::Beta1, 1);
                self.graph.release(body);
                let (_, entry) = self.work.wide.entries[self.graph.variable(binder).index()];
                self.graph.retain(entry.operand)
            }
            _ => self.build(wanted, body),
        }
    }

    fn build(&mut self, variables: VarSet, body: NodeId) -> NodeId {
        let (graph, WideNest { entries, wanted, .. }) = (&mut *self.graph, &mut self.work.wide);
        wanted.clear();
        graph.for_each_in(variables, |variable| wanted.push(entries[variable.index()]));
        wanted.sort_by_key(|&(rank, _)| rank);
        wanted.iter().fold(body, |body, &(_, Entry { binder, operand })| {
            graph.retain(operand);
            graph.add(Node::Remainder { binder, body, operand })
        })
    }
}
