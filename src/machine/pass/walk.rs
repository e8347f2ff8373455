//! The β rules, for a whole nest of remainders at a time: carries it down the operator spine of its body.
//!
//! The nest `(λx₂.(λx₁.E)A₁)A₂` is a list, from the innermost out. Its variables are distinct, and none
//! is free in the operand of an entry further in, so each can pass a node without regard to the rest.

use std::cell::Cell;

use super::stack::Waiting;
use super::{AT_ONCE, Onward};
use crate::machine::graph::{Binder, Node, NodeId, VarSet};
use crate::machine::{Machine, Rule};

/// A remainder that is not built. It has a reference to its operand, which is no indirection.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    x: Binder,
    operand: NodeId,
}

/// The variables of a nest.
#[derive(Default)]
struct Mentioned {
    /// The [`Binder::bit`] of each that it has now.
    live: VarSet,
    /// Every one that it has had.
    bound: VarSet,
    /// Those, and every one that has been free in its operands.
    anywhere: VarSet,
}

impl Machine {
    /// Reduces a remainder, or an abstraction whose operand waits, until no remainder is left around
    /// the head.
    #[inline(always)]
    pub(super) fn walk(&mut self, top: NodeId) -> Onward {
        if !self.allows(AT_ONCE) {
            return Onward::Pause(top);
        }
        let (x, body, operand) = match (self.graph.node(top), self.pass.stack.peek()) {
            (Node::Remainder { binder, body, operand, .. }, _) => {
                self.empty(top);
                (binder, body, operand)
            }
            (Node::Abstraction { binder, body, .. }, Waiting::Operand(operand)) => {
                self.pass.stack.pop();
                if self.awaits(operand) {
                    return self.needs(top, operand);
                }
                self.graph.open(top, [body]);
                (binder, body, operand)
            }
            _ => return Onward::Decline(top),
        };
        let (mut body, operand) = (self.graph.bypass(body), self.graph.bypass(operand));
        // Most often one remainder goes down some applications, and that needs no list.
        while self.graph.occurs(x, body) && self.allows(AT_ONCE) {
            match self.graph.node(body) {
                Node::Application { operator: e1, operand: e2, .. } => {
                    self.count(Rule::Beta4);
                    let [e1, e2] = self.take_apart(body, [e1, e2]);
                    let half = self.carry(x, e2, operand);
                    self.pass.stack.push(Waiting::Operand(half));
                    body = e1;
                }
                Node::Variable(_) => return self.beta1(body, operand),
                _ => break,
            }
        }
        if self.graph.occurs(x, body) || !self.allows(1) {
            return self.carry_nest(Entry { x, operand }, body);
        }
        self.count(Rule::Beta2);
        self.graph.release(operand);
        Onward::Evaluate(body)
    }

    /// It takes over a reference to `body`.
    #[inline(never)]
    fn carry_nest(&mut self, first: Entry, mut body: NodeId) -> Onward {
        let (mut nest, mut seen) = (std::mem::take(&mut self.pass.nest), Mentioned::default());
        nest.push(self.entry(&mut seen, first.x, first.operand));
        let onward = loop {
            if let Node::Remainder { .. } | Node::Indirection(_) = self.graph.node(body) {
                body = self.gather(&mut nest, &mut seen, body);
            }
            if !self.allows(AT_ONCE * nest.len()) {
                break Onward::Pause(self.build(&nest, body));
            }
            let free = self.graph.free(body);
            if free.is_wide() || !(seen.live - free).is_empty() {
                seen.live = self.beta2(&mut nest, free);
                if nest.is_empty() {
                    break Onward::Evaluate(body);
                }
            }
            match self.graph.node(body) {
                Node::Application { operator, operand, .. } => {
                    self.graph.open(body, [operator, operand]);
                    let half = self.around(&nest, Rule::Beta4, operand);
                    self.pass.stack.push(Waiting::Operand(half));
                    body = operator;
                }
                Node::Abstraction { binder: y, body: inner, .. }
                    if !self.graph.is_in(y, seen.anywhere) =>
                {
                    self.graph.open(body, [inner]);
                    match self.pass.stack.peek() {
                        // The abstraction that results takes its operand at once.
                        Waiting::Operand(operand) if !self.awaits(operand) => {
                            self.counts.add(Rule::Beta3, nest.len() as u64);
                            self.pass.stack.pop();
                            nest.push(self.entry(&mut seen, y, operand));
                            body = inner;
                        }
                        _ => break Onward::Evaluate(self.abstraction(&nest, y, inner, free)),
                    }
                }
                Node::Variable(_) if let [only] = nest[..] => break self.beta1(body, only.operand),
                Node::Remainder { .. } if self.expose(body) => {}
                // A capture or a list, or what `expose` leaves to single steps.
                _ => break self.one_at_a_time(&nest, body),
            }
        };
        nest.clear();
        self.pass.nest = nest;
        onward
    }

    #[cold]
    fn one_at_a_time(&mut self, nest: &[Entry], body: NodeId) -> Onward {
        let top = self.build(nest, body);
        match self.expose(top) {
            true => Onward::Evaluate(top),
            false if self.allows(AT_ONCE) => Onward::Decline(top),
            false => Onward::Pause(top),
        }
    }

