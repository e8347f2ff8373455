//! Expressions as trees that never change, so that a copy is a pointer.
//!
//! Each node knows its size, its free variables and where its redexes are. So finding a redex, and
//! the occurrences of its variable, takes time in proportion to the way to them.

mod compare;
mod convert;
mod free;
mod node;
mod reach;
mod rule;
mod vocabulary;
mod walk;

pub(super) use convert::{Folding, load, term_of};
pub(super) use free::Free;
pub(super) use node::{Node, Piece, Side, Tree, assemble};
pub(super) use reach::{Order, Reach};
pub(crate) use rule::Rule;
pub(super) use vocabulary::Vocabulary;
pub(super) use walk::{Visit, Walk};
