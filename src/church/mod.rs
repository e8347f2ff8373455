//! The Church encodings that Scheme and FL compile to, and reading them back.
//!
//! The machine is loaded with a compiled term under [`OPTIONS`], and [`evaluate`] runs it and
//! reads its value back.

pub(crate) mod code;
mod components;
pub(crate) mod decode;
pub(crate) mod depth;
pub(crate) mod encoding;
mod fault;
pub(crate) mod numerals;
mod read_back;
pub(crate) mod recursion;
mod value;

pub(crate) use fault::explain;
pub(crate) use read_back::evaluate;

use crate::machine::{Options, Renaming, Strategy, Target};

/// Both translations are to the call-by-value λ-calculus, where an abstraction is a result.
pub(crate) const OPTIONS: Options =
    Options { strategy: Strategy::Value, target: Target::WeakHead, renaming: Renaming::Needed };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Scheme,
    Fl,
}
