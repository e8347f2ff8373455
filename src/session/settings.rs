//! The choices that decide a result.

use super::Dialect;
use crate::engine::Strategy;
use crate::machine::read_back::{self, decode::Encoding};
use crate::{Limits, Notation, Options, Renaming, Style, Target};

/// The choices that decide a result. `None` leaves one to the language of the expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(clippy::struct_excessive_bools, reason = "each is a choice of its own")]
pub struct Settings {
    /// The definitions that a [`Session`](super::Session) starts with.
    pub prelude: Prelude,
    /// How FL runs: by its own rules, unless another setting asks for a λ-term.
    pub semantics: Option<Semantics>,
    /// Normal order, but call by value for Scheme and FL.
    pub strategy: Option<Strategy>,
    /// Small steps, unless the strategy has only whole ones.
    pub steps: Option<Steps>,
    /// Whether η steps follow the β normal form.
    pub eta: bool,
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
    /// Whether to look for input that is valid but probably not meant.
    pub warnings: bool,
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
    /// Those, and for the pure notations Church's booleans, numerals, pairs and lists.
    Church,
    /// None at all.
    None,
}

/// What counts as a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Steps {
    /// One of the paper's rules, on the shared graph.
    Small,
    /// An ordinary β step, on a tree.
    Whole,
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
            steps: None,
            eta: false,
            warnings: true,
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
        self.notation.is_some()
            || self.target.is_some()
            || self.encoding.is_some()
            || self.eta
            || self.takes_whole_steps()
    }

    pub(crate) fn takes_whole_steps(&self) -> bool {
        self.steps == Some(Steps::Whole)
            || matches!(self.strategy, Some(Strategy::Name | Strategy::Applicative))
    }

    /// The order of the whole steps, if they are what is taken.
    pub(crate) fn whole_steps(&self, dialect: Dialect) -> Option<Strategy> {
        let usual = dialect.language().map_or(Strategy::Normal, |_| Strategy::Value);
        self.takes_whole_steps().then(|| self.strategy.unwrap_or(usual))
    }

    /// Says which choices do not go together, if some do not.
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        let stops_early = self.target.is_some_and(|target| target != Target::Normal);
        Err(if self.takes_whole_steps() && self.steps == Some(Steps::Small) {
            "the strategies `name` and `applicative` take whole steps only"
        } else if self.eta && stops_early {
            "η steps go on from the normal form, and from no earlier form"
        } else if self.encoding.is_some() && self.target.is_some() {
            "a result is read back from its normal form, and from no other form"
        } else {
            return Ok(());
        })
    }

    /// Whether FL runs on the machine.
    pub(super) fn translates(&self) -> bool {
        self.semantics.map_or(self.wants_term(), |chosen| chosen == Semantics::Translation)
    }

    /// What the user chose, and otherwise what suits `dialect`.
    pub(crate) fn options(&self, dialect: Dialect) -> Options {
        let usual = dialect.language().map_or_else(Options::default, |_| read_back::OPTIONS);
        let strategy = self.strategy.map_or(usual.strategy, |chosen| match chosen {
            Strategy::Normal | Strategy::Name => crate::Strategy::Normal,
            Strategy::Value | Strategy::Applicative => crate::Strategy::Value,
        });
        let target = if self.encoding.is_some() || self.eta {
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
