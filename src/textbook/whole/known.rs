//! Tells a reader that a result is something that has a name.

use crate::Term;
use crate::textbook::tree::{Folding, Tree, Vocabulary, load};

/// A result, to be compared with definitions and numerals up to bound names.
///
/// ```
/// use srl::textbook::Known;
/// use srl::{Syntax, Term};
///
/// let result = Known::new(&Term::parse(r"\a b.b", Syntax::Lambda)?);
/// assert_eq!(result.numeral(), Some(0));
/// assert!(result.is(&Term::parse(r"\x y.y", Syntax::Lambda)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Known {
    tree: Tree,
    names: Vocabulary,
}

impl Known {
    /// For any term, whichever steps led to it.
    #[must_use]
    pub fn new(result: &Term) -> Self {
        let mut names = Vocabulary::default();
        Self { tree: load(result, Folding::default(), &mut names), names }
    }

    /// The number that it is the Church numeral of.
    #[must_use]
    pub fn numeral(&self) -> Option<u64> {
        self.tree.numeral()
    }

    /// Whether it is `definition`, as that is written. A term holds only the definitions that it
    /// uses, so it is for the caller to try those of the program.
    #[must_use]
    pub fn is(&self, definition: &Term) -> bool {
        let other = Self::new(definition);
        self.tree.size() == other.tree.size()
            && self.tree.nameless(&self.names).eq(other.tree.nameless(&other.names))
    }
}
