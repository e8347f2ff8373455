//! A pure program as a filter: it is applied to its input as a lazy list, and its result is the list
//! that it writes. The encodings are those of Tromp's binary lambda calculus.

mod encoding;
mod filter;
mod input;
mod list;
pub(crate) mod packed;

pub(crate) use encoding::Unit;
pub(crate) use filter::Filter;
