//! The soup, and its course.
//!
//! Published results depend on what a seed gives, so the draws here may never change.

use std::fmt::Write;
use std::ops::ControlFlow;

use super::census::{Census, Species};
use super::chemistry::check_capacity;
use super::population::MAX_MEMBERS;
use super::reactions::{Reactants, Reaction, Reactions};
use super::reducer::Reducer;
use super::{Chemistry, Error, Population, Row};
use crate::batch::Random;
use crate::term::index;

/// The work between two polls, in steps: a few milliseconds.
const SLICE: u64 = 1 << 18;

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
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Row, Error> {
        self.prepare()?;
        for done in 0..collisions {
            self.reactions.work += 4;
            if self.reactions.work > SLICE {
                self.reactions.work = 0;
                poll(done).continue_value().ok_or(Error::Interrupted)?;
            }
            self.collide_once(&mut || poll(done)).ok_or(Error::Interrupted)?;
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
    fn collide_once(&mut self, poll: &mut impl FnMut() -> ControlFlow<()>) -> Option<()> {
        self.reactions.tidy(&mut self.census);
        let (mut random, members) = (self.random, self.len());
        let (first, other) = (random.below(members), random.below(members - 1));
        let second = other + usize::from(other >= first);
        let (operator, operand) = (self.members[first], self.members[second]);
        let law = self.reactions.law(random.fraction());
        let keeps_copy = random.fraction() < self.reactions.chemistry.copies;
        let victim = random.below(members);

        match self.reactions.of(Reactants { law, operator, operand }, &mut self.census, poll)? {
            Reaction::Product(product) if keeps_copy || ![operator, operand].contains(&product) => {
                self.census.add(product, 1);
                if members < self.capacity {
                    self.members.push(product);
                } else {
                    self.census.remove(std::mem::replace(&mut self.members[victim], product));
                }
                self.tally.reactive += 1;
            }
            Reaction::Product(_) | Reaction::Filtered => self.tally.filtered += 1,
            Reaction::Limited => self.tally.limited += 1,
        }
        self.random = random;
        self.tally.collisions += 1;
        Some(())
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
        let mut reducer = Reducer::default();
        let living = self.census.living();
        let mut counts: Vec<_> =
            living.map(|it| (reducer.text(&it.molecule), it.count as usize)).collect();
        counts.sort_unstable_by(|(a, m), (b, n)| (n, a.len(), a).cmp(&(m, b.len(), b)));
        counts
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
