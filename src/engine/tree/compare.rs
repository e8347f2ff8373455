//! Trees up to the names of their bound variables.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::node::{Tree, TreeNode};
use super::vocabulary::Vocabulary;
use super::walk::{Visit, Walk};
use crate::term::{Builtin, Name, NameId};

/// A node without the name of a bound variable.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Nameless<'t> {
    /// The number of binders around its own.
    Bound(usize),
    Free(&'t Name),
    Lambda,
    Apply,
    Cell,
    Empty,
    Integer(&'t IBig),
    Builtin(Builtin),
}

impl Tree {
    /// Its nodes in prefix order, spelled out.
    pub fn nameless<'t>(&'t self, names: &'t Vocabulary) -> impl Iterator<Item = Nameless<'t>> {
        let mut levels = FxHashMap::<NameId, Option<usize>>::default();
        let (mut walk, mut hidden) = (Walk::new(self), Vec::new());
        std::iter::from_fn(move || {
            let tree = loop {
                match walk.next()? {
                    Visit::Part(tree, _) => break tree,
                    Visit::Unbind(name) => drop(levels.insert(name, hidden.pop()?)),
                }
            };
            walk.enter(tree, 0);
            Some(match tree.node() {
                TreeNode::Variable(name) if let Some(&Some(level)) = levels.get(name) => {
                    Nameless::Bound(level)
                }
                TreeNode::Variable(name) | TreeNode::Fault(name) | TreeNode::Folded(name, _) => {
                    Nameless::Free(names.name(*name))
                }
                TreeNode::Lambda(name, _) => {
                    hidden.push(levels.insert(*name, Some(hidden.len())).flatten());
                    Nameless::Lambda
                }
                TreeNode::Apply(..) => Nameless::Apply,
                TreeNode::Cell(..) => Nameless::Cell,
                TreeNode::Empty => Nameless::Empty,
                TreeNode::Integer(value) => Nameless::Integer(value),
                TreeNode::Builtin(builtin) => Nameless::Builtin(*builtin),
            })
        })
    }

    /// Whether the two are the same up to bound names.
    pub fn is_like(&self, other: &Self, names: &Vocabulary) -> bool {
        (self.size(), self.shape()) == (other.size(), other.shape())
            && self.nameless(names).eq(other.nameless(names))
    }

    /// Whether the two are the same, bound names and all.
    pub fn is_exactly(&self, other: &Self, names: &Vocabulary) -> bool {
        (self.size(), self.shape()) == (other.size(), other.shape())
            && self.first_difference(other, names, true).is_none()
    }

    /// The first two parts whose tops differ. Bound names count if `is_exact`.
    pub fn first_difference<'t>(
        &'t self,
        other: &'t Self,
        names: &'t Vocabulary,
        is_exact: bool,
    ) -> Option<[&'t Self; 2]> {
        let tops = |tree: &'t Self| {
            tree.subterms().zip(tree.nameless(names)).map(|(part, top)| match *part.node() {
                TreeNode::Lambda(name, _) if is_exact => (part, (top, Some(name))),
                _ => (part, (top, None)),
            })
        };
        tops(self).zip(tops(other)).find(|(a, b)| a.1 != b.1).map(|(a, b)| [a.0, b.0])
    }

    /// The number that it is the Church numeral of.
    pub fn numeral(&self) -> Option<u64> {
        let is = |tree: &Self, name| matches!(tree.node(), TreeNode::Variable(it) if it == name);
        let TreeNode::Lambda(f, body) = self.node() else { return None };
        let TreeNode::Lambda(x, body) = body.node() else { return None };
        let (mut rest, mut count) = (body, 0);
        while let TreeNode::Apply(operator, operand) = rest.node()
            && f != x
            && is(operator, f)
        {
            (rest, count) = (operand, count + 1);
        }
        is(rest, x).then_some(count)
    }
}
