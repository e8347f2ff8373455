//! The paper's β axioms as it states them. The machine prefers β2, and renames only if it must,
//! but a person may use any axiom that fits.

use crate::Rule as Small;
use crate::engine::tree::{Tree, TreeNode, Vocabulary, WholeRule};
use crate::engine::whole::{Contractor, without_capture};
use crate::term::NameId;

fn redex(x: NameId, body: &Tree, operand: &Tree) -> Tree {
    Tree::new(TreeNode::Apply(Tree::new(TreeNode::Lambda(x, body.clone())), operand.clone()))
}

/// What `axiom` makes of `tree`, which is a redex of `rule`, if it fits.
pub(super) fn apply(
    axiom: Small,
    (rule, tree): (WholeRule, &Tree),
    contractor: &mut Contractor,
    names: &mut Vocabulary,
) -> Option<Tree> {
    if rule.small() == Some(axiom) {
        return contractor.contract(tree, rule, names).ok();
    }
    let TreeNode::Apply(function, operand) = tree.node() else { return None };
    let &TreeNode::Lambda(x, ref body) = function.node() else { return None };
    match (axiom, body.node()) {
        // (λx.x)E → E
        (Small::Beta1, &TreeNode::Variable(name)) if name == x => Some(operand.clone()),
        // (λx.E₁)E₂ → E₁, if x is not free in E₁
        (Small::Beta2, _) if !body.has_free(x) => Some(body.clone()),
        // (λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂
        (Small::Beta3, &TreeNode::Lambda(y, ref e1)) if y != x && !operand.mentions(y) => {
            Some(Tree::new(TreeNode::Lambda(y, redex(x, e1, operand))))
        }
        (Small::Beta3, &TreeNode::Lambda(y, ref e1)) => {
            let z = names.fresh(&names.name(y).clone(), |z| z == x || tree.mentions(z));
            // `(λy.E₁)z` means the same as `{z/y}E₁`.
            let renaming = without_capture(&redex(y, e1, &Tree::new(TreeNode::Variable(z))), names);
            let renamed = contractor.contract(&renaming, WholeRule::Beta, names).ok()?;
            Some(Tree::new(TreeNode::Lambda(z, redex(x, &renamed, operand))))
        }
        // (λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃
        (Small::Beta4, TreeNode::Apply(e1, e2)) => {
            Some(Tree::new(TreeNode::Apply(redex(x, e1, operand), redex(x, e2, operand))))
        }
        _ => None,
    }
}
