//! The notations that terms are read in.

/// A notation that terms are read in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The paper's Simple Reduction Language: `λf.(f)(f)[a, 1]`.
    #[default]
    Srl,
    /// The paper's relaxed form: `λf.f : f : [a, 1]`.
    Colon,
    /// The conventional notation of the pure calculus: `\f x.f (f x)`.
    Lambda,
    /// Binary lambda calculus: `0000011100111010`.
    Blc,
    /// The blackboard's, where each letter is a variable: `λfx.f(fx)`.
    Compact,
    /// De Bruijn's indices, from 1: `λλ2 (2 1)`.
    DeBruijn,
    /// What [`Self::Lambda`] is in a file of derivations: `\f x -> f (f x)`. Only that chooses it.
    #[doc(hidden)]
    Elsa,
}

impl Syntax {
    /// Whether it lacks lists, integers, built-in functions and SRL's prelude.
    pub(crate) fn is_pure(self) -> bool {
        !matches!(self, Self::Srl | Self::Colon)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Srl => "srl",
            Self::Colon => "colon",
            Self::Lambda | Self::Elsa => "lambda",
            Self::Blc => "blc",
            Self::Compact => "compact",
            Self::DeBruijn => "debruijn",
        }
    }
}
