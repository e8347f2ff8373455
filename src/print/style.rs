//! How a term is to be written.

use std::fmt;

/// A way of writing terms. Each reads back as the same term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The paper's: `λf.λx.(f)(f)x`.
    #[default]
    Srl,
    /// The paper's relaxed form: `λf.λx.f : f : x`.
    Colon,
    /// The conventional one, for pure terms: `λf.λx.f (f x)`.
    Lambda,
    /// Indices from 1, for pure terms: `λλ2 (2 1)`.
    DeBruijn,
    /// Binary lambda calculus, for closed pure terms: `0000011100111010`.
    Blc,
    /// Elsa's, for files of derivations: `\f x -> f (f x)`. Only this crate can ask for it.
    #[doc(hidden)]
    #[non_exhaustive]
    Elsa,
}

impl Notation {
    /// Whether it lacks lists, integers and built-in functions.
    pub(crate) fn is_pure(self) -> bool {
        !matches!(self, Self::Srl | Self::Colon)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Srl => "srl",
            Self::Colon => "colon",
            Self::Lambda | Self::Elsa => "lambda",
            Self::DeBruijn => "debruijn",
            Self::Blc => "blc",
        })
    }
}

/// How a term is to be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The default is SRL.
    pub notation: Notation,
    /// Write `\` for `λ`.
    pub ascii: bool,
    /// Name binders `x1`, `x2`, … in textual order, so that terms that are equal up to bound names
    /// are written alike. Otherwise binders keep their names where they can.
    pub canonical: bool,
    /// The most nodes to write: a small graph can stand for a huge tree. The default is 10⁸.
    pub max_size: Option<u64>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            notation: Notation::Srl,
            ascii: false,
            canonical: false,
            max_size: Some(100_000_000),
        }
    }
}

/// Why a term cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// It has more nodes than [`Style::max_size`].
    #[error("the term has more than {0} nodes")]
    TooLarge(u64),
    /// The notation lacks something that the term has, which the text names.
    #[error("{0} notation cannot express {1}")]
    Inexpressible(Notation, String),
}
