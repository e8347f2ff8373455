//! Carries out a recipe.

use std::hint::cold_path;

use super::{Input, Recipe, Registers, Use};
use crate::machine::graph::{Node, NodeId, RawGraph};
use crate::machine::pass::nest::Entry;
use crate::machine::pass::stack::Waiting;
use crate::machine::pass::{Next, Pass, admits, expect, rarely};

impl<const BY_VALUE: bool> Pass<'_, BY_VALUE> {
    /// Goes on by the memo of `root`, unless it has no recipe and is not due one. The redex `top` is
    /// remainders around it if `IS_NEST`. If not, it is `root`, an abstraction whose operand waits.
    #[inline(always)]
    pub(in crate::machine::pass) fn recall<const IS_NEST: bool>(
        &mut self,
        top: NodeId,
        root: NodeId,
    ) -> Option<Next> {
        let Some(memo) = self.graph.memo_mut(root) else { return rarely(Some(Next::Walk(top))) };
        let Some(recipe) = self.book.recipes.get(usize::from(memo.recipe)) else {
            let is_due = memo.visit() == *self.book.patience;
            return if is_due { rarely(Some(Next::Recipe(top))) } else { None };
        };
        let page = usize::from(memo.page);
        if !self.tally.allows_recipe() {
            cold_path();
            return Some(if self.tally.allowed_recipes() {
                Next::Pause(top)
            } else {
                Next::Walk(top)
            });
        } else if self.take::<IS_NEST>(recipe, top, root).is_none() {
            return rarely(Some(Next::Recipe(top)));
        }
        let [a, b, c, d, ..] = self.book.registers;
        [*a, *b, *c, *d] = self.book.pages[page].constants;
        Some(Next::Evaluate(self.make(recipe, root)))
    }

    /// Moves the recipe's inputs into their registers, if it fits. If not, it changes nothing else.
    #[inline(always)]
    fn take<const IS_NEST: bool>(
        &mut self,
        recipe: &Recipe,
        top: NodeId,
        root: NodeId,
    ) -> Option<()> {
        let (graph, registers) = (&mut *self.graph, &mut *self.book.registers);
        let mut accept = |input: &Input, operand: NodeId| {
            registers[usize::from(input.into)] = operand;
            expect(admits(graph, Self::STRATEGY, operand, input.forbidden))
        };
        let mut inner = top;
        for input in &recipe.remainders {
            expect(IS_NEST)?;
            let Node::Remainder { binder, body, operand } = graph.node(inner) else {
                return rarely(None);
            };
            expect(binder == input.binder)?;
            accept(input, operand)?;
            inner = body;
        }
        expect(inner == root)?;
        inner = top;
        if IS_NEST
            && graph.is_shared(top)
            && let Node::Remainder { body, .. } = graph.node(top)
        {
            expect(recipe.operands.is_empty())?;
            self.stack.push(Waiting::Update(top));
            inner = body;
        } else {
            self.stack.attempt(|mut waiting| {
                for input in &recipe.operands {
                    let Some(operand) = waiting.pop() else { return rarely(None) };
                    accept(input, operand)?;
                }
                expect(!recipe.wants_more || waiting.pop().is_none())
            })?;
        }
        while IS_NEST && let Node::Remainder { body, .. } = graph.node(inner) {
            graph.vacate(std::mem::replace(&mut inner, body));
        }
        Some(())
    }

    /// Does the rest, and trades a reference to `root` for one to the node that is evaluated next.
    #[inline(always)]
    fn make(&mut self, recipe: &Recipe, root: NodeId) -> NodeId {
        let (graph, registers) = (&mut *self.graph, &mut *self.book.registers);
        self.tally.count_recipe(recipe.steps);
        for &(register, id) in &recipe.more_constants {
            registers[usize::from(register)] = rarely(id);
        }
        for build in &recipe.builds {
            let (body, operand) =
                (build.body.get(graph, registers), build.operand.get(graph, registers));
            let remainder = Entry { binder: build.binder, operand }.around(graph, body);
            registers[usize::from(build.into)] = remainder;
        }
        for push in &recipe.pushes {
            self.stack.push(Waiting::Operand(push.get(graph, registers)));
        }
        let head = recipe.head.get(graph, registers);
        graph.release(root);
        for &register in &recipe.unused {
            graph.release(registers[usize::from(register)]);
        }
        let Some((binder, free)) = recipe.abstraction else { return head };
        let free = free | (graph.free(head) - binder.bit());
        self.result(Node::abstraction(binder, head), free)
    }
}

impl Use {
    #[inline(always)]
    fn get(self, graph: &mut RawGraph, registers: &Registers) -> NodeId {
        graph.retain_more(registers[usize::from(self.register)], self.more)
    }
}
