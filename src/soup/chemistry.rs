//! The choices that decide what a collision does.

use super::Error;
use super::population::MAX_MEMBERS;
use crate::Term;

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
}

/// A way for two members to react: their product is the normal form of `((term)A)B`.
#[derive(Clone, Debug)]
pub struct Law {
    pub(super) term: Term,
    pub(super) weight: f64,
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
        }
    }
}

impl Chemistry {
    pub(super) fn check(&self) -> Result<(), Error> {
        Error::unless_chance("copies", self.copies)?;
        self.capacity.map_or(Ok(()), check_capacity)?;
        let weights = || self.laws.iter().map(|law| law.weight);
        let are_valid = weights().all(|weight| weight >= 0.0) && weights().sum::<f64>().is_normal();
        let reason = "must be finite, not negative, and not all 0";
        Error::unless(self.laws.is_empty() || are_valid, "weights", reason)
    }
}

pub(super) fn check_capacity(capacity: usize) -> Result<(), Error> {
    let reason = "must be from 2 to 100,000,000 members";
    Error::unless((2..=MAX_MEMBERS).contains(&capacity), "capacity", reason)
}
