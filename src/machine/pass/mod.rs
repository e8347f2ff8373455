//! Several steps in one pass.
//!
//! Most nodes that single steps make are unshared, and the very next step takes them apart. A pass
//! reduces the focus to weak head normal form by the same steps without building those: operands
//! wait on a stack, and a nest of remainders is a short list. Whatever is rare, it declines, and
//! leaves to single steps. The counts of every rule are exactly theirs.
//!
//! The fast path is a [`Pass`]. `evaluate` finds a redex, and `value` takes the steps of the built-in
//! functions. β steps are taken by `walk`, which is the one to read first: `single` is the same for one
//! remainder, and a `recipe` is some walks that were worked out before. For anything else the pass
//! hands over to a [`Detour`]: `obstacle`, `rename`, `gamma` and `wide`.

mod detour;
mod evaluate;
mod expose;
mod gamma;
mod instructions;
mod nest;
mod obstacle;
mod recipe;
mod rename;
mod settle;
mod single;
mod stack;
mod tally;
mod value;
mod walk;
mod wide;

use detour::Detour;
pub(super) use instructions::Instructions;
use nest::Nest;
use stack::{Top, Waiting};
use tally::Tally;

use super::{Found, Goal, Machine, Phase, Strategy};
use crate::machine::graph::{NodeId, RawGraph, VarSet};

/// What a machine keeps for its passes.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    pub tally: Tally,
    pub stack: stack::Stack,
    pub book: recipe::Book,
    nest: Nest,
    in_the_way: Nest,
    wide: wide::WideNest,
    scratch: detour::Scratch,
}

/// How a pass goes on. Each holds a reference to its node.
#[derive(Clone, Copy)]
enum Next {
    Evaluate(NodeId),
    /// The node is a redex, with which a walk begins.
    Walk(NodeId),
    /// The node is a redex that comes up often, and the recipe that it has, if any, does not fit.
    Recipe(NodeId),
    /// The nest is around the node, and its walk can go on.
    Resume(NodeId),
    /// The nest is around the node, and its walk cannot.
    Obstacle(NodeId),
    /// The node is a redex with a wide set in it.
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

/// A pass under way, in normal order or `BY_VALUE`. It is a local of `run` or of `walk`, into which
/// all its other methods are inlined, so that the top of the stack can stay in a register.
struct Pass<'a, const BY_VALUE: bool> {
    graph: &'a mut RawGraph,
    stack: Top<'a>,
    tally: &'a mut Tally,
    book: recipe::Open<'a>,
    nest: &'a mut Nest,
    /// For the remainders that `nest` meets.
    in_the_way: &'a mut Nest,
}

impl<'a, const BY_VALUE: bool> Pass<'a, BY_VALUE> {
    const STRATEGY: Strategy = if BY_VALUE { Strategy::Value } else { Strategy::Normal };

    #[inline(always)]
    fn new(machine: &'a mut Machine) -> Self {
        let Workspace { tally, stack, book, nest, in_the_way, .. } = &mut machine.pass;
        let graph = &mut machine.graph;
        Self { graph, stack: stack.top(), tally, book: book.open(), nest, in_the_way }
    }

    #[inline(always)]
    fn end(mut self) {
        self.stack.write_back();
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

    #[inline(always)]
    fn awaits(graph: &RawGraph, operand: NodeId) -> bool {
        Self::STRATEGY.awaits(graph, operand)
    }
}

/// Whether `operand` can be that of an entry as it is, and has none of the `forbidden` variables.
#[inline(always)]
fn admits(graph: &RawGraph, strategy: Strategy, operand: NodeId, forbidden: VarSet) -> bool {
    let free = graph.free(operand);
    if !free.is_empty() && (free.meets(forbidden) || graph.is_indirection(operand)) {
        return rarely(false);
    }
    !strategy.awaits(graph, operand)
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
        let next = self.run_pass(self.focus);
        let Next::Finish(value) = next else { return self.go_on(next) };
        self.finish(value)
    }

    #[inline(always)]
    fn run_pass(&mut self, node: NodeId) -> Next {
        match self.options.strategy {
            Strategy::Normal => Pass::<false>::run(self, node),
            Strategy::Value => Pass::<true>::run(self, node),
        }
    }

    #[inline(never)]
    fn go_on(&mut self, mut next: Next) -> Option<Found> {
        loop {
            next = match next {
                Next::Evaluate(node) => self.run_pass(node),
                Next::Walk(top) => self.instructions.walk(self, VarSet::EMPTY, top),
                Next::Recipe(top) => {
                    let steps = self.counts.steps;
                    self.detour().find_recipe(top, steps)
                }
                Next::Resume(body) => self.instructions.walk(self, self.pass.nest.live, body),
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

/// For `?` on what is usually so.
#[inline(always)]
fn expect(is_so: bool) -> Option<()> {
    if is_so { Some(()) } else { rarely(None) }
}
