//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on the stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.

mod expose;
mod instructions;
mod nest;
mod rename;
mod settle;
mod substitute;
mod tally;
mod value;

use std::hint::cold_path;

pub(super) use instructions::Instructions;
use nest::Entry;
pub(super) use nest::Nest;
pub(super) use tally::Tally;

use super::{Frame, Goal, Machine, Phase};
use crate::graph::{Form, Node, NodeId};

/// More steps than a pass takes between two looks at its tally: three for each of a full nest.
pub(super) const MARGIN: u64 = 3 * 72;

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
        !self.tally.is_spent()
            && !self.declined
            && self.goal != Goal::Finish
            && !self.graph.free(self.focus).is_wide()
    }

    /// Begins or resumes a pass at the focus. It pauses when the tally is spent.
    #[inline(always)]
    pub(super) fn pass(&mut self) {
        if self.phase != Phase::Pass {
            // Being shared with us, the focus is filled with its value like any shared node.
            self.graph.retain(self.focus);
            self.stack.push(Frame::Entry);
        }
        match self.stretch_natively(self.focus) {
            Next::Evaluate(node) | Next::Return(node) => {
                (self.focus, self.phase) = (node, Phase::Pass);
            }
            Next::Finish(value) => {
                self.stack.pop();
                self.graph.release(value);
                (self.focus, self.phase) = (value, Phase::Deepen);
            }
            Next::Decline(node) => {
                self.settle(node);
                self.declined = true;
            }
        }
    }

    #[inline(always)]
    fn stretch_natively(&mut self, node: NodeId) -> Next {
        #[cfg(target_arch = "x86_64")]
        if self.instructions.has_bits() {
            #[target_feature(enable = "popcnt,bmi1,bmi2")]
            fn with_bit_instructions(machine: &mut Machine, node: NodeId) -> Next {
                machine.stretch(node)
            }
            // SAFETY: the processor has the features that the function is compiled for.
            #[expect(unsafe_code)]
            return unsafe { with_bit_instructions(self, node) };
        }
        self.stretch_portably(node)
    }

    #[inline(never)]
    fn stretch_portably(&mut self, node: NodeId) -> Next {
        self.stretch(node)
    }

    #[inline(always)]
    fn stretch(&mut self, mut node: NodeId) -> Next {
        while !self.tally.is_spent() {
            node = match self.enter(node) {
                Next::Evaluate(node) => node,
                mut next => loop {
                    match next {
                        Next::Evaluate(node) => break node,
                        Next::Return(value) => next = self.give(value),
                        _ => return next,
                    }
                },
            };
        }
        Next::Evaluate(node)
    }

    #[inline(always)]
    fn enter(&mut self, mut node: NodeId) -> Next {
        let (binder, body, operand) = loop {
            match self.graph.node(node) {
                Node::Remainder { binder, body, operand } => {
                    if (self.graph.free(node) | binder.bit()).is_wide() {
                        cold_path();
                        return Next::Decline(node);
                    }
                    self.empty(node);
                    break (binder, body, self.graph.bypass(operand));
                }
                Node::Abstraction { binder, body, .. }
                    if !(self.graph.free(node) | binder.bit()).is_wide()
                        && let Some(operand) = self.take_operand() =>
                {
                    self.open(node, [body]);
                    break (binder, body, operand);
                }
                Node::Application { form: Form::Unknown, operator, operand } => {
                    self.empty(node);
                    self.stack.push(Frame::Operand(operand));
                    node = operator;
                }
                Node::Indirection(_) => node = self.graph.bypass(node),
                _ => return Next::Return(node),
            }
        };
        self.substitute(Entry { binder, operand }, body)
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
