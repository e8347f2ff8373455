//! Why a soup or a population cannot be made.

/// Why a soup or a population cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A collision needs two members, and there are only this many.
    #[error("a soup needs at least 2 members, and this has {0}")]
    TooFewMembers(usize),
    /// There would be more than 10⁸ members.
    #[error("a soup can have at most 100,000,000 members")]
    TooManyMembers,
    /// A member could not be reduced to normal form, for this reason.
    #[error("a member needs a normal form: {0}")]
    NoNormalForm(String),
    /// A choice is out of its range.
    #[error("{name} {reason}")]
    Invalid {
        /// What the choice is called.
        name: &'static str,
        /// The rest of the sentence.
        reason: String,
    },
    /// A generator found only this many terms.
    #[error("these parameters do not give that many distinct terms: {0} were found")]
    Exhausted(usize),
    /// A text is not a checkpoint, for this reason.
    #[error("this is not the checkpoint of a soup: {0}")]
    BadCheckpoint(String),
    /// The caller asked to stop.
    #[error("interrupted")]
    Interrupted,
}

impl Error {
    /// Says that the choice `name` is invalid, unless it `is_valid`.
    pub(super) fn unless(is_valid: bool, name: &'static str, reason: &str) -> Result<(), Self> {
        if is_valid { Ok(()) } else { Err(Self::Invalid { name, reason: reason.into() }) }
    }

    pub(super) fn unless_chance(name: &'static str, chance: f64) -> Result<(), Self> {
        Self::unless((0.0..=1.0).contains(&chance), name, "must be from 0 to 1")
    }
}
