//! Recipes: walks that recur, worked out once.
//!
//! A walk asks the same questions each time that it goes down a function: which variables does this
//! operand want, in what order, and is this their last use? A recipe has the answers. It takes the
//! operands, builds only the remainders that are left at the end, and counts the steps of the walk.
//!
//! `draft` takes the steps with stand-ins for the operands, `layout` makes a recipe of what is left,
//! `book` keeps it, and `follow` carries it out. It belongs to the *root*: the node at which the walk
//! begins, beneath any remainders.

mod book;
mod draft;
mod follow;
mod layout;

pub(in crate::machine) use book::Book;
pub(super) use book::Open;

use super::tally::BetaSteps;
use crate::machine::graph::{Binder, More, NodeId, VarSet};

/// A place for a node while a recipe is followed.
type Register = u8;
type Registers = [NodeId; 1 << Register::BITS];

/// The nodes of the code that a recipe finds in its first registers. They are kept apart from it, so
/// that closures of one function can share it.
type Constants = [NodeId; 4];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Recipe {
    /// The remainders around the root, from the outermost in.
    remainders: Box<[Input]>,
    /// The operands that it takes from the stack.
    operands: Box<[Input]>,
    /// Whether it ends for lack of another, so that a longer recipe would do better if one waits.
    wants_more: bool,
    more_constants: Box<[(Register, NodeId)]>,
    builds: Box<[Build]>,
    pushes: Box<[Use]>,
    /// The inputs that β2 discards.
    unused: Box<[Register]>,
    /// What is evaluated next.
    head: Use,
    /// A binder to put around that, and what the abstraction's set has beside its body's.
    abstraction: Option<(Binder, VarSet)>,
    steps: BetaSteps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Input {
    binder: Binder,
    /// The variables that would be captured if they were free in it.
    forbidden: VarSet,
    into: Register,
}

/// `(λbinder.body)operand`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Build {
    binder: Binder,
    body: Use,
    operand: Use,
    into: Register,
}

/// A reference to the node in a register. The first use of one that is no constant takes over the
/// register's own, and any other needs one more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Use {
    register: Register,
    more: More,
}
