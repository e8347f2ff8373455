//! Lets a node say which recipes to try on it, and lets a recipe rely on code.
//!
//! A node that recipes rely on is *watched*. Should one change in place, every recipe is forgotten.
//! That is rare: it takes a reduction under the binder of a function that is called often.

use super::{Binder, Form, Node, NodeId, NodeTag, RawGraph, VarSet};

/// A number on an application, an abstraction or a remainder.
///
/// Most are *hints*: nodes that look alike have the same one, and nothing relies on it. A *serial*
/// belongs to one watched node and dies with it. So it proves that this node is alive, and with it
/// all the watched ones beneath it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Stamp(pub u16);

impl Stamp {
    pub const NONE: Self = Self(0);
    /// No node has these two, so recipes stop at them: to let the pass take a step, and for lack of fuel.
    pub const STUCK: Self = Self(14);
    pub const SPENT: Self = Self(15);
    /// How many there are.
    pub const COUNT: usize = 3 << 13;
    /// Those below this are the tags of the nodes that have no room for a stamp.
    const FIRST_HINT: u16 = 16;
    const FIRST_SERIAL: u16 = 1 << 13;

    pub fn is_serial(self) -> bool {
        self.0 >= Self::FIRST_SERIAL
    }

    /// The hint for a node with this set, whose first child has the stamp `inner`.
    #[inline]
    pub fn hint(tag: NodeTag, binder: Binder, free: VarSet, inner: Self) -> Self {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let top = u64::from(binder.word()) << 32 | u64::from(inner.0) << 8 | tag as u64;
        Self(((mix(mix(0, top), free.0) >> 51) as u16).max(Self::FIRST_HINT))
    }
}

/// The nodes that have been given a serial, some of which have died since.
#[derive(Clone, Debug, Default)]
pub(super) struct Serials {
    nodes: Vec<NodeId>,
    were_forgotten: bool,
}

impl Node {
    #[inline(always)]
    pub fn stamp(self) -> Stamp {
        match self {
            Self::Application { stamp, .. }
            | Self::Abstraction { stamp, .. }
            | Self::Remainder { stamp, .. } => stamp,
            _ => Stamp(self.tag() as u16),
        }
    }
}

impl RawGraph {
    pub fn watch(&mut self, id: NodeId) {
        self.arena[id].references.set_watched(true);
    }

    /// The node's stamp. If it has none, it gets a hint.
    #[inline]
    pub fn stamp(&mut self, id: NodeId) -> Stamp {
        let stamp = self.node(id).stamp();
        if stamp == Stamp::NONE { self.give_hint(id, 12) } else { stamp }
    }

    /// It looks at first children, at most `depth` deep.
    fn give_hint(&mut self, id: NodeId, depth: u32) -> Stamp {
        let node = self.node(id);
        let (binder, first, depth) = match node {
            _ if node.stamp() != Stamp::NONE || depth == 0 => return node.stamp(),
            Node::Remainder { binder, body, .. } | Node::Abstraction { binder, body, .. } => {
                (binder, body, depth - 1)
            }
            Node::Application { operator, .. } => (Binder::default(), operator, depth / 4),
            _ => return node.stamp(),
        };
        let (inner, spare) = (self.give_hint(first, depth), self.spare());
        let stamp = Stamp::hint(node.tag(), binder.outside(spare), self.free(id) - spare, inner);
        self.set_stamp(id, stamp);
        stamp
    }

    #[inline]
    fn set_stamp(&mut self, id: NodeId, new: Stamp) {
        if let Node::Application { stamp, .. }
        | Node::Abstraction { stamp, .. }
        | Node::Remainder { stamp, .. } = &mut self.arena[id].node
        {
            *stamp = new;
        }
    }

    /// Counts a visit to the code beneath any remainders at `top`. At `often` visits, that gets a serial.
    #[inline]
    pub fn visit(&mut self, top: NodeId, often: u32) {
        let mut id = top;
        while let Node::Remainder { body, .. } = self.node(id) {
            id = body;
        }
        // A part of the loaded term will not die soon, as most closures do.
        let worth = if self.is_original(id) { 16 } else { 1 };
        match &mut self.arena[id].node {
            Node::Application { form: Form::Unknown, .. } if id == top => {}
            Node::Application { visits, .. } | Node::Abstraction { visits, .. } => {
                *visits = visits.saturating_add(worth);
                if *visits >= often {
                    self.give_serial(id);
                }
            }
            _ => {}
        }
    }

    /// Gives one to an application or an abstraction, unless it has one or none is left.
    pub fn give_serial(&mut self, id: NodeId) {
        if let Node::Application { stamp, .. } | Node::Abstraction { stamp, .. } = self.node(id)
            && !stamp.is_serial()
            && let Some(serial) = self.next_serial()
        {
            // A watched node does not move, so it can be found again.
            self.watch(id);
            self.set_stamp(id, serial);
            self.serials.nodes.push(id);
        }
    }

    #[inline]
    pub fn next_serial(&self) -> Option<Stamp> {
        let next = usize::from(Stamp::FIRST_SERIAL) + self.serials.nodes.len();
        u16::try_from(next).ok().filter(|_| next < Stamp::COUNT).map(Stamp)
    }

    #[cold]
    pub fn forget_serials(&mut self) {
        // A slot may hold another node by now, which then loses no more than a hint.
        while let Some(id) = self.serials.nodes.pop() {
            self.set_stamp(id, Stamp::NONE);
            if let Node::Application { visits, .. } | Node::Abstraction { visits, .. } =
                &mut self.arena[id].node
            {
                *visits = 0;
            }
        }
        self.serials.were_forgotten = true;
    }

    /// Whether every recipe must be forgotten, for something since this was last asked.
    #[inline]
    pub fn take_forgotten(&mut self) -> bool {
        std::mem::take(&mut self.serials.were_forgotten)
    }

    /// Call it when the node changes in place.
    #[inline(always)]
    pub fn disturb(&mut self, id: NodeId) {
        if self.arena[id].references.is_watched() {
            self.forget_serials();
            self.arena[id].references.set_watched(false);
        }
    }
}
