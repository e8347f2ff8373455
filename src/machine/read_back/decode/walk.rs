//! Takes a normal form apart, up to η and the names of its binders.

use rustc_hash::FxHashMap;

use crate::machine::Unread;
use crate::machine::graph::{Graph, Node, NodeId, Variable};

/// A *level* is the number of binders around a binder.
pub(super) struct Levels<'a> {
    graph: &'a Graph,
    /// The levels at which each variable is bound.
    by_variable: FxHashMap<Variable, Vec<usize>>,
    /// The variable at each level.
    bound: Vec<Variable>,
    room: u64,
}

impl<'a> Levels<'a> {
    pub fn new(graph: &'a Graph, room: u64) -> Self {
        Self { graph, by_variable: FxHashMap::default(), bound: Vec::new(), room }
    }

    /// The level of the next binder.
    pub fn depth(&self) -> usize {
        self.bound.len()
    }

    /// Counts a part that may be shared, and so be met any number of times.
    pub fn spend(&mut self) -> Result<(), Unread> {
        self.room = self.room.checked_sub(1).ok_or(Unread::TooLarge)?;
        Ok(())
    }

    /// The head and the operands of `node` once η has removed its binders, if it can. Those
    /// binders stay in scope, since the operands are beneath them.
    pub fn contract(&mut self, node: NodeId) -> Result<Option<(usize, Vec<NodeId>)>, Unread> {
        let mut variables = Vec::new();
        let Some(whole) = self.open(node, &mut variables) else { return Ok(None) };
        let depth = self.bound.len();
        while let Some(Expansion { node, of, depth }) = variables.pop() {
            self.spend()?;
            self.leave(depth);
            match self.open(node, &mut variables) {
                Some((head, operands)) if head == of && operands.is_empty() => {}
                _ => return Ok(None),
            }
        }
        self.leave(depth);
        Ok(Some(whole))
    }

    /// Takes `λy₁…yₖ.h A… B₁…Bₖ` apart into h and A…, and notes that each Bᵢ must be yᵢ.
    fn open(
        &mut self,
        mut node: NodeId,
        variables: &mut Vec<Expansion>,
    ) -> Option<(usize, Vec<NodeId>)> {
        let outer = self.bound.len();
        while let Some(body) = self.enter(node) {
            node = body;
        }
        let mut operands = Vec::new();
        while let Node::Application { operator, operand, .. } = self.node(node) {
            operands.push(operand);
            node = operator;
        }
        operands.reverse();
        let depth = self.bound.len();
        for of in (outer..depth).rev() {
            variables.push(Expansion { node: operands.pop()?, of, depth });
        }
        Some((self.level(node)?, operands))
    }

    /// Goes under the binder of `node`, if it is an abstraction.
    pub fn enter(&mut self, node: NodeId) -> Option<NodeId> {
        let Node::Abstraction { binder, body, .. } = self.node(node) else { return None };
        let variable = self.graph.variable(binder);
        self.by_variable.entry(variable).or_default().push(self.bound.len());
        self.bound.push(variable);
        Some(body)
    }

    pub fn leave(&mut self, depth: usize) {
        for variable in self.bound.drain(depth..) {
            self.by_variable.get_mut(&variable).and_then(Vec::pop);
        }
    }

    pub fn level(&self, node: NodeId) -> Option<usize> {
        let Node::Variable(binder) = self.node(node) else { return None };
        self.by_variable.get(&self.graph.variable(binder))?.last().copied()
    }

    fn node(&self, id: NodeId) -> Node {
        self.graph.node(self.graph.follow(id))
    }
}

/// A node under `depth` binders that has to be an η-expansion of the variable at level `of`.
struct Expansion {
    node: NodeId,
    of: usize,
    depth: usize,
}
