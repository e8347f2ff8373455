//! Tells a reader that a result is a numeral.

use crate::Term;
use crate::engine::tree::{Folding, Tree, Vocabulary, load};

/// A result, to be compared with the Church numerals up to bound names.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    tree: Tree,
}

impl Known {
    /// For any term, whichever steps led to it.
    pub fn new(result: &Term) -> Self {
        Self { tree: load(result, Folding::default(), &mut Vocabulary::default()) }
    }

    /// The number that it is the Church numeral of.
    pub fn numeral(&self) -> Option<u64> {
        self.tree.numeral()
    }
}
