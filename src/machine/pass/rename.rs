//! Carries out a whole renaming at once, without building its renaming nodes.

use super::AT_ONCE;
use crate::machine::graph::{Binder, Node, NodeId};
use crate::machine::{Machine, Rule};

/// `{new/old}`, and the steps that it has taken by α1 to α5.
struct WholeRenaming {
    new: NodeId,
    old: Binder,
    counts: [u64; 5],
    left: i64,
}

/// A node whose copy is not finished.
#[derive(Clone, Copy, Debug)]
pub(super) enum Unfinished {
    /// Its first child is being copied.
    First(NodeId),
    /// Its second child is, and that is the copy of its first.
    Second(NodeId, NodeId),
}

impl WholeRenaming {
    #[inline(always)]
    fn count(&mut self, rule: Rule) {
        self.counts[rule as usize] += 1;
        self.left -= 1;
    }
}

impl Machine {
    /// A reference to the result of `{z/y}e`, where z is unused so far. If that is too long or meets a
    /// binder of z, it does nothing.
    #[inline(never)]
    pub(super) fn rename_at_once(&mut self, [z, old]: [Binder; 2], e: NodeId) -> Option<NodeId> {
        let left = self.pass.room.saturating_sub(self.counts.steps + AT_ONCE as u64).cast_signed();
        let new = self.graph.add(Node::Variable(z));
        let mut renaming = WholeRenaming { new, old, counts: [0; _], left };
        let result = self.copy(&mut renaming, e);
        self.graph.release(new);
        while let Some(unfinished) = self.pass.unfinished.pop() {
            if let Unfinished::Second(_, copy) = unfinished {
                self.graph.release(copy);
            }
        }
        if result.is_some() {
            Rule::ALL
                .iter()
                .zip(renaming.counts)
                .for_each(|(&rule, count)| self.counts.add(rule, count));
            self.graph.use_up(z);
        }
        result
    }

    #[inline(always)]
    fn copy(&mut self, renaming: &mut WholeRenaming, mut e: NodeId) -> Option<NodeId> {
        loop {
            let mut done = self.copy_first(renaming, e)?;
            e = loop {
                let (original, first, second) = match self.pass.unfinished.pop() {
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
                        self.graph.add(Node::remainder(binder, first, operand))
                    }
                    (_, Some(tail)) => self.graph.add(Node::cell(first, tail)),
                    (node, None) => {
                        self.pass.unfinished.push(Unfinished::Second(original, first));
                        break node.children()[1]?;
                    }
                };
            };
        }
    }

    /// Goes down the first children of `e`, to one whose copy it can give at once.
    #[inline(always)]
    fn copy_first(&mut self, renaming: &mut WholeRenaming, mut e: NodeId) -> Option<NodeId> {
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
                    if self.graph.variable(renaming.old) == self.graph.variable(binder)
                        || !self.graph.occurs(renaming.old, self.graph.follow(body))
                    {
                        renaming.count(Rule::Alpha2);
                        self.pass.unfinished.push(Unfinished::First(e));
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
            self.pass.unfinished.push(Unfinished::First(e));
            e = first;
        }
        None
    }
}
