//! The binders that a β step would make capture a variable, and the α conversion that comes first.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::tree::{Free, Tree, TreeNode, TreePiece, Visit, Vocabulary, Walk, assemble};
use crate::term::NameId;

/// The binders λy in the E of `(λx.E)A` that have an x beneath them, where y is free in A.
#[derive(Clone, Debug)]
pub(crate) struct Capture {
    x: NameId,
    body: Tree,
    operand: Tree,
    /// Each binder, and its offset in the body. Never empty, and in order of offsets.
    pub binders: Vec<(NameId, u64)>,
}

impl Capture {
    /// None if `redex` can be contracted as it is.
    pub fn find(redex: &Tree) -> Option<Self> {
        let TreeNode::Apply(function, operand) = redex.node() else { return None };
        let &TreeNode::Lambda(x, ref body) = function.node() else { return None };
        if operand.free() == Free::NONE {
            return None;
        }
        // The binders around the walk that have had no x beneath them yet.
        let (mut open, mut binders) = (Vec::new(), Vec::new());
        let mut walk = Walk::new(body);
        while let Some(visit) = walk.next() {
            let Visit::Part(tree, offset) = visit else {
                open.pop();
                continue;
            };
            match *tree.shown() {
                _ if !tree.free().may_have(x) => {}
                TreeNode::Variable(name) if name == x => binders.append(&mut open),
                TreeNode::Lambda(name, _) if name != x => {
                    open.push((name, offset));
                    walk.enter(tree, offset);
                }
                TreeNode::Apply(..) | TreeNode::Cell(..) => walk.enter(tree, offset),
                _ => {}
            }
        }
        let (mut known, mut is_in_operand) = (FxHashMap::default(), operand.mentioner());
        binders.retain(|&(y, _)| *known.entry(y).or_insert_with(|| is_in_operand(y)));
        (!binders.is_empty()).then(|| Self {
            x,
            body: body.clone(),
            operand: operand.clone(),
            binders,
        })
    }

    /// The old and the new name of the binders, each name once.
    pub fn new_names(&self, names: &mut Vocabulary) -> Vec<(NameId, NameId)> {
        let (mut taken, mut walk) = (FxHashSet::from_iter([self.x]), Walk::new(&self.body));
        let affected = self.affected();
        while let Some((tree, _)) = walk.next_part() {
            if tree.free().may_meet(affected) {
                if let TreeNode::Lambda(name, _) = tree.node() {
                    taken.insert(*name);
                }
                walk.enter(tree, 0);
            }
        }
        let mut done = FxHashSet::default();
        let olds = self.binders.iter().map(|&(y, _)| y).filter(|&y| done.insert(y));
        let (mut is_in_body, mut is_in_operand) = (self.body.mentioner(), self.operand.mentioner());
        let mut is_taken = |z| !taken.insert(z) || is_in_body(z) || is_in_operand(z);
        // Names that differ only in their number go on from one another, in linear time.
        let mut last = FxHashMap::default();
        let rename = |y| {
            let old = names.name(y).clone();
            let stem =
                (old.text.trim_end_matches(|it: char| it.is_ascii_digit()).to_owned(), old.mark);
            let from = last.entry(stem).or_insert(old);
            let z = names.fresh(from, &mut is_taken);
            from.clone_from(names.name(z));
            (y, z)
        };
        olds.map(rename).collect()
    }

    /// The names that only a part with something to rename can have free.
    fn affected(&self) -> Free {
        self.binders.iter().fold(Free::of(self.x), |free, &(y, _)| free | Free::of(y))
    }

    /// The redex with the binders renamed.
    pub fn avoid(&self, renamed: &[(NameId, NameId)]) -> Tree {
        let (renamed, affected) =
            (renamed.iter().copied().collect::<FxHashMap<_, _>>(), self.affected());
        let mut binders = self.binders.iter().peekable();
        // What each name in scope is called now, and what each open binder has hidden.
        let (mut scope, mut hidden) = (FxHashMap::default(), Vec::new());
        let (mut pieces, mut walk) =
            (vec![TreePiece::Apply, TreePiece::Lambda(self.x)], Walk::new(&self.body));
        while let Some(visit) = walk.next() {
            let (tree, offset) = match visit {
                Visit::Part(tree, offset) => (tree, offset),
                Visit::Unbind(name) => {
                    scope.insert(name, hidden.pop().flatten().unwrap_or(name));
                    continue;
                }
            };
            let new = |name| scope.get(&name).copied().filter(|&new| new != name);
            let piece = match *tree.shown() {
                _ if !tree.free().may_meet(affected) => TreePiece::Whole(tree.clone()),
                TreeNode::Variable(y) if let Some(z) = new(y) => {
                    TreePiece::leaf(TreeNode::Variable(z))
                }
                // The binder hid this name, so it has been shown spelled out, and stays so.
                TreeNode::Folded(y, ref body) if new(y).is_some() => TreePiece::Whole(body.clone()),
                TreeNode::Lambda(y, _) => {
                    let z = binders.next_if(|it| it.1 == offset).map_or(y, |_| renamed[&y]);
                    hidden.push(scope.insert(y, z));
                    TreePiece::Lambda(z)
                }
                TreeNode::Apply(..) => TreePiece::Apply,
                TreeNode::Cell(..) => TreePiece::Cell,
                _ => TreePiece::Whole(tree.clone()),
            };
            if !matches!(piece, TreePiece::Whole(_)) {
                walk.enter(tree, offset);
            }
            pieces.push(piece);
        }
        pieces.push(TreePiece::Whole(self.operand.clone()));
        assemble(pieces)
    }
}

/// `redex`, with any binder renamed that would capture.
pub(crate) fn without_capture(redex: &Tree, names: &mut Vocabulary) -> Tree {
    Capture::find(redex).map_or_else(|| redex.clone(), |it| it.avoid(&it.new_names(names)))
}
