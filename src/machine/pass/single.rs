//! The walk of a single remainder down applications. It is the commonest, and needs no nest.

use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use super::{Next, Pass, admits, rarely};
use crate::machine::graph::{Binder, Node, NodeId, VarSet};

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// Whether `(λbinder.body)operand` begins such a walk.
    #[inline(always)]
    pub(super) fn is_single(&self, binder: Binder, body: NodeId, operand: NodeId) -> bool {
        matches!(self.graph.node(body), Node::Application { .. })
            && self.graph.free(body).covers(binder.bit())
            && admits(self.graph, Self::STRATEGY, operand, VarSet::WIDE)
    }

    /// It takes over references to the entry's operand and to `anchor`, which keeps `body` alive.
    #[inline(always)]
    pub(super) fn walk_single(&mut self, entry: Entry, mut body: NodeId, anchor: NodeId) -> Next {
        let next = loop {
            match self.graph.node(body) {
                Node::Application { operator, operand, .. } => {
                    let is_kept = self.graph.free(operator).meets(entry.binder.bit());
                    if !self.push_half(entry, is_kept, operand) {
                        return self.hand_over(entry, body, anchor);
                    } else if !is_kept {
                        break self.graph.retain(operator);
                    }
                    body = operator;
                }
                Node::Variable(_) => {
                    self.tally.count(Steps::Beta1, 1);
                    break entry.operand;
                }
                _ => return self.hand_over(entry, body, anchor),
            }
        };
        self.graph.release(anchor);
        Next::Evaluate(next)
    }

    /// β4, if it can: pushes what becomes of `operand`. The entry `is_kept` for the operator or not.
    #[inline(always)]
    fn push_half(&mut self, entry: Entry, is_kept: bool, operand: NodeId) -> bool {
        let is_wanted = self.graph.free(operand).meets(entry.binder.bit());
        let half = match self.graph.node(operand) {
            _ if self.tally.is_spent(Steps::Beta4) => return rarely(false),
            _ if !is_wanted && !is_kept => return rarely(false),
            _ if !is_wanted => self.graph.retain(operand),
            Node::Variable(_) => {
                self.tally.count(Steps::Beta1, 1);
                entry.operand
            }
            Node::Indirection(_) => return rarely(false),
            _ => {
                self.graph.retain(operand);
                entry.around(self.graph, operand)
            }
        };
        if is_wanted && is_kept {
            self.graph.retain(entry.operand);
            self.tally.give_back(Steps::Beta2, 1);
        }
        self.tally.count(Steps::Beta4, 1);
        self.stack.push(Waiting::Operand(half));
        true
    }

    /// Leaves the rest to the general walk.
    #[inline(always)]
    fn hand_over(&mut self, entry: Entry, body: NodeId, anchor: NodeId) -> Next {
        self.graph.retain(rarely(body));
        self.graph.release(anchor);
        Next::Walk(entry.around(self.graph, body))
    }
}
