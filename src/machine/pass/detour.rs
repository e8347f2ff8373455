//! Steps that a pass takes in place, one remainder or one cell at a time, on sets of any width.

use super::tally::Steps;
use super::{Nest, Pass, Tally, rename::Unfinished};
use crate::graph::{Binder, Graph, Node, NodeId, VarSet};
use crate::machine::Rule;

/// The stacks of walks that would otherwise recurse. They are kept for their memory alone.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    outer: Vec<NodeId>,
    pub unfinished: Vec<Unfinished>,
}

pub(super) struct Detour<'a> {
    pub graph: &'a mut Graph,
    pub tally: &'a mut Tally,
    pub nest: &'a mut Nest,
    pub scratch: &'a mut Scratch,
}

impl Pass<'_> {
    #[inline(always)]
    pub(super) fn detour<T>(&mut self, work: impl FnOnce(&mut Detour) -> T) -> T {
        let (tally, nest, scratch) = (&mut *self.tally, &mut *self.nest, &mut *self.scratch);
        self.graph.with_graph(|graph| work(&mut Detour { graph, tally, nest, scratch }))
    }
}

impl Detour<'_> {
    /// Steps a remainder in place until its top node is known, and says whether it is. If not, it has
    /// taken only steps that single ones would have, and the next is theirs.
    #[inline(never)]
    pub fn expose(&mut self, top: NodeId) -> bool {
        self.scratch.outer.clear();
        let mut inner = top;
        while let Node::Remainder { binder, body, .. } = self.graph.node(inner)
            && let Node::Remainder { .. } = self.graph.node(body)
            && self.graph.occurs(binder, body)
        {
            self.scratch.outer.push(std::mem::replace(&mut inner, body));
        }
        while self.step(inner).is_some() {
            let Some(outer) = self.scratch.outer.pop() else { return true };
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
        if !self.graph.occurs(x, body) || self.tally.is_any_spent() {
            return None;
        }
        let a = self.graph.resolve(operand);
        let mut free = self.graph.free(body);
        let result = match self.graph.node(body) {
            Node::Application { operator: e1, operand: e2, .. } => {
                self.tally.count(Steps::Beta4, 1);
                self.tally.give_back(Steps::Beta2, 1);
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
                self.tally.count(Steps::Beta3, 1);
                Node::abstraction(y, self.carry(x, e1, a))
            }
            Node::Cell { head, tail, .. } => {
                self.tally.count_other(Rule::Gamma2, 1);
                self.tally.count_other(Rule::Gamma1, 1);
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
    fn carry(&mut self, x: Binder, e: NodeId, a: NodeId) -> NodeId {
        let e = self.graph.bypass(e);
        if !self.graph.occurs(x, e) {
            self.tally.count(Steps::Beta2, 1);
            return e;
        }
        self.graph.retain(a);
        if let Node::Variable(_) = self.graph.node(e) {
            self.tally.count(Steps::Beta1, 1);
            self.graph.release(e);
            return a;
        }
        self.graph.add(Node::Remainder { binder: x, body: e, operand: a })
    }

    /// γ1: the node that `(list)f` becomes, and its set. It takes over the references to both.
    #[inline(never)]
    pub fn gamma1(&mut self, list: NodeId, f: NodeId) -> (Node, VarSet) {
        self.tally.count_other(Rule::Gamma1, 1);
        let (f, mut free) = (self.graph.bypass(f), VarSet::EMPTY);
        let node = if let Node::Cell { head, tail, .. } = self.graph.node(list) {
            self.graph.open(list, [head, tail]);
            Node::cell(self.applied(head, f, &mut free), self.applied(tail, f, &mut free))
        } else {
            self.graph.release(list);
            Node::Empty
        };
        self.graph.release(f);
        (node, free)
    }

    /// `(e)f`, taking over a reference to `e`. It adds to `free` the set from before any β2 step.
    #[inline(always)]
    fn applied(&mut self, e: NodeId, f: NodeId, free: &mut VarSet) -> NodeId {
        let e = self.graph.bypass(e);
        let (applied, own) = if let Node::Abstraction { binder, body, .. } = self.graph.node(e) {
            self.graph.open(e, [body]);
            let own = self.graph.free_in_redex(binder, self.graph.free(self.graph.follow(body)), f);
            (self.carry(binder, body, f), own)
        } else {
            self.graph.retain(f);
            let applied = self.graph.add(Node::application(e, f));
            (applied, self.graph.free(applied))
        };
        *free = self.graph.union(*free, own);
        applied
    }
}
