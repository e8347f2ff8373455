//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on a stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.
//!
//! Start at [`Pass::run`]. `walk` has the β rules, and `value` the others.

mod detour;
mod gamma;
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

use detour::Detour;
pub(super) use instructions::Instructions;
use nest::{Entry, Nest};
use stack::{Top, Waiting};
use tally::{Steps, Tally};
use walk::At;

use super::{Found, Goal, Machine, Phase, Strategy};
use crate::graph::{Cursor, Form, Node, NodeId, VarSet};

/// What a machine keeps for its passes.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub tally: Tally,
    pub stack: stack::Stack,
    nest: Nest,
    wide: wide::WideNest,
    scratch: detour::Scratch,
}

/// How a pass goes on. Each holds a reference to its node.
#[derive(Clone, Copy)]
enum Next {
    Evaluate(NodeId),
    /// The nest is around the node, and its walk can go on.
    Walk(NodeId),
    /// The nest is around the node, and its walk cannot.
    Obstacle(NodeId),
    /// The node is a redex for the general walk: it has a wide set in it, or a superset.
    Wide(NodeId),
    /// The node is a list, and its operand waits.
    Gamma(NodeId),
    /// The node is the result of the whole pass.
    Finish(NodeId),
    /// The tally is spent.
    Pause(NodeId),
    /// The next step is for the single-step rules.
    Decline(NodeId),
}

/// A pass under way. It is a local of one function, into which all its methods are inlined, so that
/// its fields can stay in registers. For anything rare, that function returns.
struct Pass<'a> {
    graph: Cursor<'a>,
    stack: Top<'a>,
    nest: &'a mut Nest,
    tally: &'a mut Tally,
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
        let next = self.instructions.run(self, VarSet::EMPTY, self.focus);
        let Next::Finish(value) = next else { return self.go_on(next) };
        self.finish(value)
    }

    #[inline(never)]
    fn go_on(&mut self, mut next: Next) -> Option<Found> {
        loop {
            next = match next {
                Next::Evaluate(body) => self.instructions.run(self, VarSet::EMPTY, body),
                Next::Walk(body) => self.instructions.run(self, self.pass.nest.live, body),
                Next::Obstacle(body) => self.detour().overcome(body),
                Next::Wide(node) => self.detour().walk_wide(node),
                Next::Gamma(list) => self.detour().apply_list(list),
                Next::Finish(value) => return self.finish(value),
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

    #[inline(always)]
    fn finish(&mut self, value: NodeId) -> Option<Found> {
        self.graph.release(value);
        (self.focus, self.phase) = (value, Phase::Deepen);
        None
    }

    #[inline(always)]
    fn detour(&mut self) -> Detour<'_> {
        Detour { graph: &mut self.graph, work: &mut self.pass, strategy: self.options.strategy }
    }
}

impl Pass<'_> {
    /// Evaluates a node with the nest around it, and then whatever waits, for as long as it can.
    #[inline(always)]
    fn run(machine: &mut Machine, live: VarSet, body: NodeId) -> Next {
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
    fn obstacle(&mut self, At { live, body }: At) -> Next {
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
    fn take_operand(&mut self) -> Option<(NodeId, VarSet)> {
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
    fn resolved(&mut self, operand: NodeId, free: VarSet) -> (NodeId, VarSet) {
        if free.is_empty() {
            return (operand, free);
        }
        let operand = self.graph.bypass(operand);
        (operand, self.graph.free(operand))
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
