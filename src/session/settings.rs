//! The choices that decide a result.

use super::Dialect;
use crate::engine::Strategy;
use crate::machine::read_back::decode::Encoding;
use crate::trace::Detail;
use crate::{Limits, Notation, Renaming, Style, Target};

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
    /// As [`Options::machine_code`](crate::Options::machine_code).
    pub machine_code: bool,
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
    /// The language of the input, for a front that lets the user choose it.
    pub(crate) syntax: Option<Dialect>,
    /// How much a trace shows.
    pub(crate) detail: Detail,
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
            machine_code: true,
            limits: Limits::default(),
            max_size: Style::default().max_size,
            notation: None,
            ascii: false,
            canonical: false,
            encoding: None,
            syntax: None,
            detail: Detail::default(),
        }
    }
}
