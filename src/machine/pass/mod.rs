//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on a stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.
//!
//! The fast path is a [`Pass`]: `evaluate` finds a redex, `walk` takes its β steps, and `value` takes
//! those of the built-in functions. For anything else it hands over to a [`Detour`]: `obstacle`,
//! `rename`, `gamma` and `wide`.

mod detour;
mod evaluate;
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

use detour::Detour;
pub(super) use instructions::Instructions;
use nest::Nest;
use stack::Top;
use tally::Tally;

use super::{Found, Goal, Machine, Phase, Strategy};
use crate::graph::{Cursor, NodeId, VarSet};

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

/// Where a walk is.
#[derive(Clone, Copy)]
struct At {
    /// The variables of the remainders that have not ended. Except at an obstacle, there are some,
    /// and all are in the set of `body`, which is narrow.
    live: VarSet,
    body: NodeId,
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

/// Marks a path as rare, so that the registers go to the others.
#[inline(always)]
fn rarely<T>(result: T) -> T {
    std::hint::cold_path();
    result
}
