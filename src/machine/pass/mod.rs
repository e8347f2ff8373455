//! Several steps in one pass. docs/pass.md explains it.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on a `stack`, and a nest of remainders is a list that a `walk` carries down its body. `value`
//! has the built-in functions. Whatever is rare it declines, and leaves to single steps, and for
//! whatever recurs it has a `recipe`. The counts of every rule are exactly those of single steps.

mod expose;
mod gamma;
mod recipe;
mod rename;
mod settle;
mod stack;
mod value;
mod walk;

use stack::Waiting;

use super::{Found, Goal, Machine, Phase, Rule};
use crate::machine::graph::{Form, Node, NodeId, VarSet};

/// What a machine keeps for its passes.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    /// The step up to which passes may go. It is zero while none may run.
    pub end: u64,
    /// The step up to which one renaming may go.
    pub room: u64,
    pub stack: stack::Stack,
    pub recipes: recipe::Recipes,
    /// These three are kept for their memory alone.
    nest: Vec<walk::Entry>,
    outer: Vec<NodeId>,
    unfinished: Vec<rename::Unfinished>,
}

/// How a pass goes on. Each holds a reference to its node.
#[derive(Clone, Copy)]
enum Onward {
    Evaluate(NodeId),
    /// The node is the result of the whole pass.
    Finish(NodeId),
    /// The next steps are more than are allowed for now.
    Pause(NodeId),
    /// The next step is for the single-step rules.
    Decline(NodeId),
}

/// The most steps that a pass takes for one remainder: γ2, γ1, and a β2 or β1 step for each half.
const AT_ONCE: usize = 4;

impl Machine {
    #[inline]
    pub(super) fn may_pass(&self) -> bool {
        self.allows(AT_ONCE) && !self.declined && self.goal != Goal::Finish
    }

    /// Begins or resumes a pass at the focus.
    #[inline(never)]
    pub(super) fn pass(&mut self) -> Option<Found> {
        // Being shared with us, the focus is filled with its value like any shared node.
        let mut node =
            if self.phase == Phase::Pass { self.focus } else { self.graph.retain(self.focus) };
        #[cfg(test)]
        let start = self.counts.steps;
        let end = loop {
            match self.advance(node) {
                Onward::Evaluate(next) => node = next,
                end => break end,
            }
        };
        #[cfg(test)]
        (self.record.passed += self.counts.steps - start);
        match end {
            Onward::Evaluate(value) | Onward::Finish(value) => {
                self.graph.release(value);
                (self.focus, self.phase) = (value, Phase::Deepen);
            }
            Onward::Pause(node) => (self.focus, self.phase) = (node, Phase::Pass),
            Onward::Decline(node) => {
                self.settle(node);
                self.declined = true;
            }
        }
        (self.phase == Phase::Pass).then_some(Found::Pause)
    }

    /// Follows the recipes from a β redex, if there are any, and then makes one move of its own.
    #[inline(always)]
    fn advance(&mut self, mut node: NodeId) -> Onward {
        if self.pass.recipes.are_open && self.is_beta_redex(node) {
            match self.recall(node) {
                Onward::Evaluate(next) => node = next,
                pause => return pause,
            }
        }
        match self.graph.node(node) {
            Node::Application { form: Form::Unknown, operator, operand, .. } => {
                self.empty(node);
                self.pass.stack.push(Waiting::Operand(operand));
                Onward::Evaluate(operator)
            }
            Node::Indirection(_) => Onward::Evaluate(self.graph.bypass(node)),
            _ if self.is_beta_redex(node) => self.walk(node),
            _ => self.give(node),
        }
    }

    #[inline(always)]
    fn is_beta_redex(&self, node: NodeId) -> bool {
        match self.graph.node(node) {
            Node::Abstraction { .. } => matches!(self.pass.stack.peek(), Waiting::Operand(_)),
            node => matches!(node, Node::Remainder { .. }),
        }
    }

    #[inline(always)]
    fn allows(&self, steps: usize) -> bool {
        self.counts.steps + steps as u64 <= self.pass.end
    }

    #[inline(always)]
    fn count(&mut self, rule: Rule) {
        self.counts.add(rule, 1);
    }

    /// Takes over the references of `node`. If it is shared, it will be filled with its value.
    #[inline(always)]
    fn empty(&mut self, node: NodeId) {
        if self.graph.is_shared(node) {
            self.graph.disturb(node);
            self.pass.stack.push(Waiting::Update(node));
        } else {
            self.graph.vacate(node);
        }
    }

    /// A new value. If a shared node waits for it, it is built there.
    #[inline(always)]
    fn result(&mut self, node: Node, free: VarSet) -> NodeId {
        let Waiting::Update(emptied) = self.pass.stack.peek() else {
            return self.graph.add_with(node, free);
        };
        self.pass.stack.pop();
        self.graph.fill(emptied, node, free);
        emptied
    }

    /// Lets `function` wait while its `operand` is reduced.
    #[inline(always)]
    fn needs(&mut self, function: NodeId, operand: NodeId) -> Onward {
        self.pass.stack.push(Waiting::Call(function));
        Onward::Evaluate(operand)
    }
}
