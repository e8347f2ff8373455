//! The choices that decide a result.

use super::Dialect;
use crate::church::{self, Encoding};
use crate::textbook::Strategy;
use crate::{Limits, Notation, Options, Renaming, Style, Target};

/// The choices that decide a result. `None` leaves one to the language of the expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The definitions that a [`Session`](super::Session) starts with.
    pub prelude: Prelude,
    /// How FL runs: by its own rules, unless another setting asks for a λ-term.
    pub semantics: Option<Semantics>,
    /// Normal order, but call by value for Scheme and FL.
    pub strategy: Option<Strategy>,
    /// The normal form, but the value for Scheme and FL.
    pub target: Option<Target>,
    /// When β3 renames.
    pub renaming: Renaming,
    /// When to give up.
    pub limits: Limits,
    /// The most nodes in a result. `None` lifts the limit.
    pub max_size: Option<u64>,
    /// The notation of a result: that of the input, or the value for Scheme and FL.
    pub notation: Option<Notation>,
    /// As [`Style::ascii`].
    pub ascii: bool,
    /// As [`Style::canonical`].
    pub canonical: bool,
    /// The type to read a Church-encoded result back as.
    pub(crate) encoding: Option<Encoding>,
}

/// The definitions that are there before any is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prelude {
    /// Functions on lists and integers, for SRL and the colon notation.
    #[default]
    Standard,
    /// None at all.
    None,
}

/// How FL runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Semantics {
    /// By reductions on the FL program itself.
    Operational,
    /// By its translation to the λ-calculus, on the machine.
    Translation,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            prelude: Prelude::default(),
            semantics: None,
            strategy: None,
            target: None,
            renaming: Renaming::default(),
            limits: Limits::default(),
            max_size: Style::default().max_size,
            notation: None,
            ascii: false,
            canonical: false,
            encoding: None,
        }
    }
}

impl Settings {
    /// Whether the result of Scheme or FL is to be its λ-term, and not the value that it encodes.
    pub(super) fn wants_term(&self) -> bool {
        self.notation.is_some() || self.target.is_some() || self.encoding.is_some()
    }

    /// Whether FL runs on the machine.
    pub(super) fn translates(&self) -> bool {
        self.semantics.map_or(self.wants_term(), |chosen| chosen == Semantics::Translation)
    }

    /// What the user chose, and otherwise what suits `dialect`.
    pub(crate) fn options(&self, dialect: Dialect) -> Options {
        let usual = dialect.language().map_or_else(Options::default, |_| church::OPTIONS);
        let strategy = self.strategy.map_or(usual.strategy, |chosen| match chosen {
            Strategy::Normal | Strategy::Name => crate::Strategy::Normal,
            Strategy::Value | Strategy::Applicative => crate::Strategy::Value,
        });
        let target = if self.encoding.is_some() {
            Target::Normal
        } else {
            self.target.unwrap_or(usual.target)
        };
        Options { strategy, target, renaming: self.renaming }
    }

    /// What the user chose, and otherwise the notation `usual`.
    pub(crate) fn style(&self, usual: Notation) -> Style {
        let Self { ascii, canonical, max_size, .. } = *self;
        Style { notation: self.notation.unwrap_or(usual), ascii, canonical, max_size }
    }
}
