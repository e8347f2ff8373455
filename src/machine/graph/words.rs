//! The graph as words of memory, which is how a recipe reads and writes it.

use super::{Binder, Node, NodeId, RawGraph, VarSet, references::References};

/// The first byte of a [`Node`]: its variants, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[allow(dead_code, reason = "some are only read from nodes")]
pub(crate) enum NodeTag {
    Application,
    Abstraction,
    /// The last that has a stamp.
    Remainder,
    Variable,
    Indirection,
    Renaming,
    Cell,
    Empty,
    Integer,
    Big,
    Builtin,
    Free,
    Fault,
    Vacant,
}

/// A part of a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Tag,
    /// The form, or which built-in function it is.
    Form,
    Stamp,
    /// Those three together.
    Header,
    First,
    Second,
    /// The first and the second together, as an integer has them.
    Number,
    Binder,
    Set,
    /// It is zero for a node that is neither shared nor watched.
    References,
}

impl Field {
    /// What one reference adds to [`Self::References`].
    pub const REFERENCE: u16 = References::EACH;
    /// The bit of it that a watched node has.
    pub const WATCHED: u64 = References::WATCHED as u64;

    /// For each that is no longer than four bytes: the offset of the word that it is in, and the shift
    /// and the mask that give it.
    pub const PARTS: [(u8, u8, u32); 10] = {
        let (mut parts, mut place) = ([(0, 0, 0); _], 0);
        while place < parts.len() {
            let (offset, bytes) = Self::EXTENTS[place];
            let mask = if bytes < 4 { (1 << (8 * bytes)) - 1 } else { u32::MAX };
            parts[place] = (offset / 4 * 4, offset % 4 * 8, mask);
            place += 1;
        }
        parts
    };
    const EXTENTS: [(u8, u8); 10] =
        [(0, 1), (1, 1), (2, 2), (0, 4), (4, 4), (8, 4), (4, 8), (12, 4), (16, 8), (24, 4)];

    /// Where it is in the slot, and how long, in bytes.
    #[inline(always)]
    pub const fn extent(self) -> (u8, u8) {
        Self::EXTENTS[self as usize]
    }
}

impl Node {
    #[inline(always)]
    #[expect(unsafe_code)]
    pub fn tag(self) -> NodeTag {
        // SAFETY: a node begins with the number of its variant, and a test holds `NodeTag` to those.
        unsafe { std::ptr::from_ref(&self).cast::<NodeTag>().read() }
    }
}

impl VarSet {
    pub fn word(self) -> u64 {
        self.0
    }
}

impl Binder {
    /// Without its number, if that is in `varying`.
    #[inline]
    pub fn outside(self, varying: VarSet) -> Self {
        if varying.meets(self.bit()) { self.at(0) } else { self }
    }
}

impl RawGraph {
    /// The address of a slot is this plus eight times its id, until the graph next grows.
    #[inline]
    pub fn base(&self) -> usize {
        self.arena.base()
    }

    /// The first vacant slot. Each has the next in [`Field::First`], and the end is the spare one.
    #[inline]
    pub fn vacant(&mut self) -> &mut NodeId {
        &mut self.arena.vacant
    }

    /// Makes some slots vacant when none is: so few that the peak is hardly changed.
    pub fn restock(&mut self) {
        self.arena.restock((self.peak() / 256).clamp(1, 128));
    }

    /// Whether its slot is one that the loaded term had, so that it is likely a part of that.
    pub fn is_original(&self, id: NodeId) -> bool {
        id.index() <= self.loaded.size + 1
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Form, Small, Stamp, node::BigId};
    use super::*;
    use crate::term::{Builtin, NameId};

    #[test]
    #[expect(unsafe_code)]
    fn nodes_have_this_layout() {
        let mut graph = RawGraph::new();
        let [a, b] = [Node::Empty; 2].map(|node| graph.add(node));
        let (x, form, stamp) = (Binder::default().at(5), Form::Weak, Stamp(77));
        let [first, second] = [(Field::First, a.word()), (Field::Second, b.word())];
        let (formed, stamped, bound) = ((Field::Form, 1), (Field::Stamp, 77), (Field::Binder, 5));
        let cases: [(_, _, &[_]); _] = [
            (
                NodeTag::Application,
                Node::Application { form, stamp, operator: a, operand: b, visits: 0 },
                &[formed, stamped, first, second],
            ),
            (
                NodeTag::Abstraction,
                Node::Abstraction { form, stamp, body: a, visits: 0, binder: x },
                &[stamped, first, bound],
            ),
            (
                NodeTag::Remainder,
                Node::Remainder { stamp, body: a, operand: b, binder: x },
                &[stamped, first, second, bound],
            ),
            (NodeTag::Variable, Node::Variable(x), &[(Field::First, 5), (Field::Set, 1 << 5)]),
            (NodeTag::Indirection, Node::Indirection(a), &[first]),
            (NodeTag::Renaming, Node::Renaming { body: a, new: b, old: x }, &[first, second]),
            (NodeTag::Cell, Node::cell(a, b), &[first, second]),
            (NodeTag::Empty, Node::Empty, &[(Field::References, 0)]),
            (NodeTag::Integer, Node::Integer(Small(-1)), &[(Field::Number, u64::MAX)]),
            (NodeTag::Big, Node::Big(BigId::default()), &[]),
            (NodeTag::Builtin, Node::Builtin(Builtin::Nil), &[(Field::Form, Builtin::Nil as u64)]),
            (NodeTag::Free, Node::Free(NameId(0)), &[]),
            (NodeTag::Fault, Node::Fault(NameId(0)), &[]),
            (NodeTag::Vacant, Node::Vacant(a), &[first]),
        ];
        for (tag, node, fields) in cases {
            let id = graph.add(node);
            for &(field, expected) in [(Field::Tag, tag as u64)].iter().chain(fields) {
                let ((offset, bytes), mut word) = (field.extent(), [0; 8]);
                let address = graph.base() + 32 * id.index() + usize::from(offset);
                // SAFETY: the field is in the slot, and has been written.
                unsafe {
                    std::ptr::with_exposed_provenance::<u8>(address)
                        .copy_to(word.as_mut_ptr(), bytes.into());
                }
                assert_eq!(u64::from_le_bytes(word), expected, "{field:?} of {node:?}");
            }
        }
    }
}
