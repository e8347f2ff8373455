//! Steps that a pass takes in place, one remainder at a time, on sets of any width.

use super::tally::Steps;
use super::{Next, Workspace};
use crate::machine::graph::{Binder, Node, NodeId, RawGraph, VarSet};
use crate::machine::{Rule, Strategy};

/// The stacks of walks that would otherwise recurse. They are kept for their memory alone.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    outer: Vec<NodeId>,
    pub unfinished: Vec<Unfinished>,
}

/// A node whose copy is not finished.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unfinished {
    /// Its first child is being copied.
    First(NodeId),
    /// Its second child is, and that is the copy of its first.
    Second(NodeId, NodeId),
}

/// A pass that has left its fast path.
pub(super) struct Detour<'a> {
    pub graph: &'a mut RawGraph,
    pub work: &'a mut Workspace,
    pub strategy: Strategy,
}

impl Detour<'_> {
    /// Goes on with a nest that was built again, because it cannot pass its body as a whole.
    pub fn one_at_a_time(&mut self, top: NodeId) -> Next {
        if self.expose(top) { Next::Evaluate(top) } else { Next::Decline(top) }
    }

    /// Steps a remainder in place until its top node is known, and says whether it is. If not, it has
    /// taken only steps that single ones would have, and the next is theirs.
    #[inline(never)]
    pub fn expose(&mut self, top: NodeId) -> bool {
        self.work.scratch.outer.clear();
        let mut inner = top;
        while let Node::Remainder { binder, body, .. } = self.graph.node(inner)
            && let Node::Remainder { .. } = self.graph.node(body)
            && self.graph.occurs(binder, body)
        {
            self.work.scratch.outer.push(std::mem::replace(&mut inner, body));
        }
        while self.step(inner).is_some() {
            let Some(outer) = self.work.scratch.outer.pop() else { return true };
            inner = outer;
        }
        false
    }

    /// β3, β4, or γ2 and γ1, and the β2 and β1 steps that follow.
    #[inline(always)]
    fn step(&mut self, top: NodeId) -> Option<()> {
        let Node::Remainder { binder: x, body, operand } = self.graph.node(top) else {
            return None;
        };
        if !self.graph.occurs(x, body) || self.work.tally.is_any_spent() {
            return None;
        }
        let a = self.graph.resolve(operand);
        let mut free = self.graph.free(body);
        let result = match self.graph.node(body) {
            Node::Application { operator: e1, operand: e2, .. } => {
                self.work.tally.count(Steps::Beta4, 1);
                self.work.tally.give_back(Steps::Beta2, 1);
                self.graph.open(body, [e1, e2]);
                Node::application(self.carry(x, e1, a), self.carry(x, e2, a))
            }
            Node::Abstraction { binder: mut y, body: mut e1, .. } => {
                if self.graph.occurs(y, a) {
                    let z = self.graph.unused_for_beta3([x, y], [e1, a]);
                    (y, e1) = (z, self.rename([z, y], e1, [VarSet::EMPTY; 2])?);
                    self.graph.release(body);
                } else {
                    self.graph.open(body, [e1]);
                }
                self.work.tally.count(Steps::Beta3, 1);
                Node::abstraction(y, self.carry(x, e1, a))
            }
            Node::Cell { head, tail, .. } => {
                self.work.tally.count_other(Rule::Gamma2, 1);
                self.work.tally.count_other(Rule::Gamma1, 1);
                self.graph.open(body, [head, tail]);
                let [head, tail] = [head, tail].map(|part| self.graph.bypass(part));
                free = self.graph.free_in(Node::cell(head, tail));
                Node::cell(self.carry(x, head, a), self.carry(x, tail, a))
            }
            _ => return None,
        };
        let free = self.graph.free_in_redex(x, free, a);
        self.graph.fill(top, result, free);
        self.graph.release(operand);
        Some(())
    }

    /// `(λx.e)a` after its β2 or β1 step, if it has one. It takes over a reference to `e`.
    #[inline(always)]
    pub fn carry(&mut self, x: Binder, e: NodeId, a: NodeId) -> NodeId {
        let e = self.graph.bypass(e);
        if !self.graph.occurs(x, e) {
            self.work.tally.count(Steps::Beta2, 1);
            return e;
        }
        self.graph.retain(a);
        if let Node::Variable(_) = self.graph.node(e) {
            self.work.tally.count(Steps::Beta1, 1);
            self.graph.release(e);
            return a;
        }
        self.graph.add(Node::Remainder { binder: x, body: e, operand: a })
    }
}
