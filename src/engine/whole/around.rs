//! The part of a term that is near a place, so that showing a step of a vast term is cheap.

use super::place::Place;
use super::reduction::Reduction;
use super::zipper::Zipper;
use crate::Term;
use crate::engine::tree::{Reach, Side, Tree, TreeNode};

impl Reduction {
    /// A few times `nodes` nodes of [`Self::folded`] around `place`, or all if it shows no more than
    /// `nodes`. A definition named `…` stands for each part that is left out. Also returns the place
    /// in that term, and whether its top was cut off.
    pub(crate) fn around(&self, place: &Place, nodes: usize) -> (Term, Place, bool) {
        let (sides, own) = (place.sides(), self.zipper.sides());
        let cut = sides.len().saturating_sub(nodes);
        let shared = own.iter().zip(&sides[..cut]).take_while(|(a, b)| a == b).count();
        let mut zipper = self.zipper.clone();
        for _ in shared..own.len() {
            zipper.up();
        }
        let part = |tree, &side| Tree::part(tree, side).unwrap_or(tree);
        let top = sides[shared..cut].iter().fold(&zipper.focus, part).clone();

        let mut names = self.names.clone();
        let name = names.plain("…");
        // In the tail of a list it must be a list, and in a pure term it must be pure.
        let gap = if top.is_pure() {
            TreeNode::Lambda(name, Tree::new(TreeNode::Variable(name)))
        } else {
            TreeNode::Cell(Tree::new(TreeNode::Empty), Tree::new(TreeNode::Empty))
        };
        let gap = Tree::new(TreeNode::Folded(name, Tree::new(gap)));

        let mut zipper = Zipper::new(top, Reach::Full);
        for &side in &sides[cut..] {
            zipper.down(side);
        }
        zipper.focus = prune(&zipper.focus, nodes, &gap).0;
        // The nearest siblings get their room first.
        let mut room = 3 * nodes;
        for &side in sides[cut..].iter().rev() {
            zipper.up();
            let other = if side == Side::First { Side::Second } else { Side::First };
            if zipper.focus.part(other).is_some() {
                zipper.down(other);
                let (pruned, used) = prune(&zipper.focus, room.min(nodes), &gap);
                (zipper.focus, room) = (pruned, room.saturating_sub(used));
                zipper.up();
            }
        }
        (zipper.focus.folded_term(&names), Place(sides[cut..].to_vec()), cut > 0)
    }
}

/// The top levels of `tree`, up to about `room` nodes, with `gap` for the rest; and their number.
fn prune(tree: &Tree, room: usize, gap: &Tree) -> (Tree, usize) {
    let shown_parts = |tree| Tree::parts(tree).filter(|_| tree.folded_name().is_none());
    // Breadth first. The first `opened` nodes have their parts in the list, in the same order.
    let (mut nodes, mut opened) = (vec![tree], 0);
    while opened < nodes.len() && nodes.len() <= room {
        nodes.extend(shown_parts(nodes[opened]).map(|(_, part, _)| part));
        opened += 1;
    }
    let mut built = std::collections::VecDeque::new();
    for (at, &node) in nodes.iter().enumerate().rev() {
        let mut part = || built.pop_front().unwrap_or_else(|| gap.clone());
        let pruned = match *node.shown() {
            TreeNode::Lambda(..) | TreeNode::Apply(..) | TreeNode::Cell(..) if at >= opened => {
                gap.clone()
            }
            TreeNode::Lambda(name, _) => Tree::new(TreeNode::Lambda(name, part())),
            TreeNode::Apply(..) | TreeNode::Cell(..) => {
                let (second, first) = (part(), part());
                let join = if node.node().is_list() { TreeNode::Cell } else { TreeNode::Apply };
                Tree::new(join(first, second))
            }
            _ => node.clone(),
        };
        built.push_back(pruned);
    }
    (built.pop_back().unwrap_or_else(|| gap.clone()), nodes.len())
}
