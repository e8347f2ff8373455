//! Steps a shared remainder in place until its top node is known, so that all who share it gain.
//!
//! A walk needs that the first time that it goes into a pair, a list cell or any other closure. This
//! is the usual case; `detour` has the general one.

use super::nest::{Entry, Nest};
use super::tally::{Steps, Tally};
use super::{At, Pass, admits, expect, rarely};
use crate::machine::Strategy;
use crate::machine::graph::{Node, NodeId, RawGraph, VarSet};

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// Takes β3 or β4 for `top` and for each remainder in it, or else does nothing, and says which.
    #[inline(always)]
    pub(super) fn expose(&mut self, top: NodeId) -> bool {
        let (graph, nest) = (&mut *self.graph, &mut *self.in_the_way);
        let Node::Remainder { body: mut inner, .. } = graph.node(top) else {
            return rarely(false);
        };
        let (mut at, mut in_operands) = (At { live: VarSet::EMPTY, body: top }, VarSet::EMPTY);
        nest.clear();
        while let Node::Remainder { binder, body, operand } = graph.node(at.body) {
            let (free, taken) = (graph.free(operand), at.live | VarSet::WIDE);
            if at.body != top && graph.is_shared(at.body)
                || taken.meets(binder.bit())
                || !admits(graph, Strategy::Normal, operand, taken)
            {
                return rarely(false);
            }
            nest.add_inner(Entry { binder, operand }, free);
            (at, in_operands) = (At { live: at.live | binder.bit(), body }, in_operands | free);
        }
        let Some(node) = step(graph, self.tally, nest, at) else { return rarely(false) };
        while let Node::Remainder { body, .. } = graph.node(inner) {
            graph.vacate(std::mem::replace(&mut inner, body));
        }
        graph.fill(top, node, (graph.free(at.body) - at.live) | in_operands);
        graph.release(at.body);
        true
    }
}

/// What the body becomes. That takes over the references to the nest's operands.
#[inline(always)]
fn step(
    graph: &mut RawGraph,
    tally: &mut Tally,
    nest: &Nest,
    At { live, body }: At,
) -> Option<Node> {
    match graph.node(body) {
        Node::Application { operator, operand, .. } => {
            let (wanted, kept) = (live & graph.free(operand), live & graph.free(operator));
            let is_usual = wanted | kept == live
                && !graph.is_indirection(operator)
                && !graph.is_indirection(operand);
            expect(is_usual && tally.take_all(Steps::Beta4, live.len()))?;
            let operand = nest.around(graph, tally, [wanted, kept], operand);
            let operator = nest.around(graph, tally, [kept, VarSet::EMPTY], operator);
            Some(Node::application(operator, operand))
        }
        Node::Abstraction { binder, body, .. } => {
            let is_usual = graph.free(body).covers(live)
                && nest.admits_outer(binder)
                && !graph.is_indirection(body);
            expect(is_usual && tally.take_all(Steps::Beta3, live.len()))?;
            Some(Node::abstraction(binder, nest.around(graph, tally, [live, VarSet::EMPTY], body)))
        }
        _ => None,
    }
}
