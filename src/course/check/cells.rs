//! A list cell whose tail is no list has no spelling of its own: it is written `((&)A)B`, like the
//! redex that makes it. So a step also holds if it does with every such redex read as a cell.

use super::file::Line;
use crate::engine::tree::{Reach, Side, Tree, TreeNode, Vocabulary, WholeRule};
use crate::engine::whole::Contractor;
use crate::term::Builtin;

/// The most nodes of a term that is read in this second way.
const LARGEST: u64 = 1 << 20;

impl Line {
    pub fn has_cons(&self) -> bool {
        let is_cons = |part: &Tree| matches!(part.node(), TreeNode::Builtin(Builtin::Cons));
        let tree = &self.spelled_out;
        !tree.is_pure() && tree.size() <= LARGEST && tree.subterms().any(is_cons)
    }

    pub fn with_cells(&self) -> Option<Self> {
        let cells = |tree| with_cells(tree, |tail| tail);
        (self.spelled_out.size() <= LARGEST).then(|| Self {
            written: cells(&self.written),
            spelled_out: cells(&self.spelled_out),
            span: self.span.clone(),
            places: [].into(),
        })
    }

    /// Whether it has no redex, but for what must be cells.
    pub fn is_normal(&self) -> bool {
        let is_cell = |(rule, redex, _): (_, &Tree, _)| {
            rule == WholeRule::Cons
                && redex.part(Side::Second).is_some_and(|it| !it.node().is_list())
        };
        !self.spelled_out.has(Reach::Full)
            || self.has_cons()
                && self.spelled_out.redexes(false).all(is_cell)
                && self.with_cells().is_some_and(|it| !it.spelled_out.has(Reach::Full))
    }
}

/// `tree` with a cell for each `((&)A)B`, and with what `finish` makes of the tail of each cell.
fn with_cells(tree: &Tree, mut finish: impl FnMut(Tree) -> Tree) -> Tree {
    let mut built = Vec::new();
    for part in tree.subterms().collect::<Vec<_>>().into_iter().rev() {
        let mut next = || built.pop().unwrap_or_else(|| part.clone());
        let rebuilt = match *part.node() {
            TreeNode::Lambda(name, _) => Tree::new(TreeNode::Lambda(name, next())),
            TreeNode::Cell(..) => Tree::new(TreeNode::Cell(next(), finish(next()))),
            TreeNode::Apply(..) => {
                let (operator, operand) = (next(), next());
                let is_cons = part.node().rule() == Some(WholeRule::Cons);
                Tree::new(match operator.part(Side::Second).filter(|_| is_cons) {
                    Some(head) => TreeNode::Cell(head.clone(), finish(operand)),
                    None => TreeNode::Apply(operator, operand),
                })
            }
            _ => part.clone(),
        };
        built.push(rebuilt);
    }
    built.pop().unwrap_or_else(|| tree.clone())
}

/// `tree` with cells. A γ step stops at the first redex that was no cell yet, so if `is_gamma`, it
/// is carried on down each list.
pub(super) fn settled(tree: &Tree, is_gamma: bool, names: &Vocabulary) -> Tree {
    let (mut contractor, mut names) = (Contractor::default(), names.clone());
    with_cells(tree, |tail| match tail.node().rule() {
        Some(rule @ (WholeRule::Gamma1 | WholeRule::Gamma2)) if is_gamma => {
            contractor.contract(&tail, rule, &mut names).unwrap_or(tail)
        }
        _ => tail,
    })
}
