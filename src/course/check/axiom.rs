//! The paper's β axioms as it states them. The machine prefers β2, and renames only if it must,
//! but a person may use any axiom that fits.

use crate::Rule as Small;
use crate::engine::tree::{Node, Rule, Tree, Vocabulary};
use crate::engine::whole::{Contractor, without_capture};
use crate::term::NameId;

fn redex(x: NameId, body: &Tree, operand: &Tree) -> Tree {
    Tree::new(Node::Apply(Tree::new(Node::Lambda(x, body.clone())), operand.clone()))
}

/// What `axiom` makes of `tree`, which is a redex of `rule`, if it fits.
pub(super) fn apply(
    axiom: Small,
    (rule, tree): (Rule, &Tree),
    contractor: &mut Contractor,
    names: &mut Vocabulary,
) -> Option<Tree> {
    if rule.small() == Some(axiom) {
        return contractor.contract(tree, rule, names).ok();
    }
    let Node::Apply(function, operand) = tree.node() else { return None };
    let &Node::Lambda(x, ref body) = function.node() else { return None };
    match (axiom, body.node()) {
        // (λx.x)E → E
        (Small::Beta1, &Node::Variable(name)) if name == x => Some(operand.clone()),
        // (λx.E₁)E₂ → E₁, if x is not free in E₁
        (Small::Beta2, _) if !body.has_free(x) => Some(body.clone()),
        // (λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂
        (Small::Beta3, &Node::Lambda(y, ref e1)) if y != x && !operand.mentions(y) => {
            Some(Tree::new(Node::Lambda(y, redex(x, e1, operand))))
        }
        (Small::Beta3, &Node::Lambda(y, ref e1)) => {
            let z = names.fresh(&names.name(y).clone(), |z| z == x || tree.mentions(z));
            // `(λy.E₁)z` means the same as `{z/y}E₁`.
            let renaming = without_capture(&redex(y, e1, &Tree::new(Node::Variable(z))), names);
            let renamed = contractor.contract(&renaming, Rule::Beta, names).ok()?;
            Some(Tree::new(Node::Lambda(z, redex(x, &renamed, operand))))
        }
        // (λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃
        (Small::Beta4, Node::Apply(e1, e2)) => {
            Some(Tree::new(Node::Apply(redex(x, e1, operand), redex(x, e2, operand))))
        }
        _ => None,
    }
}
