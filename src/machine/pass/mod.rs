//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on the stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.

mod expose;
mod nest;
mod settle;
mod substitute;
mod tally;
mod value;

pub(super) use nest::Nest;
use nest::{Entries, Entry};
use tally::{Allowance, Tally};

use super::{Frame, Machine, Phase};
use crate::graph::{Form, Node, NodeId};

/// More steps than a pass takes between two looks at its tally.
pub(super) const MARGIN: u64 = 400;

/// How a pass goes on. Each holds a reference to its node.
#[derive(Clone, Copy)]
enum Next {
    Evaluate(NodeId),
    /// The node is a value for the frame on top of the stack.
    Return(NodeId),
    /// The node is the result of the whole pass.
    Finish(NodeId),
    /// The next step is for the single-step rules.
    Decline(NodeId),
}

impl Machine {
    #[inline]
    pub(super) fn may_pass(&self) -> bool {
        !self.declined && !self.graph.free(self.focus).is_wide()
    }

    /// Begins or resumes a pass, for one stretch, which starts no work after step `last`.
    pub(super) fn pass(&mut self, last: u64) {
        if self.counts.steps >= last {
            return self.end_pass();
        }
        let mut node = self.focus;
        if self.phase != Phase::Pass {
            // The focus is emptied into a node of our own, and filled again at the end.
            self.stack.push(Frame::Entry(self.graph.retain(node)));
            node = self.graph.add_with(self.graph.node(node), self.graph.free(node));
        }
        let allowance = Allowance::new(last - self.counts.steps);
        let (tally, next) = self.stretch(Tally::new(allowance), node);
        tally.report(allowance, &mut self.counts);
        match next {
            Next::Evaluate(node) | Next::Return(node) => {
                (self.focus, self.phase) = (node, Phase::Pass)
            }
            Next::Finish(value) => {
                if let Some(Frame::Entry(emptied)) = self.stack.pop() {
                    let holder = self.update(emptied, value);
                    self.graph.release(holder);
                    (self.focus, self.phase) = (emptied, Phase::Evaluate);
                }
            }
            Next::Decline(node) => {
                self.settle(node);
                self.declined = true;
            }
        }
    }

    fn stretch(&mut self, mut tally: Tally, node: NodeId) -> (Tally, Next) {
        let mut next = Next::Evaluate(node);
        loop {
            next = match next {
                Next::Evaluate(node) if !tally.is_spent() => self.enter(&mut tally, node),
                Next::Return(value) => self.give(&mut tally, value),
                _ => return (tally, next),
            };
        }
    }

    #[inline(always)]
    fn enter(&mut self, tally: &mut Tally, node: NodeId) -> Next {
        let (mut entries, mut body) = (Entries::NONE, node);
        match self.graph.node(node) {
            Node::Application { form: Form::Unknown, operator, operand } => {
                self.empty(node);
                self.stack.push(Frame::Operand(operand));
                return Next::Evaluate(operator);
            }
            Node::Remainder { binder, body: inner, operand } => {
                if (self.graph.free(node) | binder.bit()).is_wide() {
                    return Next::Decline(node);
                }
                self.empty(node);
                let operand = self.graph.bypass(operand);
                entries.add_inner(&mut self.nest, &self.graph, Entry { binder, operand });
                body = inner;
            }
            Node::Abstraction { .. } if !self.graph.free(node).is_wide() => {}
            Node::Indirection(_) => return Next::Evaluate(self.graph.bypass(node)),
            _ => return Next::Return(node),
        }
        self.substitute(tally, entries, body)
    }

    /// Takes over the references of `node`. If it is shared, it will be filled with its value.
    #[inline(always)]
    fn empty(&mut self, node: NodeId) {
        if self.graph.is_shared(node) {
            self.stack.push(Frame::Update(node));
        } else {
            self.graph.vacate(node);
        }
    }
}
