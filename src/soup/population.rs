//! The terms that a soup starts with.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Error;
use super::molecule::Molecule;
use super::reducer::{Bounds, Reducer};
use crate::batch::{Member, Terms};
use crate::engine::Ending;
use crate::session::{Dialect, Settings};
use crate::{Diagnostic, Limits, Source, Syntax, Term};

/// The most members, each of which takes four bytes in a soup.
pub(super) const MAX_MEMBERS: usize = 100_000_000;
/// The most steps and nodes for a term that is put in from outside.
const LIMIT: u64 = 1_000_000;
pub(super) const ENTRY: Bounds = Bounds { steps: Some(LIMIT), size: Some(LIMIT) };

/// Terms in normal form, each with a count. Their order decides what a seed gives.
#[derive(Clone, Debug, Default)]
pub struct Population {
    pub(super) entries: Vec<(Arc<Molecule>, usize)>,
    species: FxHashSet<Arc<Molecule>>,
    members: usize,
    pub(super) reducer: Reducer,
}

impl Population {
    /// An empty one.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads one term a line. A line may end in `{id count system}`, as those of a snapshot do.
    ///
    /// # Errors
    ///
    /// At the first line that cannot be read, or that [`Self::add`] refuses.
    pub fn read(source: &Source, dialect: Dialect) -> Result<Self, Diagnostic> {
        let (mut population, mut terms) = (Self::new(), Terms::new(&Settings::default(), dialect));
        for (number, line) in (1..).zip(source.text().lines()) {
            let line = Source::new(source.name(), line).starting_at_line(number);
            if let Some(member) = terms.member(line)? {
                population.admit(&member)?;
            }
        }
        Ok(population)
    }

    /// Adds `count` members, each the normal form of `term`.
    ///
    /// # Errors
    ///
    /// If that takes more than 10⁶ steps or nodes, or there would be too many members.
    #[expect(clippy::missing_panics_doc, reason = "respelling does not grow a term")]
    pub fn add(&mut self, term: &Term, count: usize) -> Result<(), Error> {
        if count > MAX_MEMBERS - self.members {
            return Err(Error::TooManyMembers);
        }
        self.reducer.load_term(term);
        let reduced = self.reducer.reduce(ENTRY, &mut || ControlFlow::Continue(()));
        reduced.map_err(|ending| {
            Error::NoNormalForm(match ending {
                Ending::TooLarge => "the result has more than 1,000,000 nodes".into(),
                _ => ending.message(&Limits::steps(LIMIT)).unwrap_or_default(),
            })
        })?;
        // A free variable is known by its name in a snapshot, and SRL respells some names.
        if !self.reducer.product.is_closed() {
            let product = self.reducer.product.clone();
            if let Ok(term) = Term::parse(&self.reducer.text(&product), Syntax::Srl) {
                self.reducer.load_term(&term);
                self.reducer.unload(None).expect("it is no larger than before");
            }
        }
        self.add_product(count);
        Ok(())
    }

    /// As [`Self::add`], with the line at fault.
    pub(crate) fn admit(
        &mut self,
        Member { source, term, count, .. }: &Member,
    ) -> Result<(), Diagnostic> {
        let added = self.add(term, usize::try_from(*count).unwrap_or(usize::MAX));
        added.map_err(|error| source.error(0..source.text().len(), error.to_string()))
    }

    pub(super) fn has_product(&self) -> bool {
        self.species.contains(&self.reducer.product)
    }

    /// Adds what the reducer has made.
    pub(super) fn add_product(&mut self, count: usize) {
        if count > 0 {
            let known = self.species.get(&self.reducer.product).cloned();
            let molecule = known.unwrap_or_else(|| Arc::new(self.reducer.product.clone()));
            self.species.insert(Arc::clone(&molecule));
            self.entries.push((molecule, count));
            self.members += count;
        }
    }

    /// The number of members.
    #[must_use]
    pub fn len(&self) -> usize {
        self.members
    }

    /// Whether it has no members.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.members == 0
    }

    /// Each term that was added, in SRL with canonical names, and its count.
    pub fn terms(&self) -> impl Iterator<Item = (String, usize)> {
        let mut reducer = Reducer::default();
        self.entries.iter().map(move |(molecule, count)| (reducer.text(molecule), *count))
    }
}
