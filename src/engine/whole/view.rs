//! Looking at a reduction between its moves, and choosing its next redex.

use super::inside::Inside;
use super::place::Place;
use super::reduction::{Due, Reduction};
use super::rename::Capture;
use crate::engine::tree::{Side, Tree, Vocabulary, WholeRule};
use crate::{PrintError, Renaming, Term};

/// A redex of the term as it stands. Unfolding and renaming leave it good, and a step does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WholeRedex {
    rule: WholeRule,
    /// The nodes before it, in the term spelled out.
    offset: u64,
}

impl WholeRedex {
    /// The rule that contracts it.
    pub fn rule(self) -> WholeRule {
        self.rule
    }
}

fn within(tree: &Tree, max_size: u64) -> Result<&Tree, PrintError> {
    if tree.size() > max_size { Err(PrintError::TooLarge(max_size)) } else { Ok(tree) }
}

impl Reduction {
    /// The number of nodes of the term, spelled out.
    pub fn size(&self) -> u64 {
        self.zipper.size()
    }

    /// The term as it stands, spelled out, unless that has more than `max_size` nodes.
    pub fn term(&self, max_size: u64) -> Result<Term, PrintError> {
        Ok(within(&self.tree(), max_size)?.term(&self.names))
    }

    /// The same for people: each definition or numeral that is still folded is a
    /// definition of this term, which a trace shows by name.
    pub fn folded(&self, max_size: u64) -> Result<Term, PrintError> {
        Ok(within(&self.tree(), max_size)?.folded_term(&self.names))
    }

    /// What the next [move](Self::advance) rewrites: the name that it unfolds, the abstraction in
    /// which it renames, or the redex. After the move, its result is at the same place.
    pub fn place(&self) -> Option<Place> {
        let Due::Redex(..) = self.next else { return None };
        let renamed = || Capture::find(&self.zipper.focus).map(|_| vec![Side::First]);
        let rest = self.folded_part().or_else(renamed).unwrap_or_default();
        Some(Place([self.zipper.sides(), rest].concat()))
    }

    /// The redex of the next step, unless the term is finished or has come back.
    pub fn next_redex(&self) -> Option<WholeRedex> {
        let Due::Redex(rule, inner) = self.next else { return None };
        let (root, mut offset) = (self.tree(), inner);
        let mut tree = &root;
        for side in self.zipper.sides() {
            let (_, part, start) = tree.parts().nth(side as usize)?;
            (tree, offset) = (part, offset.saturating_add(start));
        }
        Some(WholeRedex { rule, offset })
    }

    /// The first `most` redexes of the term spelled out, leftmost and outermost first, whatever the
    /// strategy. The η redexes are among them if [`super::WholeOptions::eta`] is set.
    pub fn redexes(&self, most: usize) -> Vec<WholeRedex> {
        let redex = |(rule, _, offset)| WholeRedex { rule, offset };
        self.tree().redexes(self.options.eta).map(redex).take(most).collect()
    }

    /// Where `redex` is, or the folded name that holds it.
    pub fn place_of(&self, redex: WholeRedex) -> Place {
        let root = self.tree();
        let way =
            std::iter::successors(root.toward(redex.offset), |(_, part, rest)| part.toward(*rest));
        Place(way.map(|(side, ..)| side).collect())
    }

    /// Makes `redex` the next, even after a loop, and says whether the term has that redex. The
    /// strategy takes over again after its step.
    pub fn choose(&mut self, redex: WholeRedex) -> bool {
        let root = self.tree();
        let node = root.at(redex.offset).node();
        let is_there = node.eta().map_or(node.rule(), |_| Some(WholeRule::Eta)) == Some(redex.rule);
        if is_there {
            self.aim(redex.rule, redex.offset);
        }
        is_there
    }

    /// The next step, opened into its small ones. Ask before any [`Move::Rename`](super::Move),
    /// and the α rules are among them. An η step has none, and nor has a finished term.
    /// The redex may have `max_size` nodes.
    pub fn inside(&self, renaming: Renaming, max_size: u64) -> Result<Option<Inside>, PrintError> {
        let Due::Redex(rule, offset) = self.next else { return Ok(None) };
        let redex = within(self.zipper.focus.at(offset), max_size)?;
        Ok(Inside::new(redex, rule, self.names.clone(), renaming))
    }

    pub(crate) fn tree(&self) -> Tree {
        self.zipper.root()
    }

    /// Whether the next redex is the whole term, if nothing is folded.
    pub(crate) fn is_at_top(&self) -> bool {
        self.zipper.is_at_root()
    }

    pub(crate) fn names(&self) -> &Vocabulary {
        &self.names
    }
}

#[test]
fn a_redex_that_has_gone_cannot_be_chosen() {
    let term = Term::parse("(f)(λx.x)a", crate::Syntax::Srl).unwrap();
    let mut reduction = Reduction::new(&term, super::WholeOptions::default());
    let redex = reduction.redexes(1)[0];
    assert!(reduction.choose(redex) && reduction.step(&crate::Limits::default()).is_ok());
    assert!(!reduction.choose(redex));
}
