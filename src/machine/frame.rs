//! The stack of single steps.

use crate::machine::graph::{Child, NodeId};

/// From the bottom: the path from the root to the focus, and then chores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StackFrame {
    /// An ancestor of the focus, and what the way down is to it.
    Path(Role, NodeId),
    /// Work that the last step left, and that comes out of turn.
    Chore(Chore, NodeId),
}

/// What a child is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Operator,
    /// The operand of a built-in function.
    Operand,
    /// An operand that is reduced by value.
    Argument,
    /// An abstraction as the operand of `^`, `~` or `nil`, which γ2 may yet make a list.
    List,
    /// The body of an abstraction whose head is wanted.
    HeadBody,
    /// The body of an abstraction being normalised.
    Body,
    /// A child of an application or cell being normalised.
    First,
    Second,
    /// A remainder that is the body of a redex, and so takes a step first.
    Inner,
}

impl Role {
    pub fn child(self) -> Child {
        match self {
            Self::Operator | Self::HeadBody | Self::Body | Self::First | Self::Inner => {
                Child::First
            }
            Self::Operand | Self::Argument | Self::List | Self::Second => Child::Second,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chore {
    /// A new remainder, which takes β2 or β1 if it can, so that no dead operand is kept.
    Trivial,
    /// A renaming node, which is finished before the next β step.
    Rename,
    /// A node whose children have been renamed, and whose set follows from theirs.
    Refresh,
    /// A remainder that a renaming opened into `:` and `λx`, to be made one node again.
    Rejoin,
    /// A redex whose abstraction γ2 has made a list, so that γ1 comes next.
    Distribute,
}
