//! Text as people save it, and what is said about places in it.

mod decode;
mod diagnostic;
#[cfg(feature = "cli")]
mod lines;
mod normalize;
mod source;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{Cause, escape, quote};
#[cfg(feature = "cli")]
pub(crate) use lines::Lines;
pub use source::Source;
