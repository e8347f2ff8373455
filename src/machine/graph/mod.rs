//! The shared, acyclic graph.
//!
//! Nodes are counted references. A function that stores a [`NodeId`] in a node takes over the
//! caller's reference to it, and one that makes a node gives the caller the only reference.

mod arena;
#[cfg(test)]
mod audit;
mod checked;
mod free;
mod image;
mod integer;
mod load;
mod node;
mod numbering;
mod pages;
mod pool;
mod prefetch;
mod reclaim;
mod references;
mod set;
mod stamp;
mod variable;
mod wide;
mod words;

use std::sync::Arc;

pub(crate) use arena::NodeId;
pub(super) use arena::Tagged;
pub(crate) use checked::Graph;
pub(crate) use image::Image;
pub(crate) use node::{Child, Form, Node, Small};
pub(crate) use pages::reserve;
pub(crate) use prefetch::prefetch;
pub(crate) use set::{VarSet, Variable};
pub(crate) use stamp::Stamp;
pub(crate) use variable::Binder;
pub(crate) use words::{Field, NodeTag};

use crate::term::{Name, NameId};

/// It trusts every id that it is given, so only the machine has one. All others read a [`Graph`].
#[derive(Clone, Debug)]
pub(super) struct RawGraph {
    arena: arena::Arena,
    sets: wide::Sets,
    /// The number of wide sets at which the dead ones are next dropped.
    sweep_at: usize,
    binders: variable::Binders,
    bigs: integer::Bigs,
    names: Arc<[Name]>,
    loaded: load::Loaded,
    /// The nodes that wait to be reclaimed, so that reclaiming does not recurse.
    dying: Vec<NodeId>,
    serials: stamp::Serials,
}

impl RawGraph {
    pub fn new() -> Self {
        Self {
            arena: arena::Arena::new(),
            sets: wide::Sets::default(),
            sweep_at: 0,
            binders: variable::Binders::default(),
            bigs: integer::Bigs::default(),
            names: Arc::default(),
            loaded: load::Loaded::default(),
            dying: Vec::new(),
            serials: stamp::Serials::default(),
        }
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.arena[id].node
    }

    pub fn text(&self, name: NameId) -> &str {
        &self.names[name.index()].text
    }

    /// The most nodes that have been live at once.
    pub fn peak(&self) -> usize {
        self.arena.peak()
    }

    /// The memory in use, in nodes: the peak, with large integers and wide sets.
    pub fn weight(&self) -> usize {
        self.peak() + self.bigs.weight() + self.sets.len()
    }

    /// Makes room for `more` nodes, unless memory has run out.
    pub fn reserve(&mut self, more: usize) -> bool {
        self.arena.reserve(more)
    }

    #[inline(always)]
    pub fn add(&mut self, node: Node) -> NodeId {
        let free = self.free_in(node);
        self.arena.insert(node, free)
    }

    /// Adds a node whose free variables the caller knows.
    #[inline(always)]
    pub fn add_with(&mut self, node: Node, free: VarSet) -> NodeId {
        self.arena.insert(node, free)
    }

    /// Sets a node whose references the caller has taken over.
    #[inline(always)]
    pub fn fill(&mut self, id: NodeId, node: Node, free: VarSet) {
        self.disturb(id);
        let slot = &mut self.arena[id];
        (slot.node, slot.free) = (node, free);
    }

    /// Overwrites the top node of a redex, so that everything that shares it sees the result.
    #[inline]
    pub fn overwrite(&mut self, id: NodeId, node: Node, free: VarSet) {
        let old = self.node(id);
        self.fill(id, node, free);
        self.release_children(old);
    }

    /// Like [`Self::overwrite`], with the set that the new children give.
    pub fn rewrite(&mut self, id: NodeId, node: Node) {
        let free = self.free_in(node);
        self.overwrite(id, node, free);
    }

    /// Overwrites the top node of a redex with a result that exists already.
    pub fn overwrite_with(&mut self, id: NodeId, result: NodeId) {
        let result = self.share(result);
        self.release_children(self.node(id));
        let holder = self.forward(id, result);
        if holder != id {
            self.release(holder);
        }
    }

    /// Makes the emptied node `id` stand for `result`, and says which of them now holds the
    /// expression. An unshared result is moved, using up the caller's reference to it, so that a
    /// tail call leaves no chain of indirections.
    #[inline(always)]
    fn forward(&mut self, id: NodeId, result: NodeId) -> NodeId {
        let (node, free) = (self.node(result), self.free(result));
        if self.is_movable(result) {
            self.arena.vacate(result);
            self.fill(id, node, free);
            id
        } else {
            self.retain(result);
            self.fill(id, Node::Indirection(result), free);
            result
        }
    }

    /// Fills an emptied node with `value`, and trades the references to both for one to the holder.
    #[inline(always)]
    pub fn update(&mut self, emptied: NodeId, value: NodeId) -> NodeId {
        let holder = self.forward(emptied, value);
        if holder != emptied {
            self.release(emptied);
        }
        holder
    }

    /// Points `parent` at another child, which must stand for the same value. Unless that is the
    /// end of the old one's indirections, the caller must disturb the parent.
    pub fn redirect(&mut self, parent: NodeId, which: Child, child: NodeId) {
        let [first, second] = self.arena[parent].node.children_mut();
        let place = if which == Child::First { first } else { second };
        let old = place.map_or(child, |place| std::mem::replace(place, child));
        self.release(old);
    }

    /// The node at the end of any indirections.
    #[inline]
    pub fn follow(&self, mut id: NodeId) -> NodeId {
        while let Node::Indirection(next) = self.node(id) {
            id = next;
        }
        id
    }

    /// Like [`Self::follow`], but shortens the chain for those who come later.
    #[inline(always)]
    pub fn resolve(&mut self, id: NodeId) -> NodeId {
        match self.node(id) {
            Node::Indirection(next) if matches!(self.node(next), Node::Indirection(_)) => {
                self.halve(id)
            }
            Node::Indirection(next) => next,
            _ => id,
        }
    }

    #[cold]
    fn halve(&mut self, mut id: NodeId) -> NodeId {
        while let Node::Indirection(next) = self.node(id) {
            let Node::Indirection(after) = self.node(next) else { return next };
            self.retain(after);
            self.redirect(id, Child::First, after);
            id = after;
        }
        id
    }

    /// Takes a reference to the node at the end of `id`'s indirections.
    #[inline]
    pub fn share(&mut self, id: NodeId) -> NodeId {
        let target = self.resolve(id);
        self.retain(target)
    }

    /// Trades a reference to `id` for one to the node at the end of its indirections.
    #[inline(always)]
    pub fn bypass(&mut self, id: NodeId) -> NodeId {
        if let Node::Indirection(_) = self.node(id) { self.bypass_indirection(id) } else { id }
    }

    #[inline(never)]
    fn bypass_indirection(&mut self, id: NodeId) -> NodeId {
        let target = self.share(id);
        self.release(id);
        target
    }
}
