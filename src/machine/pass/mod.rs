//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on a stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.
//!
//! Start at [`Pass::run`]. `walk` has the β rules, and `value` the others.

mod detour;
mod instructions;
mod nest;
mod obstacle;
mod rename;
mod settle;
mod stack;
mod tally;
mod value;
mod walk;
mod wide;

use std::hint::cold_path;

pub(super) use instructions::Instructions;
use nest::{Entry, Nest};
use stack::{Top, Waiting};
pub(super) use tally::Tally;

use super::{Found, Goal, Machine, Phase, Strategy};
use crate::graph::{Cursor, Form, Node, NodeId};

/// What a machine keeps for its passes.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub tally: Tally,
    pub stack: stack::Stack,
    nest: Nest,
    wide: wide::Entries,
    scratch: detour::Scratch,
}

/// How a pass goes on. Each holds a reference to its node.
#[derive(Clone, Copy)]
enum Next {
    Evaluate(NodeId),
    /// The node is a redex with a wide set in it.
    Wide(NodeId),
    /// The node is the result of the whole pass.
    Finish(NodeId),
    /// The tally is spent.
    Pause(NodeId),
    /// The next step is for the single-step rules.
    Decline(NodeId),
}

/// A pass under way. It is a local of one function, into which all its methods are inlined, so that
/// its fields can stay in registers. What is rare is done by a call that is not given the pass.
struct Pass<'a> {
    graph: Cursor<'a>,
    stack: Top<'a>,
    nest: &'a mut Nest,
    tally: &'a mut Tally,
    scratch: &'a mut detour::Scratch,
    strategy: &'a Strategy,
}

impl Machine {
    #[inline]
    pub(super) fn may_pass(&self) -> bool {
        self.pass.tally.is_open() && !self.declined && self.goal != Goal::Finish
    }

    /// Begins or resumes a pass at the focus.
    #[inline(always)]
    pub(super) fn pass(&mut self) -> Option<Found> {
        if self.phase != Phase::Pass {
            // Being shared with us, the focus is filled with its value like any shared node.
            self.graph.retain(self.focus);
        }
        let mut next = Next::Evaluate(self.focus);
        loop {
            match next {
                Next::Evaluate(node) => next = self.instructions.run(self, node),
                Next::Wide(node) => next = self.walk_wide(node),
                Next::Finish(value) => {
                    self.graph.release(value);
                    (self.focus, self.phase) = (value, Phase::Deepen);
                    return None;
                }
                Next::Pause(node) => {
                    (self.focus, self.phase) = (node, Phase::Pass);
                    return Some(Found::Pause);
                }
                Next::Decline(node) => {
                    self.settle(node);
                    self.declined = true;
                    return None;
                }
            }
        }
    }
}

impl Pass<'_> {
    /// Evaluates `node`, and then whatever waits for it, for as long as it can.
    #[inline(always)]
    fn run(machine: &mut Machine, mut node: NodeId) -> Next {
        let Workspace { tally, stack, nest, scratch, .. } = &mut machine.pass;
        let (graph, strategy) = (Cursor::new(&mut machine.graph), &machine.options.strategy);
        let mut pass = Pass { graph, stack: stack.top(), nest, tally, scratch, strategy };
        loop {
            match pass.evaluate(node) {
                Next::Evaluate(next) => node = next,
                exit => {
                    pass.stack.write_back();
                    return exit;
                }
            }
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, node: NodeId) -> Next {
        let redex = match *self.graph.node(node) {
            Node::Remainder { binder, body, operand } => {
                if (self.graph.free(body) | self.graph.free(operand)).is_wide() {
                    return rarely(Next::Wide(node));
                }
                self.empty(node);
                Some((Entry { binder, operand: self.graph.bypass(operand) }, body))
            }
            Node::Abstraction { binder, body, .. } if !self.graph.free(body).is_wide() => {
                self.take_operand().map(|operand| {
                    self.graph.open(node, [body]);
                    (Entry { binder, operand }, body)
                })
            }
            Node::Application { form: Form::Unknown, operator, operand } => {
                self.empty(node);
                self.stack.push(Waiting::Operand(operand));
                return Next::Evaluate(operator);
            }
            Node::Indirection(_) => return Next::Evaluate(self.graph.bypass(node)),
            _ => None,
        };
        match redex {
            Some((entry, body)) => self.reduce(entry, body),
            None => self.give(node),
        }
    }

    /// Takes over the references of `node`. If it is shared, it will be filled with its value.
    #[inline(always)]
    fn empty(&mut self, node: NodeId) {
        if self.graph.is_shared(node) {
            self.stack.push(Waiting::Update(node));
        } else {
            self.graph.vacate(node);
        }
    }

    /// Pops the operand that waits, if it can be that of an entry.
    #[inline(always)]
    fn take_operand(&mut self) -> Option<NodeId> {
        let operand = self.stack.pop_operand()?;
        let operand = self.graph.bypass(operand);
        if self.graph.free(operand).is_wide() || self.awaits(operand) {
            cold_path();
            self.stack.push_within(Waiting::Operand(operand));
            return None;
        }
        Some(operand)
    }

    #[inline(always)]
    fn awaits(&self, operand: NodeId) -> bool {
        self.strategy.awaits(operand, |id| *self.graph.node(self.graph.follow(id)))
    }
}

/// Marks a path as rare, so that the registers go to the others.
#[inline(always)]
fn rarely<T>(result: T) -> T {
    cold_path();
    result
}
