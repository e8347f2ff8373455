//! The soup, and its course.
//!
//! Published results depend on what a seed gives, so the draws here may never change.

use std::fmt::Write;
use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::census::{Census, Species};
use super::chemistry::check_capacity;
use super::molecule::Molecule;
use super::population::MAX_MEMBERS;
use super::reactions::{Reactants, Reactions};
use super::reducer::Reducer;
use super::{Chemistry, Error, Fate, Network, Population, Row, Rules};
use crate::Term;
use crate::batch::Random;
use crate::term::index;

/// A population that changes as its members collide.
#[derive(Clone, Debug)]
pub struct Soup {
    pub(super) members: Vec<Species>,
    pub(super) capacity: usize,
    pub(super) census: Census,
    pub(super) reactions: Reactions,
    pub(super) random: Random,
    /// The seed, and the counts of collisions.
    pub(super) tally: Row,
}

impl Soup {
    /// A soup of `population`, thinned at random if that is over the capacity.
    ///
    /// # Errors
    ///
    /// If it has fewer than two members, or a choice of `chemistry` is out of its range.
    pub fn new(population: &Population, chemistry: &Chemistry, seed: u64) -> Result<Self, Error> {
        let mut soup = Self::empty(chemistry, seed)?;
        soup.capacity = chemistry.capacity.unwrap_or(population.len());
        soup.add(population)?;
        soup.prepare()?;
        soup.census.note_living();
        Ok(soup)
    }

    pub(super) fn empty(chemistry: &Chemistry, seed: u64) -> Result<Self, Error> {
        Ok(Self {
            members: Vec::new(),
            capacity: 0,
            census: Census::default(),
            reactions: Reactions::new(chemistry)?,
            random: Random::new(seed),
            tally: Row { seed, ..Row::default() },
        })
    }

    /// Runs that many collisions, and returns [`Self::row`].
    ///
    /// # Errors
    ///
    /// If fewer than two members are left.
    pub fn collide(&mut self, collisions: u64) -> Result<Row, Error> {
        self.collide_with(collisions, |_| ControlFlow::Continue(()))
    }

