//! Where a strategy looks for redexes, and which it takes first.

use super::node::{Side, Tree, TreeNode};
use super::rule::WholeRule;
use super::walk::Walk;
use crate::term::Builtin;

/// The parts of an expression whose redexes count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// All of it.
    Full,
    /// All that is outside every λ.
    Weak,
    /// The head, under any leading binders.
    Head,
    /// The head, unless the expression is an abstraction.
    WeakHead,
    /// All of it, for η redexes alone.
    Eta,
}

/// Which of two redexes goes first, if one holds the other. Otherwise it is the one on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Outermost,
    Innermost,
}

/// A tree has a mark for each reach that holds a redex, and these.
const CONSTANT: u8 = 1 << 5;
const FOLDED: u8 = 1 << 6;

impl Reach {
    const ALL: [Self; 5] = [Self::Full, Self::Weak, Self::Head, Self::WeakHead, Self::Eta];

    fn mark(self) -> u8 {
        1 << self as u8
    }

    /// The rule that `node` is a redex of, if it counts.
    fn rule(self, node: &TreeNode) -> Option<WholeRule> {
        match (self, node) {
            (Self::Eta, _) => node.eta().map(|_| WholeRule::Eta),
            (Self::Weak | Self::WeakHead, TreeNode::Lambda(..)) => None,
            _ => node.rule(),
        }
    }

    /// How far this reaches into a part of `node`.
    pub fn within(self, node: &TreeNode, side: Side) -> Option<Self> {
        match (self, node, side) {
            (Self::Full | Self::Eta, ..) | (Self::Head, TreeNode::Lambda(..), _) => Some(self),
            (_, TreeNode::Apply(operator, operand), Side::Second) => {
                self.within_operand(operator.node(), operand.node())
            }
            (Self::Weak, TreeNode::Apply(..) | TreeNode::Cell(..), _) => Some(self),
            (_, TreeNode::Apply(..), _) => Some(Self::WeakHead),
            _ => None,
        }
    }

    /// A built-in function that looks at its operand makes that a part of the head.
    fn within_operand(self, operator: &TreeNode, operand: &TreeNode) -> Option<Self> {
        let operation = match *operator {
            TreeNode::Builtin(operation) => Some(operation),
            _ => operator.partial().map(|(operation, _)| operation),
        };
        match (operation, operand) {
            // γ2 may yet make it a list.
            (Some(Builtin::Head | Builtin::Tail | Builtin::Nil), TreeNode::Lambda(..)) => {
                Some(Self::Head)
            }
            _ if self == Self::Weak => Some(self),
            (None | Some(Builtin::Cons | Builtin::Fix), _) => None,
            _ => Some(Self::WeakHead),
        }
    }
}

impl TreeNode {
    pub(super) fn marks(&self) -> u8 {
        let parts = [Side::First, Side::Second].into_iter().zip(self.children());
        let mut marks = match self {
            Self::Folded(_, body) => return body.marks() | FOLDED,
            Self::Variable(_) => return 0,
            Self::Empty | Self::Integer(_) | Self::Builtin(_) | Self::Fault(_) => return CONSTANT,
            Self::Cell(..) => CONSTANT,
            Self::Lambda(..) | Self::Apply(..) => 0,
        };
        for reach in Reach::ALL {
            let has = |(side, part): (_, Option<&Tree>)| {
                part.zip(reach.within(self, side)).is_some_and(|(part, reach)| part.has(reach))
            };
            if parts.clone().any(has) || reach.rule(self).is_some() {
                marks |= reach.mark();
            }
        }
        let inherited = self.children().into_iter().flatten().map(Tree::marks);
        inherited.fold(marks, |marks, part| marks | part & (CONSTANT | FOLDED))
    }
}

impl Tree {
    /// Whether it has a redex within `reach`.
    pub fn has(&self, reach: Reach) -> bool {
        self.marks() & reach.mark() != 0
    }

    /// Whether it has only variables, abstractions and applications.
    pub fn is_pure(&self) -> bool {
        self.marks() & CONSTANT == 0
    }

    pub(super) fn has_folded(&self) -> bool {
        self.marks() & FOLDED != 0
    }

    /// The rule and the offset of the redex that goes first.
    pub fn first_redex(&self, mut reach: Reach, order: Order) -> Option<(WholeRule, u64)> {
        let (mut tree, mut offset) = (self, 0_u64);
        loop {
            let rule = reach.rule(tree.node());
            let is_call = matches!(rule, Some(WholeRule::Beta | WholeRule::Gamma1));
            let inner = tree.parts().find_map(|(side, part, start)| {
                // As an operand, `(?)E` is a value: unfolding it would never end.
                let is_value = is_call && part.node().is_recursion();
                let reach = reach.within(tree.node(), side)?;
                (part.has(reach) && !is_value).then_some((part, reach, start))
            });
            match inner {
                Some((part, within, start)) if rule.is_none() || order == Order::Innermost => {
                    (tree, reach, offset) = (part, within, offset.saturating_add(start));
                }
                _ => return rule.map(|rule| (rule, offset)),
            }
        }
    }

    /// Every redex with its rule and offset, leftmost and outermost first.
    pub fn redexes(&self, with_eta: bool) -> impl Iterator<Item = (WholeRule, &Self, u64)> {
        let reaches = if with_eta { &[Reach::Full, Reach::Eta][..] } else { &[Reach::Full] };
        let mut walk = Walk::new(self);
        std::iter::from_fn(move || {
            loop {
                let (tree, offset) = walk.next_part()?;
                if reaches.iter().any(|&reach| tree.has(reach)) {
                    walk.enter(tree, offset);
                    if let Some(rule) = reaches.iter().find_map(|reach| reach.rule(tree.node())) {
                        return Some((rule, tree, offset));
                    }
                }
            }
        })
    }
}
