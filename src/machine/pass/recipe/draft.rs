//! Takes the steps of a walk with stand-ins for its operands, and builds nothing.
//!
//! Where the walk ends, it takes another if it knows what is evaluated next: a function that is part
//! of the code, or remainders that it made itself and that nothing else shares. It watches every node
//! that its steps depend on.

use super::Input;
use crate::machine::Strategy;
use crate::machine::graph::{Binder, Node, NodeId, RawGraph, VarSet};
use crate::machine::pass::tally::LONGEST_RECIPE;
use crate::machine::pass::{admits, expect};

/// After so many steps, it begins no other walk.
const ENOUGH: u32 = 200;

/// What stands for an expression.
#[derive(Clone, Copy)]
pub(super) enum Value {
    /// A node of the code, with no live variable in it.
    Constant(NodeId),
    /// By its place in [`Draft::parts`].
    Part(usize),
}

/// An expression that is another each time.
pub(super) struct Part {
    pub origin: Origin,
    /// Its set, this time.
    free: VarSet,
    /// The parts that are in it, itself too, as bits.
    within: u128,
}

pub(super) enum Origin {
    Remainder(Input),
    Stack(Input),
    Nest(Nest),
}

/// Remainders around a node, from the innermost out.
#[derive(Clone)]
pub(super) struct Nest {
    pub entries: Vec<(Binder, Value)>,
    pub body: NodeId,
}

#[derive(Default)]
pub(super) struct Draft {
    pub parts: Vec<Part>,
    /// The operands that it has pushed and not popped.
    pub pushed: Vec<Value>,
    pub abstraction: Option<(Binder, VarSet)>,
    pub wants_more: bool,
    /// Those of β1 to β4.
    pub steps: [u32; 4],
}

struct Drafter<'a, I> {
    graph: &'a mut RawGraph,
    strategy: Strategy,
    /// The operands that are on the stack this time.
    waiting: I,
    draft: Draft,
}

impl Draft {
    /// That of `remainders`, outermost first, around `root`, and what is evaluated next. There is none
    /// if the walk meets an obstacle, or if `single` takes it as fast.
    pub fn of(
        graph: &mut RawGraph,
        strategy: Strategy,
        remainders: &[(Binder, NodeId)],
        root: NodeId,
        waiting: impl Iterator<Item = NodeId>,
    ) -> Option<(Self, Value)> {
        let mut drafter = Drafter { graph, strategy, waiting, draft: Self::default() };
        let nest = drafter.begin(remainders, root)?;
        let mut head = drafter.walk(nest)?;
        let [_, beta2, beta3, beta4] = drafter.draft.steps;
        let mut is_single = remainders.len() <= 1 && beta4 > 0 && beta3 == 0 && beta2 <= beta4;
        while let Some(nest) = drafter.known(head) {
            let Self { parts, pushed, steps, .. } = &drafter.draft;
            let (count, pushed, steps) = (parts.len(), pushed.clone(), *steps);
            let Some(later) = drafter.walk(nest) else {
                // It ends where it was before this walk.
                let mut parts = drafter.draft.parts;
                parts.truncate(count);
                drafter.draft = Self { parts, pushed, steps, ..Self::default() };
                break;
            };
            (head, is_single) = (later, is_single && drafter.draft.steps == steps);
        }
        (!is_single).then_some((drafter.draft, head))
    }

    fn total(&self) -> u32 {
        self.steps.iter().sum()
    }
}

impl Nest {
    fn live(&self) -> VarSet {
        self.entries.iter().fold(VarSet::EMPTY, |live, (binder, _)| live | binder.bit())
    }
}

