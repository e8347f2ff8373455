//! Whether one pure term reduces to another, by the standardisation theorem: any β steps can be
//! put in an order that takes some at the head first, and then only steps within the parts. So
//! there is one sequence to try for each part, and not a tree of choices.

use super::search::{Finding, Search};
use crate::Stop;
use crate::engine::Strategy;
use crate::engine::tree::{Reach, Tree, TreeNode, Vocabulary};
use crate::term::NameId;

/// How deep the search recurses.
const DEEPEST: usize = 200;

#[derive(Clone, Copy)]
struct SearchGoal<'a> {
    /// With the names that the steps so far have added.
    names: &'a Vocabulary,
    /// The most steps at any one head.
    length: u64,
    depth: usize,
}

impl Search<'_> {
    pub fn in_standard_order(&mut self, from: &Tree, to: &Tree) -> Finding {
        let (names, mut answer) = (self.names.clone(), Err(Stop::StepLimit));
        // Ever longer sequences, so that an endless one does not starve those after it.
        for length in [8, 64, 512, 4096, u64::MAX] {
            let goal = SearchGoal { names: &names, length, depth: 0 };
            answer = answer.or_else(|_| self.standard(from, to, &mut Vec::new(), goal));
        }
        answer
    }

    /// `scope` pairs the binders around the two terms.
    fn standard(
        &mut self,
        from: &Tree,
        to: &Tree,
        scope: &mut Vec<[NameId; 2]>,
        goal: SearchGoal,
    ) -> Finding {
        let mut answer = self.within_parts(from, to, scope, goal);
        if answer == Ok(true) || !from.has(Reach::WeakHead) {
            return answer;
        }
        self.spend(20)?;
        let mut reduction = Self::reduction(from, goal.names, Strategy::Name);
        for _ in 0..goal.length {
            // A step within the operator is one of those within the parts.
            let is_at_top = reduction.is_at_top();
            if !self.step(&mut reduction)? {
                return answer;
            } else if is_at_top {
                let goal = SearchGoal { names: reduction.names(), ..goal };
                match self.within_parts(&reduction.tree(), to, scope, goal) {
                    Ok(true) => return Ok(true),
                    other => answer = answer.and(other),
                }
            }
        }
        Err(Stop::StepLimit)
    }

    fn within_parts<'t>(
        &mut self,
        mut from: &'t Tree,
        mut to: &'t Tree,
        scope: &mut Vec<[NameId; 2]>,
        goal: SearchGoal,
    ) -> Finding {
        if goal.depth > DEEPEST {
            return Err(Stop::StepLimit);
        }
        let (outer, goal) = (scope.len(), SearchGoal { depth: goal.depth + 1, ..goal });
        let mut operators = Ok(true);
        let last = loop {
            if let Err(stop) = self.spend(1) {
                break Err(stop);
            }
            match (from.node(), to.node()) {
                (&TreeNode::Variable(x), &TreeNode::Variable(y)) => {
                    let binders = scope.iter().rfind(|it| it[0] == x || it[1] == y);
                    break Ok(binders.map_or(x == y, |&it| it == [x, y]));
                }
                (TreeNode::Lambda(x, a), TreeNode::Lambda(y, b)) => {
                    scope.push([*x, *y]);
                    (from, to) = (a, b);
                }
                (TreeNode::Apply(f, a), TreeNode::Apply(g, b)) => {
                    match self.standard(f, g, scope, goal) {
                        Ok(false) => break Ok(false),
                        other => operators = operators.and(other),
                    }
                    (from, to) = (a, b);
                }
                _ => break Ok(false),
            }
            if from.has(Reach::WeakHead) {
                break self.standard(from, to, scope, goal);
            }
        };
        scope.truncate(outer);
        if last == Ok(false) { last } else { operators.and(last) }
    }
}
