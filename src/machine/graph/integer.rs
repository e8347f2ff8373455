//! Integers: in the node if they fit 64 bits, and in a table if not.

use std::borrow::Cow;

use dashu_int::{IBig, ops::BitTest};
use slotmap::SlotMap;

use super::node::{BigId, Small};
use super::{Node, NodeId, RawGraph};

#[derive(Clone, Debug, Default)]
pub(super) struct Bigs {
    values: SlotMap<BigId, IBig>,
    /// Their size, in slots, which counts towards the limit on nodes.
    weight: usize,
}

fn weight(value: &IBig) -> usize {
    value.bit_len() / 256
}

impl Bigs {
    pub fn weight(&self) -> usize {
        self.weight
    }

    pub fn is_unused(&self) -> bool {
        self.values.is_empty()
    }

    #[cold]
    pub fn remove(&mut self, id: BigId) {
        self.weight -= self.values.remove(id).map_or(0, |value| weight(&value));
    }
}

impl RawGraph {
    /// The node for `value`, which the caller must put in the graph.
    pub fn integer_node(&mut self, value: IBig) -> Node {
        if let Ok(small) = i64::try_from(&value) {
            return Node::Integer(Small(small));
        }
        self.bigs.weight += weight(&value);
        Node::Big(self.bigs.values.insert(value))
    }

    /// The value of a node, if it is an integer.
    pub fn integer(&self, id: NodeId) -> Option<Cow<'_, IBig>> {
        match self.node(id) {
            Node::Integer(Small(value)) => Some(Cow::Owned(value.into())),
            Node::Big(big) => self.bigs.values.get(big).map(Cow::Borrowed),
            _ => None,
        }
    }
}
