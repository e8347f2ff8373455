//! Going through a tree in prefix order, without recursion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::free::Free;
use super::node::{Tree, TreeNode};
use crate::term::NameId;

pub(crate) enum Visit<'t> {
    /// An expression, and the number of nodes that come before it.
    Part(&'t Tree, u64),
    /// The end of an abstraction that was entered.
    Unbind(NameId),
}

/// It goes only into the parts that it is told to [`Self::enter`].
pub(crate) struct Walk<'t> {
    todo: Vec<Visit<'t>>,
}

impl<'t> Walk<'t> {
    pub fn new(tree: &'t Tree) -> Self {
        Self { todo: vec![Visit::Part(tree, 0)] }
    }

    pub fn next(&mut self) -> Option<Visit<'t>> {
        self.todo.pop()
    }

    /// For a caller that keeps no scope.
    pub fn next_part(&mut self) -> Option<(&'t Tree, u64)> {
        loop {
            if let Visit::Part(tree, offset) = self.next()? {
                return Some((tree, offset));
            }
        }
    }

    /// The parts of `tree`, spelled out, come next.
    pub fn enter(&mut self, tree: &'t Tree, offset: u64) {
        if let TreeNode::Lambda(name, _) = tree.node() {
            self.todo.push(Visit::Unbind(*name));
        }
        for (_, part, start) in tree.parts().rev() {
            self.todo.push(Visit::Part(part, offset.saturating_add(start)));
        }
    }
}

impl Tree {
    /// All its parts in prefix order, spelled out, itself first.
    pub fn subterms(&self) -> impl Iterator<Item = &Self> {
        let mut walk = Walk::new(self);
        std::iter::from_fn(move || {
            let (part, _) = walk.next_part()?;
            walk.enter(part, 0);
            Some(part)
        })
    }

    /// The part that has `offset` nodes before it, spelled out.
    pub fn at(&self, mut offset: u64) -> &Self {
        let mut tree = self.unfolded();
        while let Some((_, part, rest)) = tree.toward(offset) {
            (tree, offset) = (part.unfolded(), rest);
        }
        tree
    }

    /// Whether a binder of `name` around this would capture a variable, or hide a folded name.
    pub fn mentions(&self, name: NameId) -> bool {
        self.free().may_have(name) && (Free::is_exact(name) || self.search(name, true))
    }

    /// [`Self::mentions`] for many names. After a few searches, one walk answers for all the rest.
    pub fn mentioner(&self) -> impl FnMut(NameId) -> bool {
        let (mut searches, mut all) = (0, None);
        move |name| {
            searches += usize::from(!Free::is_exact(name) && self.free().may_have(name));
            if searches <= 8 {
                self.mentions(name)
            } else {
                all.get_or_insert_with(|| self.mentioned()).contains(&name)
            }
        }
    }

    fn mentioned(&self) -> FxHashSet<NameId> {
        let (mut all, mut walk) = (FxHashSet::default(), Walk::new(self));
        let mut binders = FxHashMap::<NameId, usize>::default();
        while let Some(visit) = walk.next() {
            match visit {
                Visit::Unbind(name) => *binders.entry(name).or_default() -= 1,
                Visit::Part(tree, _) if tree.free() == Free::NONE => {}
                Visit::Part(tree, _) => {
                    let is_free = |name: &NameId| binders.get(name).is_none_or(|&open| open == 0);
                    all.extend(tree.folded_name().filter(is_free));
                    match *tree.node() {
                        TreeNode::Variable(name) if is_free(&name) => _ = all.insert(name),
                        TreeNode::Lambda(name, _) => *binders.entry(name).or_default() += 1,
                        _ => {}
                    }
                    walk.enter(tree, 0);
                }
            }
        }
        all
    }

    /// Whether the variable `name` is free in it.
    pub fn has_free(&self, name: NameId) -> bool {
        self.free().may_have(name)
            && (Free::is_exact(name) && !self.has_folded() || self.search(name, false))
    }

    fn search(&self, wanted: NameId, counts_folded: bool) -> bool {
        let mut walk = Walk::new(self);
        while let Some((tree, offset)) = walk.next_part() {
            match tree.node() {
                _ if !tree.free().may_have(wanted) => {}
                _ if counts_folded && tree.folded_name() == Some(wanted) => return true,
                TreeNode::Variable(name) if *name == wanted => return true,
                TreeNode::Lambda(name, _) if *name == wanted => {}
                _ => walk.enter(tree, offset),
            }
        }
        false
    }
}
