//! Which reactions a soup has, or has had.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::molecule::Molecule;
use super::reactions::Attempt;
use super::reducer::Reducer;
use super::{Error, Soup};
use crate::Term;
use crate::engine::Status;

/// Reactions, and the terms that take part in them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Network {
    /// Each once. In [`Soup::reactions`], the species that react come first, commonest first.
    pub terms: Vec<Term>,
    /// Their numbers are places in `terms`.
    pub reactions: Vec<Reaction>,
    places: FxHashMap<Arc<Molecule>, usize>,
    reducer: Reducer,
}

/// What came of applying `a` to `b`. A collision with several products has one for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reaction {
    /// The operator.
    pub a: usize,
    /// The operand.
    pub b: usize,
    /// Its place among the laws, if there are any.
    pub law: Option<usize>,
    /// A filtered reaction has one too.
    pub product: Option<usize>,
    /// Whether the product joins the soup.
    pub fate: Fate,
    /// Those that it took.
    pub steps: u64,
    /// Why a limited one stopped.
    pub stopped: Option<Status>,
    /// In a log: the number of its collision, counting from 1.
    pub collision: Option<u64>,
    /// In a log: the member that made room for the product.
    pub replaced: Option<usize>,
}

/// What becomes of a reaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// Its product joins the soup.
    Reactive,
    /// It has no normal form within the limits.
    Limited,
    /// Its product is rejected, by a filter or as a copy.
    Filtered,
}

impl Fate {
    /// Its name in rows, such as `reactive`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Reactive => "reactive",
            Self::Limited => "limited",
            Self::Filtered => "filtered",
        }
    }
}

impl Network {
    pub(super) fn place(&mut self, molecule: &Arc<Molecule>) -> usize {
        *self.places.entry(Arc::clone(molecule)).or_insert_with(|| {
            self.terms.push(self.reducer.term(molecule));
            self.terms.len() - 1
        })
    }

    /// Each of [`Self::terms`] as [`Soup::counts`] writes it.
    pub(crate) fn texts(&self) -> Vec<String> {
        let (mut texts, mut reducer) = (vec![String::new(); self.terms.len()], Reducer::default());
        for (molecule, &place) in &self.places {
            texts[place] = reducer.text(molecule);
        }
        texts
    }

    pub(super) fn add(&mut self, [a, b]: [usize; 2], attempt: &Attempt) -> &mut Reaction {
        let Attempt { law, ref product, fate, steps, stopped } = *attempt;
        let product = product.as_ref().map(|it| self.place(it));
        self.reactions.push_mut(Reaction {
            a,
            b,
            law,
            product,
            fate,
            steps,
            stopped,
            collision: None,
            replaced: None,
        })
    }
}

/// Each of these tries every ordered pair of species under each law, and changes nothing. A copy
/// counts as reactive if it has any chance of being kept. They ask `poll` now and then whether to go on.
#[expect(clippy::missing_errors_doc, reason = "each fails if `poll` breaks or a `React` fails")]
impl Soup {
    /// The reactions among its species, or among the `top` commonest.
    pub fn reactions(
        &mut self,
        top: Option<usize>,
        poll: impl FnMut() -> ControlFlow<()>,
    ) -> Result<Network, Error> {
        let (mut species, mut network) = (self.ranked(), Network::default());
        species.truncate(top.unwrap_or(usize::MAX));
        for molecule in &species {
            network.place(molecule);
        }
        self.try_pairs(&species, poll, |pair, attempt| _ = network.add(pair, attempt))?;
        Ok(network)
    }

    /// The share of the reactive pairs whose product is in the soup. It is 1 if there are none.
    #[expect(clippy::cast_precision_loss, reason = "it is a share")]
    pub fn closure(&mut self, poll: impl FnMut() -> ControlFlow<()>) -> Result<f64, Error> {
        let (inner, all) = self.inner_reactions(&self.ranked(), poll)?;
        Ok(if all == 0 { 1.0 } else { inner.len() as f64 / all as f64 })
    }

    /// The largest set of its species in which each is a product of two in the set, commonest first.
    pub fn self_maintaining(
        &mut self,
        poll: impl FnMut() -> ControlFlow<()>,
    ) -> Result<Vec<Term>, Error> {
        let species = self.ranked();
        let (mut inner, _) = self.inner_reactions(&species, poll)?;
        // A species that nothing makes goes, and so do the reactions that need it.
        let made = loop {
            let (mut made, before) = (vec![false; species.len()], inner.len());
            for &[.., product] in &inner {
                made[product] = true;
            }
            inner.retain(|&[a, b, _]| made[a] && made[b]);
            if inner.len() == before {
                break made;
            }
        };
        let mut reducer = Reducer::default();
        Ok(species.iter().zip(made).filter(|it| it.1).map(|it| reducer.term(it.0)).collect())
    }

    /// The reactive pairs whose product is among `species`, with that, and how many there are in all.
    fn inner_reactions(
        &mut self,
        species: &[Arc<Molecule>],
        poll: impl FnMut() -> ControlFlow<()>,
    ) -> Result<(Vec<[usize; 3]>, u64), Error> {
        let (places, mut inner, mut all): (FxHashMap<_, _>, _, _) =
            (species.iter().zip(0..).collect(), Vec::new(), 0);
        self.try_pairs(species, poll, |[a, b], attempt| {
            if let (Fate::Reactive, Some(product)) = (attempt.fate, &attempt.product) {
                inner.extend(places.get(product).map(|&product| [a, b, product]));
                all += 1;
            }
        })?;
        Ok((inner, all))
    }

    fn try_pairs(
        &mut self,
        species: &[Arc<Molecule>],
        mut poll: impl FnMut() -> ControlFlow<()>,
        mut take: impl FnMut([usize; 2], &Attempt),
    ) -> Result<(), Error> {
        let (laws, keeps_copy) =
            (self.reactions.drawn_laws(), self.reactions.chemistry.copies > 0.0);
        for pair in (0..species.len()).flat_map(|a| (0..species.len()).map(move |b| [a, b])) {
            self.reactions.rest(&mut poll)?;
            for &law in &laws {
                let parents = pair.map(|it| &species[it]);
                for attempt in &self.reactions.attempts(law, parents, keeps_copy, &mut poll)? {
                    take(pair, attempt);
                }
            }
        }
        Ok(())
    }
}
