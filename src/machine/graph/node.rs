//! The paper's node types.

use slotmap::new_key_type;

use super::{Binder, NodeId, Stamp};
use crate::term::{Builtin, NameId};

/// An `i64` that keeps a slot aligned to four bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(crate) struct Small(pub i64);

new_key_type! {
    /// Belongs to one node, and dies with it.
    pub(crate) struct BigId;
}

/// How far a node is known to be reduced, so that no walk goes through it twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Form {
    Unknown,
    /// An application in weak head normal form: it waits on a variable or on another operand.
    Weak,
    /// A recursive function `(?)λf.λx.E`, which is unfolded for each use and never overwritten.
    Recursive,
    Normal,
}

/// The top of an expression. It owns one reference to each node that it names. `words` has its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Node {
    /// `:`
    Application {
        form: Form,
        stamp: Stamp,
        operator: NodeId,
        operand: NodeId,
        visits: u32,
    },
    /// `λx`
    Abstraction {
        form: Form,
        stamp: Stamp,
        body: NodeId,
        visits: u32,
        binder: Binder,
    },
    /// `(λx.E)A` as β3, β4 or γ1 left it: the unfinished part of an ordinary β step.
    Remainder {
        stamp: Stamp,
        body: NodeId,
        operand: NodeId,
        binder: Binder,
    },
    Variable(Binder),
    /// `@`
    Indirection(NodeId),
    /// `{z/x}`. `new` is the variable node for z.
    Renaming {
        body: NodeId,
        new: NodeId,
        old: Binder,
    },
    /// `,`
    Cell {
        form: Form,
        head: NodeId,
        tail: NodeId,
    },
    /// `[]`
    Empty,
    /// `#`
    Integer(Small),
    /// `#`, beyond 64 bits.
    Big(BigId),
    /// `?`, `^`, `~`, `&` and the special variables.
    Builtin(Builtin),
    /// A variable whose name no abstraction has. Nothing can capture it, so it is in no set.
    Free(NameId),
    /// See [`crate::term::Token::Fault`].
    Fault(NameId),
    /// Not an expression: a dead node, in the chain of slots that wait to be used again.
    Vacant(NodeId),
}

impl Node {
    pub fn application(operator: NodeId, operand: NodeId) -> Self {
        Self::Application { form: Form::Unknown, stamp: Stamp::NONE, operator, operand, visits: 0 }
    }

    pub fn abstraction(binder: Binder, body: NodeId) -> Self {
        Self::Abstraction { form: Form::Unknown, stamp: Stamp::NONE, body, visits: 0, binder }
    }

    pub fn remainder(binder: Binder, body: NodeId, operand: NodeId) -> Self {
        Self::Remainder { stamp: Stamp::NONE, body, operand, binder }
    }

    pub fn cell(head: NodeId, tail: NodeId) -> Self {
        Self::Cell { form: Form::Unknown, head, tail }
    }

    pub fn form(self) -> Form {
        match self {
            Self::Application { form, .. }
            | Self::Abstraction { form, .. }
            | Self::Cell { form, .. } => form,
            _ => Form::Unknown,
        }
    }

    #[inline(always)]
    pub fn with_form(mut self, new: Form) -> Self {
        if let Self::Application { form, .. } | Self::Abstraction { form, .. } = &mut self {
            *form = new;
        }
        self
    }

    pub fn is_list(self) -> bool {
        matches!(self, Self::Cell { .. } | Self::Empty)
    }

    /// The nodes that it refers to, first and second.
    #[inline]
    pub fn children(mut self) -> [Option<NodeId>; 2] {
        self.children_mut().map(Option::<&mut _>::copied)
    }

    #[inline(always)]
    pub(super) fn move_children(&mut self, to: impl Fn(NodeId) -> NodeId) {
        let [first, second] = self.children_mut();
        first.into_iter().chain(second).for_each(|child| *child = to(*child));
    }

    #[inline]
    pub(super) fn children_mut(&mut self) -> [Option<&mut NodeId>; 2] {
        match self {
            Self::Application { operator: first, operand: second, .. }
            | Self::Remainder { body: first, operand: second, .. }
            | Self::Renaming { body: first, new: second, .. }
            | Self::Cell { head: first, tail: second, .. } => [Some(first), Some(second)],
            Self::Abstraction { body: only, .. } | Self::Indirection(only) => [Some(only), None],
            _ => [None, None],
        }
    }
}

/// One of a node's [`Node::children`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Child {
    First,
    Second,
}
