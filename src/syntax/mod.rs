//! From text to terms.

mod decode;
mod diagnostic;
mod lines;
pub(crate) mod nesting;
mod normalize;
mod source;

pub(crate) use diagnostic::{Cause, escape, quote};
pub(crate) use lines::Lines;
pub(crate) use public::*;

pub mod public {
    pub use super::diagnostic::Diagnostic;
    pub use super::source::Source;
}
