//! Random terms to start a soup with.
//!
//! Published results depend on what a seed gives, so the draws here may never change.

use std::ops::ControlFlow;

use super::molecule::Molecule;
use super::population::MAX_MEMBERS;
use super::reducer::{Bounds, Reducer};
use super::sapling::Sapling;
use super::{Error, Population};
use crate::batch::Random;

/// A term that takes more steps, or whose normal form has more nodes, is passed over.
const BOUNDS: Bounds = Bounds { steps: Some(10_000), size: Some(1000) };
/// So is one that has more nodes as it is drawn.
const MAX_NODES: usize = 10_000;
/// A generator gives up after this many terms in a row that are no use.
const PATIENCE: u32 = 20_000;

/// A way to draw random terms.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Generator {
    /// From the root down, by a grammar with chances.
    Fontana(Fontana),
    /// In the shape of a random search tree.
    Btree(Btree),
}

/// Each node is an abstraction, an application or a variable. The term is normalised, and then its
/// free variables are bound in front.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fontana {
    /// The number of levels beneath which every node is a variable. The default is 7.
    pub depth: usize,
    /// The number of names for binders and variables. The default is 6.
    pub names: usize,
    /// The chance of an abstraction at the root, and on the last level: 0.5 and 0.3.
    pub abstraction: (f64, f64),
    /// The chance of an application at the root, and on the last level: 0.3 and 0.5.
    pub application: (f64, f64),
    /// Whether to pass over a normal form that is closed already, as Fontana's program does.
    pub drop_closed: bool,
}

/// A node with two children is an application, one with one an abstraction, and a leaf a variable.
/// The free variables are bound in front, and then the term is normalised.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Btree {
    /// The number of nodes. The default is 20.
    pub nodes: usize,
    /// The number of names for free variables. The default is 6.
    pub names: usize,
    /// The chance that a variable beneath a binder is free. The default is 0.2.
    pub free: f64,
}

impl Default for Fontana {
    fn default() -> Self {
        let (abstraction, application) = ((0.5, 0.3), (0.3, 0.5));
        Self { depth: 7, names: 6, abstraction, application, drop_closed: false }
    }
}

impl Default for Btree {
    fn default() -> Self {
        Self { nodes: 20, names: 6, free: 0.2 }
    }
}

impl Generator {
    /// `count` distinct closed terms in normal form. A larger count only adds terms.
    ///
    /// # Errors
    ///
    /// If a parameter is out of its range, or 20,000 draws in a row give no new term.
    pub fn generate(&self, count: usize, seed: u64) -> Result<Population, Error> {
        self.generate_with(count, seed, |_| ControlFlow::Continue(()))
    }

    /// `poll` is told now and then how many terms there are, and may interrupt.
    pub(crate) fn generate_with(
        &self,
        count: usize,
        seed: u64,
        mut poll: impl FnMut(usize) -> ControlFlow<()>,
    ) -> Result<Population, Error> {
        self.check()?;
        Error::unless(count <= MAX_MEMBERS, "count", "must be at most 100,000,000")?;
        let (mut population, mut random, mut misses) = (Population::new(), Random::new(seed), 0);
        while population.len() < count {
            poll(population.len()).continue_value().ok_or(Error::Interrupted)?;
            if self.draw(&mut random, &mut population.reducer).is_some()
                && !population.has_product()
            {
                population.add_product(1);
                misses = 0;
            } else {
                misses += 1;
                if misses == PATIENCE {
                    return Err(Error::Exhausted(population.len()));
                }
            }
        }
        Ok(population)
    }

    /// Makes the reducer's product a term, if the draw gives one.
    fn draw(&self, random: &mut Random, reducer: &mut Reducer) -> Option<()> {
        let drawn = match self {
            Self::Fontana(fontana) => fontana.draw(random)?,
            Self::Btree(btree) => btree.draw(random).closed(),
        };
        reducer.load(&[&drawn]);
        reducer.reduce(BOUNDS, &mut || ControlFlow::Continue(())).ok()?;
        if matches!(self, Self::Fontana(it) if it.drop_closed) && reducer.product.is_closed() {
            return None;
        }
        reducer.product = reducer.product.closed();
        Some(())
    }

    fn check(&self) -> Result<(), Error> {
        let within = |name, value| {
            Error::unless((1..=MAX_NODES).contains(&value), name, "must be from 1 to 10,000")
        };
        match *self {
            Self::Btree(Btree { nodes, names, free }) => {
                within("nodes", nodes)?;
                within("names", names)?;
                Error::unless_chance("free", free)
            }
            Self::Fontana(Fontana { depth, names, abstraction, application, .. }) => {
                within("depth", depth)?;
                within("names", names)?;
                [(abstraction.0, application.0), (abstraction.1, application.1)]
                    .into_iter()
                    .try_for_each(|(abstraction, application)| {
                        Error::unless_chance("abstraction", abstraction)?;
                        Error::unless_chance("application", application)?;
                        let fit = abstraction + application <= 1.0 + 1e-9;
                        let reason = "and the chance of an application must add up to at most 1";
                        Error::unless(fit, "abstraction", reason)
                    })
            }
        }
    }
}

impl Fontana {
    #[expect(clippy::cast_precision_loss, reason = "the depth is small")]
    fn draw(&self, random: &mut Random) -> Option<Molecule> {
        let mut tree = Sapling::new(0);
        while let Some(level) = tree.next_gap() {
            if tree.term.size() == MAX_NODES {
                return None;
            }
            let along = level as f64 / (self.depth - 1).max(1) as f64;
            let chance = |(root, last): (f64, f64)| root + (last - root) * along;
            let coin = if level < self.depth { random.fraction() } else { f64::INFINITY };
            if coin < chance(self.abstraction) {
                tree.abstraction(random.below(self.names), level + 1);
            } else if coin < chance(self.abstraction) + chance(self.application) {
                tree.application(level + 1, level + 1);
            } else {
                let name = random.below(self.names);
                match tree.binders.iter().rposition(|&(bound, _)| bound == name) {
                    Some(binder) => tree.bound(binder),
                    None => tree.free(name),
                }
            }
        }
        Some(tree.term)
    }
}

impl Btree {
    fn draw(&self, random: &mut Random) -> Molecule {
        let mut tree = Sapling::new(self.nodes);
        while let Some(keys) = tree.next_gap() {
            // In a random order each key is as likely to come first, and so to be the root.
            let smaller = random.below(keys);
            match (smaller, keys - 1 - smaller) {
                (0, 0) if tree.binders.is_empty() || random.fraction() < self.free => {
                    tree.free(random.below(self.names));
                }
                (0, 0) => tree.bound(random.below(tree.binders.len())),
                (0, body) | (body, 0) => tree.abstraction(0, body),
                (operator, operand) => tree.application(operator, operand),
            }
        }
        tree.term
    }
}
