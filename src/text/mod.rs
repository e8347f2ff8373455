//! Text as people save it, and what is said about places in it.

pub(crate) mod brackets;
mod decode;
mod diagnostic;
pub(crate) mod integer;
pub(crate) mod letter;
mod lines;
pub(crate) mod nesting;
mod normalize;
mod quote;
mod source;

pub(crate) use diagnostic::Cause;
pub use diagnostic::Diagnostic;
pub(crate) use lines::Lines;
pub(crate) use quote::{clip, is_safe};
pub(crate) use quote::{escape, quote};
pub use source::Source;