    /// Like [`Self::collide`], but tells `poll` every few milliseconds how many are done.
    ///
    /// # Errors
    ///
    /// Also if `poll` breaks. The soup is then between two collisions, and can go on.
    pub fn collide_with(
        &mut self,
        collisions: u64,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Row, Error> {
        self.collide_logging(collisions, None, poll)
    }

    /// Like [`Self::collide_with`], and adds what each collision did to `log`, if there is one.
    ///
    /// # Errors
    ///
    /// As there.
    pub fn collide_logging(
        &mut self,
        collisions: u64,
        mut log: Option<&mut Network>,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Row, Error> {
        self.prepare()?;
        for done in 0..collisions {
            self.reactions.rest(&mut || poll(done))?;
            self.collide_once(log.as_deref_mut(), &mut || poll(done))?;
        }
        Ok(self.row())
    }

    fn prepare(&mut self) -> Result<(), Error> {
        if self.len() < 2 {
            return Err(Error::TooFewMembers(self.len()));
        }
        self.remove(self.len().saturating_sub(self.capacity));
        Ok(())
    }

    /// If it is interrupted, nothing has changed.
    fn collide_once(
        &mut self,
        log: Option<&mut Network>,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.reactions.tidy(&mut self.census);
        let (mut random, members) = (self.random, self.len());
        let (first, other) = (random.below(members), random.below(members - 1));
        let second = other + usize::from(other >= first);
        let (operator, operand) = (self.members[first], self.members[second]);
        let law = self.reactions.law(random.fraction());
        let keeps_copy = random.fraction() < self.reactions.chemistry.copies;
        let victim = random.below(members);

        let fate = if log.is_none() && self.reactions.is_simple() {
            let known =
                self.reactions.of(Reactants { law, operator, operand }, &mut self.census, poll)?;
            self.random = random;
            match known {
                Ok(product) if keeps_copy || ![operator, operand].contains(&product) => {
                    self.join(&[product], [first, second], victim, |_| {});
                    Fate::Reactive
                }
                Ok(_copy) => Fate::Filtered,
                Err(fate) => fate,
            }
        } else {
            let pair = [operator, operand].map(|it| Arc::clone(&self.census[it].molecule));
            let attempts = self.reactions.attempts(law, pair.each_ref(), keeps_copy, poll)?;
            self.random = random;
            let kept =
                attempts.iter().filter(|it| it.fate == Fate::Reactive).flat_map(|it| &it.product);
            let products: Vec<_> = kept.map(|it| self.census.intern(it)).collect();
            let mut gone = Vec::new();
            self.join(&products, [first, second], victim, |species| gone.push(species));
            if let Some(log) = log {
                let (pair, mut gone) = (pair.map(|it| log.place(&it)), gone.into_iter());
                for attempt in &attempts {
                    let replaced = (attempt.fate == Fate::Reactive).then(|| gone.next()).flatten();
                    let replaced = replaced.map(|it| log.place(&self.census[it].molecule));
                    let reaction = log.add(pair, attempt);
                    (reaction.collision, reaction.replaced) =
                        (Some(self.tally.collisions + 1), replaced);
                }
            }
            attempts.iter().map(|it| it.fate).min().unwrap_or(Fate::Filtered)
        };
        *match fate {
            Fate::Reactive => &mut self.tally.reactive,
            Fate::Limited => &mut self.tally.limited,
            Fate::Filtered => &mut self.tally.filtered,
        } += 1;
        self.tally.collisions += 1;
        Ok(())
    }

    /// Adds `products`, and tells `gone` whom they replace. The first replaces `victim`, unless the
    /// rules spare the members at `parents`.
    #[inline(always)]
    fn join(
        &mut self,
        products: &[Species],
        parents: [usize; 2],
        mut victim: usize,
        mut gone: impl FnMut(Species),
    ) {
        for &product in products {
            self.census.add(product, 1);
        }
        if self.reactions.chemistry.rules == Rules::Modern && !products.is_empty() {
            let [a, b] = parents;
            let parents = [a.max(b), a.min(b)].map(|place| self.members.swap_remove(place));
            self.members.extend(products);
            while self.len() + 2 > self.capacity {
                let species = self.members.swap_remove(self.random.below(self.members.len()));
                self.census.remove(species);
                gone(species);
            }
            return self.members.extend(parents);
        }
        for (place, &product) in products.iter().enumerate() {
            if self.len() < self.capacity {
                self.members.push(product);
                continue;
            } else if place > 0 {
                victim = self.random.below(self.members.len());
            }
            let species = std::mem::replace(&mut self.members[victim], product);
            self.census.remove(species);
            gone(species);
        }
    }

    /// Observes the soup. The next row counts from this one.
    pub fn row(&mut self) -> Row {
        let row = self.observe();
        self.census.note_living();
        self.tally = Row { seed: row.seed, collisions: row.collisions, ..Row::default() };
        row
    }

    /// The row that [`Self::row`] would give.
    pub(crate) fn observe(&self) -> Row {
        self.tally.observing(&self.census)
    }

    /// Adds members. If that takes it over its capacity, it is thinned before the next collision.
    ///
    /// # Errors
    ///
    /// If there would be more than 10⁸, or no memory for them.
    pub fn add(&mut self, population: &Population) -> Result<(), Error> {
        let more = population.len();
        if more > MAX_MEMBERS - self.len() || self.members.try_reserve(more).is_err() {
            return Err(Error::TooManyMembers);
        }
        for (molecule, count) in &population.entries {
            let species = self.census.intern(molecule);
            self.census.add(species, index(*count));
            self.members.extend(std::iter::repeat_n(species, *count));
        }
        Ok(())
    }

    /// Removes `count` members at random, or all if it has fewer.
    pub fn remove(&mut self, count: usize) {
        for _ in 0..count.min(self.len()) {
            let victim = self.random.below(self.members.len());
            self.census.remove(self.members.swap_remove(victim));
        }
    }

    /// Removes just these members.
    ///
    /// # Errors
    ///
    /// If it does not have them all. It is then as it was.
    pub fn remove_members(&mut self, population: &Population) -> Result<(), Error> {
        let mut wanted = FxHashMap::<_, usize>::default();
        for (molecule, count) in &population.entries {
            *wanted.entry(self.census.find(molecule)).or_default() += count;
        }
        let has = |(species, &count): (&Option<Species>, &usize)| {
            species.is_some_and(|it| self.census[it].count as usize >= count)
        };
        let reason = "cannot be removed, since the soup has fewer of a term";
        Error::unless(wanted.iter().all(has), "members", reason)?;
        self.members.retain(|&species| {
            let left = wanted.get_mut(&Some(species)).filter(|left| **left > 0);
            left.map(|left| (*left -= 1, self.census.remove(species))).is_none()
        });
        Ok(())
    }

    /// How many members are the normal form of `term`, up to bound names.
    #[must_use]
    pub fn count(&self, term: &Term) -> usize {
        let mut one = Population::new();
        let species = one.add(term, 1).ok().and_then(|()| self.census.find(&one.entries[0].0));
        species.map_or(0, |it| self.census[it].count as usize)
    }

    /// What its collisions do.
    #[must_use]
    pub fn chemistry(&self) -> Chemistry {
        Chemistry { capacity: Some(self.capacity), ..self.reactions.chemistry.clone() }
    }

    /// Changes that, from the next collision on. Without a capacity, it keeps its own.
    ///
    /// # Errors
    ///
    /// If a choice is out of its range. The soup is then as it was.
    pub fn set_chemistry(&mut self, chemistry: &Chemistry) -> Result<(), Error> {
        self.reactions = Reactions::new(chemistry)?;
        self.capacity = chemistry.capacity.unwrap_or(self.capacity);
        self.census.forget_filters();
        Ok(())
    }

    /// The number of members.
    #[must_use]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether all its members have been removed.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The number of collisions so far.
    #[must_use]
    pub fn collisions(&self) -> u64 {
        self.tally.collisions
    }

    /// The number of members from which each product replaces one.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Changes the capacity. A soup that is then over it is thinned before the next collision.
    ///
    /// # Errors
    ///
    /// Unless it is from 2 to 10⁸.
    pub fn set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        check_capacity(capacity).map(|()| self.capacity = capacity)
    }

    /// Each species in SRL with canonical names, and its count. The commonest come first, and
    /// those that are equally common come shortest first, and then in the order of their text.
    #[must_use]
    pub fn counts(&self) -> Vec<(String, usize)> {
        self.ranking().into_iter().map(|(text, count, _)| (text, count)).collect()
    }

    /// The species, in that order.
    pub(super) fn ranked(&self) -> Vec<Arc<Molecule>> {
        self.ranking().into_iter().map(|it| Arc::clone(it.2)).collect()
    }

    fn ranking(&self) -> Vec<(String, usize, &Arc<Molecule>)> {
        let (mut reducer, living) = (Reducer::default(), self.census.living());
        let mut all: Vec<_> = living
            .map(|it| (reducer.text(&it.molecule), it.count as usize, &it.molecule))
            .collect();
        all.sort_unstable_by(|(a, m, _), (b, n, _)| (n, a.len(), a).cmp(&(m, b.len(), b)));
        all
    }

    /// [`Self::counts`] as a population file in Fontana's form, such as `\x1.(x1)x1 {1 5 0}`.
    #[must_use]
    pub fn snapshot(&self) -> String {
        let mut text = String::new();
        for (id, (term, count)) in (1_u64..).zip(self.counts()) {
            _ = writeln!(text, "{} {{{id} {count} 0}}", term.replace('λ', "\\"));
        }
        text
    }
}
