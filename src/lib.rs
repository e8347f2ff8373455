//! György Revesz's graph-reduction machine for the λ-calculus with lists.

#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod church;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod graph;
mod machine;
mod print;
mod syntax;
mod term;
#[cfg(feature = "cli")]
mod trace;

pub use machine::public::*;
pub use print::public::*;
pub use syntax::{Diagnostic, Expression, Program, Reading, Source, Syntax};
pub use term::Term;
