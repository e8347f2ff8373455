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

pub(crate) use convert::{Folding, load, load_bare, term_of};
pub(crate) use free::Free;
pub(crate) use node::{Side, Tree, TreeNode, TreePiece, assemble};
pub(crate) use reach::{Order, Reach};
pub(crate) use rule::WholeRule;
pub(crate) use vocabulary::Vocabulary;
pub(crate) use walk::{Visit, Walk};
