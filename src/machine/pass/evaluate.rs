//! The main loop of a pass: finds the next redex, and the quickest way to reduce it.

use std::hint::{black_box, cold_path};

use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use super::{Next, Pass, rarely};
use crate::machine::Machine;
use crate::machine::graph::{Form, Node, NodeId, VarSet};

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// Evaluates a node, and then whatever waits, for as long as it can.
    #[inline(never)]
    pub(super) fn run(machine: &mut Machine, mut node: NodeId) -> Next {
        let mut pass = Pass::<BY_VALUE>::new(machine);
        loop {
            let exit = match pass.evaluate(node) {
                Next::Evaluate(next) => {
                    node = next;
                    continue;
                }
                exit => rarely(exit),
            };
            pass.end();
            let Next::Walk(top) = exit else { return exit };
            match machine.instructions.walk(machine, VarSet::EMPTY, top) {
                Next::Evaluate(next) => node = next,
                exit => return exit,
            }
            pass = Pass::new(machine);
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, node: NodeId) -> Next {
        match self.graph.node(node) {
            Node::Remainder { body, .. } => self.remainder(node, body),
            Node::Abstraction { .. } if self.stack.operand().is_some() => self.abstraction(node),
            // Hidden from the compiler, which would otherwise put these cases and those above in
            // one table of jumps.
            _ => self.unwind(rarely(black_box(node))),
        }
    }

    #[inline(always)]
    fn unwind(&mut self, node: NodeId) -> Next {
        match self.graph.node(node) {
            Node::Application { form: Form::Unknown, operator, operand, .. } => {
                self.empty(node);
                self.stack.push(Waiting::Operand(operand));
                Next::Evaluate(operator)
            }
            Node::Indirection(target) if !self.graph.is_indirection(target) => {
                self.graph.open(node, [target]);
                Next::Evaluate(target)
            }
            Node::Indirection(_) => Next::Evaluate(self.graph.bypass(node)),
            _ => self.give(node),
        }
    }

    #[inline(always)]
    fn remainder(&mut self, top: NodeId, mut root: NodeId) -> Next {
        while let Node::Remainder { body, .. } = self.graph.node(root) {
            if self.graph.is_shared(root) {
                return rarely(Next::Walk(top));
            }
            root = body;
        }
        if let Some(next) = self.recall::<true>(top, root) {
            return next;
        }
        match self.graph.node(top) {
            Node::Remainder { binder, body, operand } if self.is_single(binder, body, operand) => {
                self.empty(top);
                self.walk_single(Entry { binder, operand }, body, body)
            }
            _ => Next::Walk(top),
        }
    }

    /// Its operand waits.
    #[inline(always)]
    fn abstraction(&mut self, top: NodeId) -> Next {
        if let Some(operand) = self.stack.operand()
            && Self::awaits(self.graph, operand)
        {
            self.stack.pop_operand();
            return Next::Evaluate(self.needs(top, operand));
        } else if let Some(next) = self.recall::<false>(top, top) {
            return next;
        }
        let Some(operand) = self.stack.operand() else { return Next::Walk(top) };
        match self.graph.node(top) {
            Node::Abstraction { binder, body, .. } if self.is_single(binder, body, operand) => {
                self.stack.pop_operand();
                self.walk_single(Entry { binder, operand }, body, top)
            }
            // β2
            Node::Abstraction { binder, body, .. }
                if !self.graph.free(body).meets(binder.bit() | VarSet::WIDE) =>
            {
                cold_path();
                self.stack.pop_operand();
                self.graph.open(top, [body]);
                self.graph.release(operand);
                if self.tally.spend(Steps::Beta2, 1) {
                    Next::Evaluate(body)
                } else {
                    Next::Pause(body)
                }
            }
            _ => Next::Walk(top),
        }
    }
}