    #[inline(always)]
    fn entry(&mut self, seen: &mut Mentioned, x: Binder, operand: NodeId) -> Entry {
        let operand = self.graph.bypass(operand);
        let new = self.graph.free(operand) | x.bit();
        seen.live = seen.live | x.bit();
        if (new | seen.anywhere).is_wide() {
            std::hint::cold_path();
            let anywhere = self.graph.union(seen.anywhere, self.graph.free(operand));
            (seen.bound, seen.anywhere) =
                (self.graph.with(seen.bound, x), self.graph.with(anywhere, x));
        } else {
            (seen.bound, seen.anywhere) = (seen.bound | x.bit(), seen.anywhere | new);
        }
        Entry { x, operand }
    }

    /// Lets the unshared remainders at the top of `body` join the nest, and gives what is in them.
    #[inline(always)]
    fn gather(&mut self, nest: &mut Vec<Entry>, seen: &mut Mentioned, mut body: NodeId) -> NodeId {
        let before = nest.len();
        body = self.graph.bypass(body);
        while let Node::Remainder { binder, body: inner, operand, .. } = self.graph.node(body)
            && !self.graph.is_shared(body)
            && !self.graph.is_in(binder, seen.bound)
            && self.graph.intersection(seen.bound, self.graph.free(operand)).is_empty()
        {
            if nest.len() == before {
                nest.reverse();
            }
            self.graph.vacate(body);
            nest.push(self.entry(seen, binder, operand));
            body = self.graph.bypass(inner);
        }
        if nest.len() != before {
            nest.reverse();
        }
        body
    }

    #[inline(always)]
    fn beta1(&mut self, variable: NodeId, operand: NodeId) -> Onward {
        self.count(Rule::Beta1);
        self.graph.release(variable);
        Onward::Evaluate(operand)
    }

    /// β2, for each variable that is not `free`. It gives the bits of the others.
    #[inline(always)]
    fn beta2(&mut self, nest: &mut Vec<Entry>, free: VarSet) -> VarSet {
        let (entries, mut kept, mut live) =
            (Cell::from_mut(&mut nest[..]).as_slice_of_cells(), 0, VarSet::EMPTY);
        for entry in entries.iter().map(Cell::get) {
            if self.graph.is_in(entry.x, free) {
                entries[kept].set(entry);
                (kept, live) = (kept + 1, live | entry.x.bit());
            } else {
                self.graph.release(entry.operand);
            }
        }
        self.counts.add(Rule::Beta2, (entries.len() - kept) as u64);
        nest.truncate(kept);
        live
    }

    /// Counts a step by `rule` for each entry, and builds the remainders that it leaves around `part`.
    #[inline(always)]
    fn around(&mut self, nest: &[Entry], rule: Rule, part: NodeId) -> NodeId {
        let (mut part, mut unwanted) = (self.graph.bypass(part), nest.len() as u64);
        self.counts.add(rule, unwanted);
        let (in_part, is_variable) =
            (self.graph.free(part), matches!(self.graph.node(part), Node::Variable(_)));
        let mut free = in_part;
        for &Entry { x, operand } in if in_part.is_empty() { &[] } else { nest } {
            if self.graph.is_in(x, in_part) {
                unwanted -= 1;
                self.graph.retain(operand);
                if is_variable {
                    self.count(Rule::Beta1);
                    self.graph.release(std::mem::replace(&mut part, operand));
                    break;
                }
                free = self.graph.free_in_redex(x, free, operand);
                part = self.graph.add_with(Node::remainder(x, part, operand), free);
            }
        }
        self.counts.add(Rule::Beta2, unwanted);
        part
    }

    /// What β3 makes of `λy.body`, whose set is `free`.
    #[inline(always)]
    fn abstraction(&mut self, nest: &[Entry], y: Binder, body: NodeId, mut free: VarSet) -> NodeId {
        let body = self.around(nest, Rule::Beta3, body);
        for &Entry { x, operand } in nest {
            free = self.graph.free_in_redex(x, free, operand);
            self.graph.release(operand);
        }
        self.result(Node::abstraction(y, body), free)
    }

    fn build(&mut self, nest: &[Entry], body: NodeId) -> NodeId {
        let around = |body, it: &Entry| self.graph.add(Node::remainder(it.x, body, it.operand));
        nest.iter().fold(body, around)
    }

    /// `(λx.e)a` after its β2 or β1 step, if it has one. It takes over a reference to `e`, and neither
    /// node may be an indirection.
    #[inline(always)]
    pub(super) fn carry(&mut self, x: Binder, e: NodeId, a: NodeId) -> NodeId {
        if !self.graph.occurs(x, e) {
            self.count(Rule::Beta2);
            return e;
        }
        self.graph.retain(a);
        if let Node::Variable(_) = self.graph.node(e) {
            self.count(Rule::Beta1);
            self.graph.release(e);
            return a;
        }
        self.graph.add(Node::remainder(x, e, a))
    }
}
