//! Carries out a whole renaming at once, without building its renaming nodes.

use super::detour::{Detour, Unfinished};
use crate::machine::Rule;
use crate::machine::graph::{Binder, Node, NodeId, VarSet};

/// `{new/old}`, and the steps that it has taken by α1 to α5.
struct Renaming {
    new: NodeId,
    old: Binder,
    counts: [u32; 5],
    left: i64,
}

impl Renaming {
    #[inline(always)]
    fn count(&mut self, rule: Rule) {
        self.counts[rule as usize] += 1;
        self.left -= 1;
    }
}

impl Detour<'_> {
    /// A reference to the result of `{z/y}e`, where z is unused so far.
    ///
    /// A nest may be around `e`. Then the renaming also counts the steps that take it through the
    /// `passed` remainders, and must find that all the `live` ones still have a variable in `e`.
    /// If not, or if it is too long or meets a binder of z, it does nothing.
    #[inline(never)]
    pub fn rename(
        &mut self,
        [z, y]: [Binder; 2],
        e: NodeId,
        [live, passed]: [VarSet; 2],
    ) -> Option<NodeId> {
        if !self.graph.occurs(y, self.graph.follow(e)) {
            self.work.tally.count_other(Rule::Alpha2, 1);
            self.graph.use_up(z);
            return Some(self.graph.share(e));
        }
        // Each takes α4, then α3 for its binder and α2 for its operand.
        let passed = passed.len();
        let mut renaming = Renaming {
            new: self.graph.add(Node::Variable(z)),
            old: y,
            counts: [0, passed, passed, passed, 0],
            left: self.work.tally.room() - 3 * i64::from(passed),
        };
        self.work.scratch.unfinished.clear();
        let result = self.copy(&mut renaming, e);
        self.graph.release(renaming.new);
        if let Some(result) = result {
            if (live - self.graph.free(result)).is_empty() {
                self.work.tally.count_renaming(renaming.counts);
                self.graph.use_up(z);
                return Some(result);
            }
            self.graph.release(result);
        }
        for unfinished in self.work.scratch.unfinished.drain(..) {
            if let Unfinished::Second(_, copy) = unfinished {
                self.graph.release(copy);
            }
        }
        None
    }

    #[inline(always)]
    fn copy(&mut self, renaming: &mut Renaming, mut e: NodeId) -> Option<NodeId> {
        loop {
            let mut done = self.descend(renaming, e)?;
            e = loop {
                let (original, first, second) = match self.work.scratch.unfinished.pop() {
                    Some(Unfinished::First(original)) => (original, done, None),
                    Some(Unfinished::Second(original, first)) => (original, first, Some(done)),
                    None => return Some(done),
                };
                done = match (self.graph.node(original), second) {
                    (Node::Abstraction { binder, .. }, _) => {
                        self.graph.add(Node::abstraction(binder, first))
                    }
                    (Node::Application { .. }, Some(operand)) => {
                        self.graph.add(Node::application(first, operand))
                    }
                    (Node::Remainder { binder, .. }, Some(operand)) => {
                        self.graph.add(Node::Remainder { binder, body: first, operand })
                    }
                    (_, Some(tail)) => self.graph.add(Node::cell(first, tail)),
                    (node, None) => {
                        self.work.scratch.unfinished.push(Unfinished::Second(original, first));
                        break node.children()[1]?;
                    }
                };
            };
        }
    }

    /// Goes down the first children of `e`, to one whose copy it can give at once.
    #[inline(always)]
    fn descend(&mut self, renaming: &mut Renaming, mut e: NodeId) -> Option<NodeId> {
        while renaming.left > 0 {
            e = self.graph.resolve(e);
            let (rule, binder, first) = match self.graph.node(e) {
                _ if !self.graph.occurs(renaming.old, e) => {
                    renaming.count(Rule::Alpha2);
                    return Some(self.graph.retain(e));
                }
                Node::Abstraction { binder, body, .. } => (Rule::Alpha3, Some(binder), body),
                Node::Application { operator, .. } => (Rule::Alpha4, None, operator),
                Node::Cell { head, .. } => (Rule::Alpha5, None, head),
                // α4 takes it as an application of an abstraction.
                Node::Remainder { binder, body, .. } => {
                    renaming.count(Rule::Alpha4);
                    if !self.is_free_under(renaming.old, binder, body) {
                        renaming.count(Rule::Alpha2);
                        self.work.scratch.unfinished.push(Unfinished::First(e));
                        return Some(self.graph.share(body));
                    }
                    (Rule::Alpha3, Some(binder), body)
                }
                _ => {
                    renaming.count(Rule::Alpha1);
                    return Some(self.graph.retain(renaming.new));
                }
            };
            if binder.is_some_and(|binder| self.graph.occurs(binder, renaming.new)) {
                return None;
            }
            renaming.count(rule);
            self.work.scratch.unfinished.push(Unfinished::First(e));
            e = first;
        }
        None
    }

    /// Whether `y` is free in `λbinder.body`.
    #[inline(always)]
    fn is_free_under(&self, y: Binder, binder: Binder, body: NodeId) -> bool {
        self.graph.variable(y) != self.graph.variable(binder)
            && self.graph.occurs(y, self.graph.follow(body))
    }
}
