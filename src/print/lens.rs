//! Lets an observer mark, name or leave out parts of a term as it is written.

use std::ops::Range;

use super::Namer;
use crate::machine::graph::NodeId;

/// How to write one occurrence of a node.
pub(crate) enum Appearance {
    Whole,
    /// Whole, and its place in the text is reported to [`Lens::marked`].
    Marked,
    /// This text, as an atom. Nothing beneath the node is looked at. In the tail of a list it
    /// stands for the remaining elements.
    Text(String),
    /// The same, and its place is reported.
    MarkedText(String),
}

pub(crate) trait Lens {
    /// Whether it leaves every node as it is, so that it need not be asked.
    const IS_CLEAR: bool = false;

    /// How many cells of a list it can show. One that goes on that far is written in brackets.
    fn reach(&self) -> usize {
        usize::MAX
    }
    /// Asked of each occurrence of a node, past indirections, in textual order. `is_tail` is set
    /// for a cell that continues a list.
    fn view(&mut self, _node: NodeId, _is_tail: bool, _namer: &Namer) -> Appearance {
        Appearance::Whole
    }

    /// The bytes that an occurrence took, when it ends.
    fn marked(&mut self, _node: NodeId, _range: Range<usize>) {}
}

/// No lens.
impl Lens for () {
    const IS_CLEAR: bool = true;
}
