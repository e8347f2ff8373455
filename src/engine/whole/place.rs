//! Where in a term something is.

use crate::engine::tree::Side;

/// The way from the root of a term to one of its parts. It never leads into a folded name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place(pub(super) Vec<Side>);

impl Place {
    /// The part that is taken at each node, from the root down.
    pub fn sides(&self) -> &[Side] {
        &self.0
    }
}
