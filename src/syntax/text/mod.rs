//! Text as people save it, and what is said about places in it.

mod decode;
mod diagnostic;
#[cfg(feature = "cli")]
mod lines;
mod normalize;
mod quote;
mod source;

pub(crate) use diagnostic::Cause;
pub use diagnostic::Diagnostic;
#[cfg(feature = "cli")]
pub(crate) use lines::Lines;
#[cfg(feature = "cli")]
pub(crate) use quote::{clip, is_safe};
pub(crate) use quote::{escape, quote};
pub use source::Source;
