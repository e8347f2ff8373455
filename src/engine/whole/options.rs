//! The choices that decide which whole steps are taken, and what stays folded.

use crate::Target;
use crate::engine::Strategy;
use crate::engine::tree::{Order, Reach};

/// The choices that decide which whole steps are taken, and what stays folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WholeOptions {
    /// Which redex is next.
    pub strategy: Strategy,
    /// Stop as soon as the term has this form, even if the strategy would go on.
    pub target: Target,
    /// Go on from a β normal form with η steps, leftmost and outermost first.
    pub eta: bool,
    /// Keep a Church numeral that was written in digits folded, as a definition is. Set it only
    /// for a notation in which digits are no integer.
    pub fold_numerals: bool,
    /// Keep a definition that has free variables folded, as a closed one is. This is the default,
    /// but a derivation file cannot hold such a definition.
    pub fold_open_definitions: bool,
}

impl Default for WholeOptions {
    fn default() -> Self {
        Self {
            strategy: Strategy::Normal,
            target: Target::Normal,
            eta: false,
            fold_numerals: false,
            fold_open_definitions: true,
        }
    }
}

impl WholeOptions {
    pub fn of(strategy: Strategy) -> Self {
        Self { strategy, ..Self::default() }
    }

    pub fn order(self) -> Order {
        match self.strategy {
            Strategy::Normal | Strategy::Name => Order::Outermost,
            Strategy::Applicative | Strategy::Value => Order::Innermost,
        }
    }

    /// Where the next redex is looked for.
    pub fn reach(self) -> Reach {
        match self.strategy {
            // Its first steps are those at the head.
            Strategy::Normal => self.goal(),
            Strategy::Name => Reach::WeakHead,
            Strategy::Applicative => Reach::Full,
            Strategy::Value => Reach::Weak,
        }
    }

    /// Where a finished term has no redex.
    pub(super) fn goal(self) -> Reach {
        match self.target {
            Target::Normal => Reach::Full,
            Target::Head => Reach::Head,
            Target::WeakHead => Reach::WeakHead,
        }
    }
}
