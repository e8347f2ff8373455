//! The Church encodings that Scheme and FL compile to.

pub(crate) mod code;
mod components;
pub(crate) mod depth;
pub(crate) mod encoding;
pub(crate) mod numerals;
pub(crate) mod recursion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Scheme,
    Fl,
}
