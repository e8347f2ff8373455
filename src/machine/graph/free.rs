//! The free variables of each node, so that "is x free here?" takes constant time.

use rustc_hash::FxHashMap;

use super::{Binder, Child, Form, Node, NodeId, RawGraph, VarSet, Variable};

impl RawGraph {
    /// φ of a node, or a superset. An indirection's is that of its target when it was made.
    #[inline(always)]
    pub fn free(&self, id: NodeId) -> VarSet {
        self.arena[id].free
    }

    /// Whether the variable of `binder` is in φ of the node.
    #[inline(always)]
    pub fn occurs(&self, binder: Binder, id: NodeId) -> bool {
        self.is_in(binder, self.free(id))
    }

    #[inline(always)]
    pub fn is_in(&self, binder: Binder, set: VarSet) -> bool {
        if set.is_wide() {
            std::hint::cold_path();
            self.sets.contains(set, self.variable(binder))
        } else {
            set.meets(binder.bit())
        }
    }

    #[inline]
    pub fn has_free(&self, id: NodeId, variable: Variable) -> bool {
        self.sets.contains(self.free(id), variable)
    }

    #[inline(always)]
    pub fn union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        self.sets.union(a, b)
    }

    #[inline(always)]
    pub fn intersection(&mut self, a: VarSet, b: VarSet) -> VarSet {
        self.sets.intersection(a, b)
    }

    #[inline(always)]
    pub fn with(&mut self, set: VarSet, binder: Binder) -> VarSet {
        self.sets.with(set, self.variable(binder))
    }

    #[inline(always)]
    pub fn without(&mut self, set: VarSet, binder: Binder) -> VarSet {
        if set.is_wide() {
            std::hint::cold_path();
            self.sets.without(set, self.variable(binder))
        } else {
            set - binder.bit()
        }
    }

    /// φ of `(λbinder.E)operand`, where E has the set `in_body`.
    #[inline(always)]
    pub fn free_in_redex(&mut self, binder: Binder, in_body: VarSet, operand: NodeId) -> VarSet {
        let rest = self.without(in_body, binder);
        self.union(rest, self.free(operand))
    }

    /// The paper's definition of φ, from the sets of the node's children.
    #[inline(always)]
    pub fn free_in(&mut self, node: Node) -> VarSet {
        match node {
            Node::Variable(binder) => self.single(binder),
            Node::Abstraction { binder, body, .. } => self.without(self.free(body), binder),
            Node::Application { operator: a, operand: b, .. }
            | Node::Cell { head: a, tail: b, .. } => self.union(self.free(a), self.free(b)),
            Node::Remainder { binder, body, operand: other, .. }
            | Node::Renaming { old: binder, body, new: other } => {
                self.free_in_redex(binder, self.free(body), other)
            }
            Node::Indirection(target) => self.free(target),
            _ => VarSet::EMPTY,
        }
    }

    /// Points a node past any indirections beneath it, and takes its set from its children again.
    #[inline(never)]
    pub fn refresh(&mut self, id: NodeId) {
        self.shorten(id);
        let free = self.free_in(self.node(id));
        self.narrow(id, free);
    }

    /// Refreshes an application, an abstraction or a cell, and records how far it is reduced.
    #[inline(always)]
    pub fn mark(&mut self, id: NodeId, new: Form) {
        let free = match &mut self.arena[id].node {
            Node::Application { form, operator: first, operand: second, .. }
            | Node::Cell { form, head: first, tail: second } => {
                *form = new;
                let children = [*first, *second];
                if children.into_iter().any(|child| self.is_indirection(child)) {
                    return self.refresh(id);
                }
                self.union(self.free(children[0]), self.free(children[1]))
            }
            &mut Node::Abstraction { ref mut form, binder, body, .. } => {
                *form = new;
                if self.is_indirection(body) {
                    return self.refresh(id);
                }
                self.without(self.free(body), binder)
            }
            _ => return,
        };
        self.narrow(id, free);
    }

    #[inline(always)]
    fn narrow(&mut self, id: NodeId, free: VarSet) {
        if self.free(id) != free {
            self.disturb(id);
            self.arena[id].free = free;
        }
    }

    #[inline(always)]
    pub fn is_indirection(&self, id: NodeId) -> bool {
        matches!(self.node(id), Node::Indirection(_))
    }

    /// Points a node past any indirections beneath it, and says whether there were any.
    #[inline(always)]
    pub fn shorten(&mut self, id: NodeId) -> bool {
        let is_indirection = |child| self.is_indirection(child);
        let [first, second] = self.node(id).children();
        let has_any = first.is_some_and(is_indirection) || second.is_some_and(is_indirection);
        if has_any {
            self.redirect_children(id);
        }
        has_any
    }

    #[inline(never)]
    fn redirect_children(&mut self, id: NodeId) {
        for (which, child) in
            [Child::First, Child::Second].into_iter().zip(self.node(id).children())
        {
            if let Some(child) = child {
                let target = self.share(child);
                self.redirect(id, which, target);
            }
        }
    }

    /// Drops the wide sets that no node has, once enough have been made to pay for the walk.
    /// A loop needs the same ones again, so many are let be, unless they count against `most_nodes`.
    pub fn sweep_sets(&mut self, most_nodes: Option<usize>) {
        let few = (most_nodes.unwrap_or(usize::MAX) / 4).clamp(1 << 12, 1 << 18);
        if self.sets.len() <= self.sweep_at.max(self.peak()).max(few) {
            return;
        }
        let (old, mut done) = (std::mem::take(&mut self.sets), FxHashMap::default());
        let wide: Vec<_> = self.arena.live().filter(|&id| self.free(id).is_wide()).collect();
        for id in wide {
            self.arena[id].free = self.sets.adopt(&old, self.arena[id].free, &mut done);
        }
        self.sweep_at = 2 * self.sets.len();
        // Recipes know wide sets by their places.
        self.forget_serials();
    }
}
