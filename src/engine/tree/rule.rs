//! The whole steps by name, and the redex of each.

use super::node::{Side, Tree, TreeNode};
use crate::term::Builtin;

/// One application of a rule is one whole step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum WholeRule {
    /// `(λx.E)A` becomes E with A in place of x
    Beta,
    /// `λx.(E)x → E`, if x is not free in E
    Eta,
    /// `([E₁, …, Eₙ])F → [(E₁)F, …, (Eₙ)F]`
    Gamma1,
    /// `λx.[E₁, …, Eₙ] → [λx.E₁, …, λx.Eₙ]`
    Gamma2,
    /// `(?)E → (E)(?)E`
    Fix,
    /// `((&)A)B` becomes a list cell
    Cons,
    /// `(^)[A, …] → A`
    Head,
    /// `(~)[A, B, …] → [B, …]`
    Tail,
    /// `(nil)L` becomes a truth value
    Nil,
    /// `+`, `-`, `*`, `/`, `zero`, `eq` and `lt`, on integers
    Arith,
}

impl WholeRule {
    /// Every rule.
    pub const ALL: &[Self] = &[
        Self::Beta,
        Self::Eta,
        Self::Gamma1,
        Self::Gamma2,
        Self::Fix,
        Self::Cons,
        Self::Head,
        Self::Tail,
        Self::Nil,
        Self::Arith,
    ];

    /// Its name in statistics and traces, such as `beta`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Beta => "beta",
            Self::Eta => "eta",
            _ => self.small().map_or("", crate::Rule::name),
        }
    }

    /// The machine's rule of the same name. It has none for β and η.
    pub fn small(self) -> Option<crate::Rule> {
        Some(match self {
            Self::Beta | Self::Eta => return None,
            Self::Gamma1 => crate::Rule::Gamma1,
            Self::Gamma2 => crate::Rule::Gamma2,
            Self::Fix => crate::Rule::Fix,
            Self::Cons => crate::Rule::Cons,
            Self::Head => crate::Rule::Head,
            Self::Tail => crate::Rule::Tail,
            Self::Nil => crate::Rule::Nil,
            Self::Arith => crate::Rule::Arith,
        })
    }
}

impl TreeNode {
    /// The rule that this is a redex of, η apart.
    pub fn rule(&self) -> Option<WholeRule> {
        let (operator, operand) = match self {
            Self::Apply(operator, operand) => (operator.node(), operand.node()),
            Self::Lambda(_, body) => return body.node().is_list().then_some(WholeRule::Gamma2),
            _ => return None,
        };
        Some(match (operator, operand) {
            (Self::Lambda(..), _) => WholeRule::Beta,
            (Self::Cell(..) | Self::Empty, _) => WholeRule::Gamma1,
            (Self::Builtin(Builtin::Fix), _) => WholeRule::Fix,
            (Self::Builtin(Builtin::Head), Self::Cell(..)) => WholeRule::Head,
            (Self::Builtin(Builtin::Tail), Self::Cell(..)) => WholeRule::Tail,
            (Self::Builtin(Builtin::Nil), Self::Cell(..) | Self::Empty) => WholeRule::Nil,
            (Self::Builtin(Builtin::Zero), Self::Integer(_)) => WholeRule::Arith,
            _ => match (operator.partial()?, operand) {
                ((Builtin::Cons, _), _) => WholeRule::Cons,
                ((Builtin::Divide, _), Self::Integer(divisor)) if divisor.is_zero() => return None,
                ((_, Self::Integer(_)), Self::Integer(_)) => WholeRule::Arith,
                _ => return None,
            },
        })
    }

    /// The parts of `(op)A`, where op takes two operands.
    pub(super) fn partial(&self) -> Option<(Builtin, &Self)> {
        let Self::Apply(operator, left) = self else { return None };
        match *operator.node() {
            Self::Builtin(operation) if operation.is_binary() => Some((operation, left.node())),
            _ => None,
        }
    }

    /// The E of an η redex `λx.(E)x`.
    pub fn eta(&self) -> Option<&Tree> {
        let Self::Lambda(x, body) = self else { return None };
        let Self::Apply(e, operand) = body.node() else { return None };
        (matches!(operand.node(), Self::Variable(name) if name == x) && !e.has_free(*x))
            .then_some(e)
    }

    pub fn is_application(&self) -> bool {
        matches!(self, Self::Apply(..))
    }

    /// Whether it is `(?)E`.
    pub fn is_recursion(&self) -> bool {
        self.rule() == Some(WholeRule::Fix)
    }
}

impl Tree {
    /// The way to a folded part that hides the shape of this redex of `rule`.
    pub fn folded_part(&self, rule: WholeRule) -> Option<Vec<Side>> {
        let side = match rule {
            WholeRule::Head | WholeRule::Tail | WholeRule::Nil => Side::Second,
            _ => Side::First,
        };
        let (mut part, mut cells) = (self.part(side)?, 0);
        while part.folded_name().is_none() {
            match (rule, part.node()) {
                (WholeRule::Gamma1 | WholeRule::Gamma2, TreeNode::Cell(_, tail)) => part = tail,
                _ => return None,
            }
            cells += 1;
        }
        Some([side].into_iter().chain(std::iter::repeat_n(Side::Second, cells)).collect())
    }
}
