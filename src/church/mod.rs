//! Church encodings, and the Scheme and FL front ends that use them.
//!
//! A [`Session`] compiles a source to λ-terms. The machine is loaded with one under [`OPTIONS`],
//! and [`evaluate`] runs it and reads its value back. FL also runs by itself, on [`fl::Stepper`].

mod brackets;
mod code;
mod components;
mod encoding;
mod failure;
pub(crate) mod fl;
mod normal_form;
mod read_back;
mod recursion;
mod scheme;
mod session;
mod value;

pub(crate) use failure::Failure;
pub(crate) use normal_form::Encoding;
pub(crate) use read_back::evaluate;
pub(crate) use session::{Expression, Session};

use crate::machine::{Options, Renaming, Strategy, Target};

/// Both translations are to the call-by-value λ-calculus, where an abstraction is a result.
pub(crate) const OPTIONS: Options =
    Options { strategy: Strategy::Value, target: Target::WeakHead, renaming: Renaming::Needed };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Scheme,
    Fl,
}
