//! A tree that is held by one of its parts, so that a step need not rebuild the way to the root.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::engine::tree::{Reach, Side, Tree, TreeNode};
use crate::term::NameId;

#[derive(Clone)]
pub(crate) struct Zipper {
    pub focus: Tree,
    /// How far the strategy reaches into the focus.
    pub reach: Reach,
    parent: Option<Arc<Ancestor>>,
}

/// An ancestor of the focus.
struct Ancestor {
    hole: Hole,
    reach: Reach,
    /// The nodes of the whole tree that are not in the hole, and a hash of their shape.
    nodes: u64,
    shape: u32,
    /// A bit for the name of each binder from here up. Names may share one.
    binders: u64,
    parent: Option<Arc<Ancestor>>,
}

/// Which part is missing from a node, and what is left of it.
#[derive(Clone)]
enum Hole {
    Body(NameId),
    Apply(Side, Tree),
    Cell(Side, Tree),
}

fn bit(name: NameId) -> u64 {
    1 << (name.0 % u64::BITS)
}

impl Zipper {
    pub fn new(focus: Tree, reach: Reach) -> Self {
        Self { focus, reach, parent: None }
    }

    /// Moves to a part of the focus, if it has that part.
    pub fn down(&mut self, side: Side) {
        let (node, is_first) = (self.focus.node(), side == Side::First);
        let other = self.focus.part(if is_first { Side::Second } else { Side::First });
        let Some(part) = self.focus.part(side).cloned() else { return };
        let hole = match (node, other) {
            (TreeNode::Lambda(name, _), _) => Hole::Body(*name),
            (TreeNode::Apply(..), Some(other)) => Hole::Apply(side, other.clone()),
            (_, Some(other)) => Hole::Cell(side, other.clone()),
            _ => return,
        };
        let (nodes, shape) = self.outside();
        let nodes = nodes.saturating_add(other.map_or(0, Tree::size)).saturating_add(1);
        let shape = (FxBuildHasher.hash_one((shape, side, other.map(Tree::shape))) >> 32) as u32;
        // Only a redex that the user chose lies out of reach.
        let within = self.reach.within(node, side).unwrap_or(Reach::Full);
        let own = if let Hole::Body(name) = hole { bit(name) } else { 0 };
        let binders = own | self.parent.as_ref().map_or(0, |ancestor| ancestor.binders);
        let (reach, parent) = (self.reach, self.parent.take());
        let ancestor = Ancestor { hole, reach, nodes, shape, binders, parent };
        *self = Self { focus: part, reach: within, parent: Some(Arc::new(ancestor)) };
    }

    /// Moves toward the node at `offset` in the focus, as far as nothing is folded. Returns its
    /// offset in the new focus.
    pub fn approach(&mut self, mut offset: u64) -> u64 {
        while let Some((side, _, rest)) = self.focus.toward(offset) {
            self.down(side);
            offset = rest;
        }
        offset
    }

    /// Moves to the parent of the focus, and says whether it has one.
    pub fn up(&mut self) -> bool {
        let Some(ancestor) = self.parent.take() else { return false };
        let part = self.focus.clone();
        let focus = Tree::new(match ancestor.hole.clone() {
            Hole::Body(name) => TreeNode::Lambda(name, part),
            Hole::Apply(Side::First, other) => TreeNode::Apply(part, other),
            Hole::Apply(Side::Second, other) => TreeNode::Apply(other, part),
            Hole::Cell(Side::First, other) => TreeNode::Cell(part, other),
            Hole::Cell(Side::Second, other) => TreeNode::Cell(other, part),
        });
        *self = Self { focus, reach: ancestor.reach, parent: ancestor.parent.clone() };
        true
    }

    pub fn is_at_root(&self) -> bool {
        self.parent.is_none()
    }

    /// The whole tree.
    pub fn root(&self) -> Tree {
        let mut zipper = self.clone();
        while zipper.up() {}
        zipper.focus
    }

    /// Whether a binder of `name` is around the focus.
    pub fn binds(&self, name: NameId) -> bool {
        let mut ancestors =
            self.ancestors().take_while(|ancestor| ancestor.binders & bit(name) != 0);
        ancestors.any(|ancestor| matches!(ancestor.hole, Hole::Body(bound) if bound == name))
    }

    fn ancestors(&self) -> impl Iterator<Item = &Ancestor> {
        std::iter::successors(self.parent.as_deref(), |ancestor| ancestor.parent.as_deref())
    }

    /// The way from the root to the focus.
    pub fn sides(&self) -> Vec<Side> {
        let side = |ancestor: &Ancestor| match ancestor.hole {
            Hole::Body(_) => Side::First,
            Hole::Apply(side, _) | Hole::Cell(side, _) => side,
        };
        let mut sides: Vec<_> = self.ancestors().map(side).collect();
        sides.reverse();
        sides
    }

    /// The size of the whole tree.
    pub fn size(&self) -> u64 {
        self.outside().0.saturating_add(self.focus.size())
    }

    /// The same for trees that are the same up to names, and are held at the same place.
    pub fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one((self.outside(), self.focus.size(), self.focus.shape()))
    }

    fn outside(&self) -> (u64, u32) {
        self.parent.as_ref().map_or((0, 0), |ancestor| (ancestor.nodes, ancestor.shape))
    }
}

impl std::fmt::Debug for Zipper {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Zipper({} nodes)", self.size())
    }
}

impl Drop for Ancestor {
    /// Without recursion.
    fn drop(&mut self) {
        while let Some(mut ancestor) = self.parent.take().and_then(Arc::into_inner) {
            self.parent = ancestor.parent.take();
        }
    }
}
