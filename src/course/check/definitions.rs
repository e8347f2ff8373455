//! The definitions of a file, and terms with them spelled out or put back.

use rustc_hash::FxHashMap;

use crate::engine::tree::{Tree, TreeNode, TreePiece, Visit, Vocabulary, Walk, assemble};
use crate::term::NameId;

/// Each is closed, and spelled out.
#[derive(Clone, Debug, Default)]
pub(in crate::course) struct FileDefinitions {
    bodies: FxHashMap<NameId, Tree>,
    by_shape: FxHashMap<u32, Vec<NameId>>,
}

impl FileDefinitions {
    pub fn get(&self, name: NameId) -> Option<&Tree> {
        self.bodies.get(&name)
    }

    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.bodies.keys().copied()
    }

    pub fn add(&mut self, name: NameId, body: Tree) {
        self.by_shape.entry(body.shape()).or_default().push(name);
        self.bodies.insert(name, body);
    }

    /// `tree` with each defined name that no binder hides replaced by its definition.
    pub fn spell_out(&self, tree: &Tree) -> Tree {
        replace(tree, |part, is_bound| match *part.node() {
            TreeNode::Variable(name) if !is_bound(name) => self.get(name).cloned(),
            _ => None,
        })
    }

    /// `tree` with a name for each part that is written exactly as its definition is.
    pub fn fold(&self, tree: &Tree, names: &Vocabulary) -> Tree {
        replace(tree, |part, is_bound| {
            let mut alike = self.like(part, names).filter(|_| part.size() > 1);
            let name =
                alike.find(|&it| !is_bound(it) && self.bodies[&it].is_exactly(part, names))?;
            Some(Tree::new(TreeNode::Variable(name)))
        })
    }

    /// The names of the definitions that are `tree` up to bound names.
    pub fn like(&self, tree: &Tree, names: &Vocabulary) -> impl Iterator<Item = NameId> {
        let candidates = self.by_shape.get(&tree.shape()).into_iter().flatten().copied();
        candidates.filter(|name| self.bodies[name].is_like(tree, names))
    }
}

/// The free variables of `tree` in textual order, with repeats.
pub(in crate::course) fn free_variables(tree: &Tree) -> Vec<NameId> {
    let mut free = Vec::new();
    replace(tree, |part, is_bound| {
        if let TreeNode::Variable(name) = *part.node() {
            free.extend((!is_bound(name)).then_some(name));
        }
        None
    });
    free
}

/// Replaces each outermost part for which `with` has something. It is told what is bound there.
fn replace(
    tree: &Tree,
    mut with: impl FnMut(&Tree, &dyn Fn(NameId) -> bool) -> Option<Tree>,
) -> Tree {
    let (mut walk, mut pieces) = (Walk::new(tree), Vec::new());
    let mut binders = FxHashMap::<NameId, usize>::default();
    while let Some(visit) = walk.next() {
        let part = match visit {
            Visit::Part(part, _) => part,
            Visit::Unbind(name) => {
                *binders.entry(name).or_default() -= 1;
                continue;
            }
        };
        if let Some(other) = with(part, &|name| binders.get(&name).is_some_and(|&open| open > 0)) {
            pieces.push(TreePiece::Whole(other));
            continue;
        }
        pieces.push(match *part.node() {
            TreeNode::Lambda(name, _) => {
                *binders.entry(name).or_default() += 1;
                TreePiece::Lambda(name)
            }
            TreeNode::Apply(..) => TreePiece::Apply,
            TreeNode::Cell(..) => TreePiece::Cell,
            _ => TreePiece::Whole(part.clone()),
        });
        walk.enter(part, 0);
    }
    assemble(pieces)
}