impl<I: Iterator<Item = NodeId>> Drafter<'_, I> {
    fn begin(&mut self, remainders: &[(Binder, NodeId)], body: NodeId) -> Option<Nest> {
        let mut nest = Nest { entries: Vec::new(), body };
        for &(binder, operand) in remainders {
            let (forbidden, free) = (nest.live() | VarSet::WIDE, self.graph.free(operand));
            expect(self.admits(operand) && !forbidden.meets(binder.bit() | free))?;
            let part =
                self.add(Origin::Remainder(Input { binder, forbidden, into: 0 }), free, 0)?;
            nest.entries.insert(0, (binder, part));
        }
        self.graph.free(body).covers(nest.live()).then_some(nest)
    }

    /// Where the next walk begins, if that is the same each time.
    fn known(&mut self, head: Value) -> Option<Nest> {
        match head {
            _ if self.draft.wants_more || self.draft.total() > ENOUGH => None,
            Value::Constant(id) => {
                let body = self.graph.follow(id);
                let is_function = matches!(self.graph.node(body), Node::Abstraction { .. });
                is_function.then(|| Nest { entries: Vec::new(), body })
            }
            Value::Part(part) => {
                let (_, pushed) = self.contents(self.draft.pushed.iter().copied());
                match &self.draft.parts[part].origin {
                    Origin::Nest(nest) if pushed >> part & 1 == 0 => Some(nest.clone()),
                    _ => None,
                }
            }
        }
    }

    /// Gives what is evaluated next, unless there is an obstacle.
    fn walk(&mut self, mut nest: Nest) -> Option<Value> {
        let head = loop {
            match self.graph.node(nest.body) {
                _ if self.draft.total() > LONGEST_RECIPE => return None,
                Node::Abstraction { binder, body, .. } => {
                    if let Some(head) = self.beta3(&mut nest, binder, body)? {
                        break head;
                    }
                }
                Node::Application { operator, operand, .. } => {
                    self.beta4(&mut nest, operator, operand)?;
                }
                Node::Variable(_) => break self.around(&nest, nest.body)?,
                _ => return None,
            }
            if nest.entries.is_empty() {
                break Value::Constant(nest.body);
            }
        };
        (self.draft.total() <= LONGEST_RECIPE).then_some(head)
    }

    fn beta4(&mut self, nest: &mut Nest, operator: NodeId, operand: NodeId) -> Option<()> {
        let live = nest.live();
        let (wanted, kept) = (live & self.graph.free(operand), live & self.graph.free(operator));
        expect(wanted | kept == live)?;
        self.graph.watch(nest.body);
        self.draft.steps[3] += live.len();
        self.draft.steps[1] += (live - (wanted & kept)).len();
        let half = self.around(nest, operand)?;
        self.draft.pushed.push(half);
        nest.entries.retain(|(binder, _)| kept.meets(binder.bit()));
        nest.body = operator;
        Some(())
    }

    /// If no operand waits, it gives the walk's result, or the body of that.
    #[expect(clippy::option_option, reason = "as everywhere here, the outer `None` is an obstacle")]
    fn beta3(&mut self, nest: &mut Nest, binder: Binder, body: NodeId) -> Option<Option<Value>> {
        let (live, free) = (nest.live(), self.graph.free(body));
        let (in_operands, parts) = self.contents(nest.entries.iter().map(|entry| entry.1));
        expect(free.covers(live) && !(live | in_operands).meets(binder.bit()))?;
        self.graph.watch(nest.body);
        self.forbid(binder, parts);
        self.draft.steps[2] += live.len();
        let operand = if let Some(operand) = self.draft.pushed.pop() {
            self.depend_on(operand)?
        } else if let Some(id) = self.waiting.next() {
            expect(self.admits(id))?;
            let input = Input { binder, forbidden: VarSet::WIDE, into: 0 };
            self.add(Origin::Stack(input), self.graph.free(id), 0)?
        } else {
            self.draft.wants_more = true;
            if live.is_empty() {
                return Some(Some(Value::Constant(nest.body)));
            }
            self.draft.abstraction = Some((binder, self.graph.free(nest.body) - live));
            return self.around(nest, body).map(Some);
        };
        nest.body = body;
        if free.meets(binder.bit()) {
            nest.entries.push((binder, operand));
        } else {
            self.draft.steps[1] += 1;
        }
        Some(None)
    }

    /// The remainders of `nest` that `body` wants, around it, after their β1 step if they have one.
    fn around(&mut self, nest: &Nest, body: NodeId) -> Option<Value> {
        let free = self.graph.free(body);
        let is_wanted = |(binder, _): &(Binder, _)| free.meets(binder.bit());
        let entries: Vec<_> = nest.entries.iter().copied().filter(is_wanted).collect();
        match (self.graph.node(body), &entries[..]) {
            (_, []) => Some(Value::Constant(body)),
            (Node::Variable(_), &[(_, operand)]) => {
                self.draft.steps[0] += 1;
                Some(operand)
            }
            (Node::Indirection(_), _) => None,
            _ => {
                self.graph.watch(body);
                let (in_operands, within) = self.contents(entries.iter().map(|entry| entry.1));
                let free = (free - nest.live()) | in_operands;
                self.add(Origin::Nest(Nest { entries, body }), free, within)
            }
        }
    }

    fn add(&mut self, origin: Origin, free: VarSet, within: u128) -> Option<Value> {
        let part = self.draft.parts.len();
        let within = within | 1_u128.checked_shl(part.try_into().ok()?)?;
        self.draft.parts.push(Part { origin, free, within });
        Some(Value::Part(part))
    }

    /// The variables and the parts that are in any of `values`.
    fn contents(&self, values: impl Iterator<Item = Value>) -> (VarSet, u128) {
        values.fold((VarSet::EMPTY, 0), |(free, within), value| match value {
            Value::Constant(id) => (free | self.graph.free(id), within),
            Value::Part(part) => {
                let part = &self.draft.parts[part];
                (free | part.free, within | part.within)
            }
        })
    }

    /// The recipe is not for a time when `binder` would capture from an input among `parts`.
    fn forbid(&mut self, binder: Binder, parts: u128) {
        for (place, part) in self.draft.parts.iter_mut().enumerate() {
            if let Origin::Remainder(input) | Origin::Stack(input) = &mut part.origin
                && parts >> place & 1 != 0
            {
                input.forbidden = input.forbidden | binder.bit();
            }
        }
    }

    /// Gives back an operand that it pushed itself, if that can be an entry's each time.
    fn depend_on(&mut self, operand: Value) -> Option<Value> {
        let by_value = self.strategy == Strategy::Value;
        match operand {
            Value::Constant(id) => {
                if by_value || !self.graph.free(id).is_empty() {
                    self.graph.watch(self.graph.follow(id));
                }
                self.admits(id)
            }
            Value::Part(part) => {
                !(by_value && matches!(self.draft.parts[part].origin, Origin::Nest(_)))
            }
        }
        .then_some(operand)
    }

    /// Whether it can be the operand of an entry as it is.
    fn admits(&self, operand: NodeId) -> bool {
        admits(self.graph, self.strategy, operand, VarSet::WIDE)
    }
}
