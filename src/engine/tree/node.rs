//! A tree, and what each of its nodes knows.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::{IBig, ops::BitTest};
use rustc_hash::FxHasher;

use super::free::Free;
use crate::term::{Builtin, NameId};

/// One of the parts of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    /// The operator, the body of an abstraction, or the head of a list.
    First,
    /// The operand, or the tail of a list.
    Second,
}

#[derive(Clone)]
pub(crate) struct Tree(Arc<Facts>);

struct Facts {
    node: TreeNode,
    size: u64,
    free: Free,
    shape: u32,
    marks: u8,
}

/// The top of an expression.
pub(crate) enum TreeNode {
    Variable(NameId),
    Lambda(NameId, Tree),
    Apply(Tree, Tree),
    Cell(Tree, Tree),
    Empty,
    Integer(Box<IBig>),
    Builtin(Builtin),
    Fault(NameId),
    /// A definition or a numeral that is shown by its name. It is no node of the expression. Its
    /// name counts as free in it, so that no step puts it under a binder of that name.
    Folded(NameId, Tree),
}

impl TreeNode {
    pub fn children(&self) -> [Option<&Tree>; 2] {
        match self {
            Self::Apply(first, second) | Self::Cell(first, second) => [Some(first), Some(second)],
            Self::Lambda(_, only) | Self::Folded(_, only) => [Some(only), None],
            _ => [None, None],
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::Cell(..) | Self::Empty)
    }
}

impl Tree {
    pub fn new(node: TreeNode) -> Self {
        let (mut size, mut free, mut hasher) = (1_u64, Free::NONE, FxHasher::default());
        std::mem::discriminant(&node).hash(&mut hasher);
        for child in node.children().into_iter().flatten() {
            (size, free) = (size.saturating_add(child.size()), free | child.free());
            hasher.write_u32(child.shape());
        }
        match &node {
            TreeNode::Variable(name) | TreeNode::Folded(name, _) => free = free | Free::of(*name),
            TreeNode::Lambda(name, _) => free = free.without(*name),
            TreeNode::Integer(value) => {
                value.hash(&mut hasher);
                size += value.bit_len() as u64 / 256;
            }
            _ => {}
        }
        let (size, shape) = match &node {
            TreeNode::Folded(_, body) => (body.size(), body.shape()),
            _ => (size, (hasher.finish() >> 32) as u32),
        };
        Self(Arc::new(Facts { marks: node.marks(), node, size, free, shape }))
    }

    /// Its top, as it is shown.
    pub fn shown(&self) -> &TreeNode {
        &self.0.node
    }

    /// Itself, or what it stands for if it is folded.
    pub fn unfolded(&self) -> &Self {
        let mut tree = self;
        while let TreeNode::Folded(_, body) = tree.shown() {
            tree = body;
        }
        tree
    }

    /// Its top, spelled out.
    pub fn node(&self) -> &TreeNode {
        self.unfolded().shown()
    }

    /// The name that it is shown by, if it is folded.
    pub fn folded_name(&self) -> Option<NameId> {
        if let TreeNode::Folded(name, _) = self.shown() { Some(*name) } else { None }
    }

    /// Its nodes when it is spelled out. A large integer counts as several.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    pub fn free(&self) -> Free {
        self.0.free
    }

    /// A hash that leaves out all names.
    pub fn shape(&self) -> u32 {
        self.0.shape
    }

    pub(super) fn marks(&self) -> u8 {
        self.0.marks
    }

    /// Each part, with the number of nodes that come before it in prefix order.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = (Side, &Self, u64)> {
        let [first, second] = self.node().children();
        let after_first = first.map_or(0, Self::size).saturating_add(1);
        let first = first.map(|part| (Side::First, part, 1));
        first.into_iter().chain(second.map(|part| (Side::Second, part, after_first)))
    }

    pub fn part(&self, side: Side) -> Option<&Self> {
        self.node().children()[side as usize]
    }

    /// The part that holds the node with `offset` nodes before it, and its offset there. None if
    /// that node is the top, or this is folded.
    pub fn toward(&self, offset: u64) -> Option<(Side, &Self, u64)> {
        let (side, part, start) = self.parts().rfind(|&(.., start)| start <= offset)?;
        self.folded_name().is_none().then_some((side, part, offset - start))
    }
}

/// Trees can be deep, and vast when written out.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tree({} nodes)", self.size())
    }
}

impl Drop for Facts {
    /// Takes the children of each dying node out first, so that dropping it does not recurse.
    fn drop(&mut self) {
        let take = |facts: &mut Self| std::mem::replace(&mut facts.node, TreeNode::Empty);
        let last_use = |Tree(facts)| Arc::into_inner(facts).map(|mut facts| take(&mut facts));
        let (mut next, mut waiting) = (Some(take(self)), Vec::new());
        while let Some(node) = next.take().or_else(|| waiting.pop()) {
            match node {
                TreeNode::Lambda(_, only) | TreeNode::Folded(_, only) => next = last_use(only),
                TreeNode::Apply(first, second) | TreeNode::Cell(first, second) => {
                    next = last_use(first);
                    waiting.extend(last_use(second).and_then(|second| next.replace(second)));
                }
                _ => {}
            }
        }
    }
}

/// A part of an expression in prefix order: a node whose children follow, or a finished tree.
#[derive(Clone, Debug)]
pub(crate) enum TreePiece {
    Lambda(NameId),
    Apply,
    Cell,
    Whole(Tree),
}

impl TreePiece {
    pub fn leaf(node: TreeNode) -> Self {
        Self::Whole(Tree::new(node))
    }
}

/// The tree that `pieces` spell. They must be one whole expression.
pub(crate) fn assemble(pieces: Vec<TreePiece>) -> Tree {
    let mut built = Vec::new();
    let last = |built: &mut Vec<Tree>| built.pop().expect("the pieces are a whole expression");
    for piece in pieces.into_iter().rev() {
        let tree = match piece {
            TreePiece::Lambda(name) => Tree::new(TreeNode::Lambda(name, last(&mut built))),
            TreePiece::Apply => Tree::new(TreeNode::Apply(last(&mut built), last(&mut built))),
            TreePiece::Cell => Tree::new(TreeNode::Cell(last(&mut built), last(&mut built))),
            TreePiece::Whole(tree) => tree,
        };
        built.push(tree);
    }
    last(&mut built)
}
