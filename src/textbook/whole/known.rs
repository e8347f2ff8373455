//! Tells a reader that a result is something that has a name.

use crate::Term;
use crate::textbook::tree::{Folding, Tree, Vocabulary, load};

/// A result, to be compared with definitions and numerals up to bound names.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    tree: Tree,
    names: Vocabulary,
}

impl Known {
    /// For any term, whichever steps led to it.
    pub fn new(result: &Term) -> Self {
        let mut names = Vocabulary::default();
        Self { tree: load(result, Folding::default(), &mut names), names }
    }

    /// The number that it is the Church numeral of.
    pub fn numeral(&self) -> Option<u64> {
        self.tree.numeral()
    }

    /// Whether it is `definition`, as that is written. A term holds only the definitions that it
    /// uses, so it is for the caller to try those of the program.
    pub fn is(&self, definition: &Term) -> bool {
        let other = Self::new(definition);
        self.tree.size() == other.tree.size()
            && self.tree.nameless(&self.names).eq(other.tree.nameless(&other.names))
    }
}
