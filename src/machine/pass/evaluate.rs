//! The main loop of a pass: finds the next remainder, and has `walk` reduce it.

use std::hint::cold_path;

use super::nest::Entry;
use super::stack::Waiting;
use super::tally::Steps;
use super::{At, Next, Pass, Workspace};
use crate::graph::{Cursor, Form, Node, NodeId, VarSet};
use crate::machine::{Machine, Strategy};

impl Pass<'_> {
    /// Evaluates a node with the nest around it, and then whatever waits, for as long as it can.
    #[inline(always)]
    pub(super) fn run(machine: &mut Machine, live: VarSet, body: NodeId) -> Next {
        let Workspace { tally, stack, nest, .. } = &mut machine.pass;
        let (graph, strategy) = (Cursor::new(&mut machine.graph), &machine.options.strategy);
        let mut pass = Pass { graph, stack: stack.top(), nest, tally, strategy };
        let mut at = At { live, body };
        let exit = loop {
            let mut anchor = None;
            if at.live.is_empty() {
                match pass.evaluate(at.body) {
                    Ok(start) => (at, anchor) = start,
                    Err(exit) => break exit,
                }
            }
            match pass.carry(&mut at, anchor) {
                Some(next) => at = At { live: VarSet::EMPTY, body: next },
                None => break pass.obstacle(at),
            }
        };
        pass.stack.write_back();
        exit
    }

    /// Goes on from `node` to the next remainder, with which it begins the nest. If that comes of a
    /// shared abstraction, it gives the reference to that, in place of one to the body.
    #[inline(always)]
    fn evaluate(&mut self, mut node: NodeId) -> Result<(At, Option<NodeId>), Next> {
        loop {
            match *self.graph.node(node) {
                Node::Remainder { binder, body, operand } => {
                    let (free, in_operand) = (self.graph.free(body), self.graph.free(operand));
                    if (free | in_operand).is_wide() || !free.meets(binder.bit()) {
                        cold_path();
                        return Err(Next::Wide(node));
                    }
                    self.empty(node);
                    let (operand, in_operand) = self.resolved(operand, in_operand);
                    self.nest.begin(Entry { binder, operand }, in_operand);
                    return Ok((At { live: binder.bit(), body }, None));
                }
                Node::Abstraction { binder, body, .. } => {
                    let free = self.graph.free(body);
                    if !free.is_wide()
                        && let Some((operand, in_operand)) = self.take_operand()
                    {
                        if free.meets(binder.bit()) {
                            self.nest.begin(Entry { binder, operand }, in_operand);
                            let at = At { live: binder.bit(), body };
                            if self.graph.is_shared(node) {
                                return Ok((at, Some(node)));
                            }
                            self.graph.vacate(node);
                            return Ok((at, None));
                        }
                        // β2
                        self.graph.open(node, [body]);
                        self.graph.release(operand);
                        if !self.tally.spend(Steps::Beta2, 1) {
                            cold_path();
                            return Err(Next::Pause(body));
                        }
                        node = body;
                        continue;
                    }
                }
                Node::Application { form: Form::Unknown, operator, operand } => {
                    self.empty(node);
                    self.stack.push(Waiting::Operand(operand));
                    node = operator;
                    continue;
                }
                Node::Indirection(_) => {
                    node = self.graph.bypass(node);
                    continue;
                }
                _ => {}
            }
            match self.give(node) {
                Next::Evaluate(next) => node = next,
                exit => return Err(exit),
            }
        }
    }

    #[inline(always)]
    pub(super) fn obstacle(&mut self, At { live, body }: At) -> Next {
        cold_path();
        self.nest.live = live;
        Next::Obstacle(body)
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

    /// Pops the operand that waits, with its set, if it can be that of an entry.
    #[inline(always)]
    pub(super) fn take_operand(&mut self) -> Option<(NodeId, VarSet)> {
        let operand = self.stack.pop_operand()?;
        let (operand, free) = self.resolved(operand, self.graph.free(operand));
        if free.is_wide() || self.awaits(operand) {
            cold_path();
            self.stack.push_within(Waiting::Operand(operand));
            return None;
        }
        Some((operand, free))
    }

    /// Trades `operand` for one whose set single steps would see, and gives that too. The set of an
    /// indirection may have more than its target's does by now.
    #[inline(always)]
    pub(super) fn resolved(&mut self, operand: NodeId, free: VarSet) -> (NodeId, VarSet) {
        if free.is_empty() {
            return (operand, free);
        }
        let operand = self.graph.bypass(operand);
        (operand, self.graph.free(operand))
    }

    #[inline(always)]
    pub(super) fn awaits(&self, operand: NodeId) -> bool {
        if *self.strategy == Strategy::Normal {
            return false;
        }
        cold_path();
        self.strategy.awaits(operand, |id| *self.graph.node(self.graph.follow(id)))
    }
}
