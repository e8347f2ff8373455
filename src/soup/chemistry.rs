//! The choices that decide what a collision does.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Error;
use super::population::MAX_MEMBERS;
use crate::Term;
use crate::session::words::Choice;

/// The choices that decide what a collision does. Start from the default, Fontana's level 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chemistry {
    /// The number of members from which each product replaces one. The default is the number at
    /// the start.
    pub capacity: Option<usize>,
    /// One is drawn for each collision. Without any, the product is that of `(A)B`.
    pub laws: Vec<Law>,
    /// The chance of keeping a product that equals A or B. The default is 1.
    pub copies: f64,
    /// Whether to reject `λx.x`.
    pub no_identity: bool,
    /// Whether to reject a product with a free variable.
    pub closed: bool,
    /// Regular expressions, one of which a product must match if there are any. They see its line
    /// in a snapshot, such as `\x1.(x1)x1`, and `λ` in one stands for that backslash.
    pub keep: Vec<String>,
    /// Regular expressions that a product must not match.
    pub reject: Vec<String>,
    /// The most steps in a collision. The default is 10⁴, and `None` lifts the limit.
    pub max_steps: Option<u64>,
    /// The most nodes in a product. The default is 10³, and `None` allows 10⁸.
    pub max_size: Option<u64>,
    /// How a collision is reduced, and whom its product replaces.
    pub rules: Rules,
    /// A collision of one's own, in place of the laws. A checkpoint does not hold it.
    pub react: Option<React>,
}

/// Whose collisions a soup has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rules {
    /// One law is drawn, the machine reduces it in normal order, and the product replaces anyone.
    #[default]
    Fontana,
    /// Modern-AlChemy's. Every law is reduced, by whole β steps in hybrid applicative order. There
    /// must be fewer than `max_steps`, and no term on the way larger than `max_size`. If all products
    /// pass they join, and as many members go, but neither parent.
    Modern,
}

type ReactFn = dyn Fn(&Term, &Term) -> Option<Vec<Term>> + Send + Sync + RefUnwindSafe;

/// A function that gives the products of two members. Each is reduced and filtered as usual, and
/// replaces a member. If it gives `None`, the soup stops as it was, with [`Error::Interrupted`].
#[derive(Clone)]
pub struct React {
    pub(super) function: Arc<ReactFn>,
    pub(super) remembers: bool,
}

impl React {
    /// If it `remembers`, the function is called only once for a pair of species, while both live.
    pub fn new(
        function: impl Fn(&Term, &Term) -> Option<Vec<Term>> + Send + Sync + RefUnwindSafe + 'static,
        remembers: bool,
    ) -> Self {
        Self { function: Arc::new(function), remembers }
    }
}

impl fmt::Debug for React {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("React").finish_non_exhaustive()
    }
}

/// A way for two members to react: their product is the normal form of `((term)A)B`.
#[derive(Clone, Debug)]
pub struct Law {
    pub(crate) term: Term,
    pub(crate) weight: f64,
}

impl Law {
    /// A law whose chance of being drawn is in proportion to `weight`.
    #[must_use]
    pub fn new(term: Term, weight: f64) -> Self {
        Self { term, weight }
    }

    /// One for each term. Without `weights`, all are equally likely.
    pub(crate) fn all(terms: Vec<Term>, weights: &[f64]) -> Result<Vec<Self>, Error> {
        let reason = format!("must have one number for each law, and so {}", terms.len());
        Error::unless(weights.is_empty() || weights.len() == terms.len(), "weights", &reason)?;
        let weights = weights.iter().copied().chain(std::iter::repeat(1.0));
        Ok(terms.into_iter().zip(weights).map(|(term, weight)| Self { term, weight }).collect())
    }
}

impl Default for Chemistry {
    fn default() -> Self {
        Self {
            capacity: None,
            laws: Vec::new(),
            copies: 1.0,
            no_identity: false,
            closed: false,
            keep: Vec::new(),
            reject: Vec::new(),
            max_steps: Some(10_000),
            max_size: Some(1000),
            rules: Rules::Fontana,
            react: None,
        }
    }
}

impl Chemistry {
    /// With the filters and limits that the program with these rules has by default.
    #[must_use]
    pub fn of(rules: Rules) -> Self {
        let mut chemistry = Self { rules, ..Self::default() };
        if rules == Rules::Modern {
            (chemistry.copies, chemistry.no_identity, chemistry.closed) = (0.0, true, true);
            (chemistry.max_steps, chemistry.max_size) = (Some(500), Some(500));
        }
        chemistry
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        Error::unless_chance("copies", self.copies)?;
        self.capacity.map_or(Ok(()), check_capacity)?;
        let reason = "takes the place of a law, so give only one of them";
        Error::unless(self.react.is_none() || self.laws.is_empty(), "react", reason)?;
        let fits = self.rules != Rules::Modern || self.max_size.is_some_and(|it| it <= 100_000);
        Error::unless(fits, "rules", "`modern` needs a limit on size, of at most 100,000")?;
        let weights = || self.laws.iter().map(|law| law.weight);
        let are_equal = weights().is_sorted() && weights().rev().is_sorted();
        let reason = "would have no effect, since the rules `modern` reduce every law";
        Error::unless(self.rules != Rules::Modern || are_equal, "weights", reason)?;
        let are_valid = weights().all(|weight| weight >= 0.0) && weights().sum::<f64>().is_normal();
        let reason = "must be finite, not negative, and not all 0";
        Error::unless(self.laws.is_empty() || are_valid, "weights", reason)
    }
}

pub(super) fn check_capacity(capacity: usize) -> Result<(), Error> {
    let reason = "must be from 2 to 100,000,000 members";
    Error::unless((2..=MAX_MEMBERS).contains(&capacity), "capacity", reason)
}

impl Choice for Rules {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Fontana, "fontana", "Normal order on the machine; the product replaces anyone"),
        (Self::Modern, "modern", "Modern-AlChemy's order, limits, filters and way of replacing"),
    ];
}
