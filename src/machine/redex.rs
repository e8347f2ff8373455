//! A step that has been chosen.

use super::Rule;
use crate::machine::graph::{Binder, Node, NodeId};
use crate::term::Builtin;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Redex {
    pub rule: Rule,
    /// Its top node, which the step overwrites; but for a recursive function, see `fix`.
    pub node: NodeId,
    pub(super) action: Action,
}

/// The parts of a redex, as the search found them.
#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Alpha(Alpha),
    Beta(Beta),
    Gamma1 {
        list: NodeId,
        operand: NodeId,
    },
    Gamma2 {
        binder: Binder,
        list: NodeId,
    },
    Fix,
    Cons([NodeId; 2]),
    /// The result exists already: a head, a tail or a truth value.
    Select(NodeId),
    Arithmetic(Builtin, [NodeId; 2]),
}

/// The parts of `{z/x}E`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Alpha {
    pub new: NodeId,
    pub old: Binder,
    pub body: NodeId,
}

/// The parts of `(λx.E)A`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beta {
    pub binder: Binder,
    pub body: NodeId,
    pub operand: NodeId,
}

impl Beta {
    pub fn remainder(self) -> Node {
        Node::remainder(self.binder, self.body, self.operand)
    }
}
