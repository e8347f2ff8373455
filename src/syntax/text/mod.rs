//! Text as people save it, and what is said about places in it.

mod decode;
mod diagnostic;
mod lines;
mod normalize;
mod source;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{Cause, escape, quote};
pub(crate) use lines::Lines;
pub use source::Source;
