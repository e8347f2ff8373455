//! What two species give. It depends on nothing else, so it is remembered.

use std::ops::ControlFlow;
use std::sync::Arc;

use regex_lite::Regex;

use super::census::{Census, Species};
use super::molecule::Molecule;
use super::population::ENTRY;
use super::reducer::{Bounds, Reducer};
use super::{Chemistry, Error};
use crate::Stop;
use crate::engine::ending::Ending;
use crate::term::index;
use crate::text::quote;

/// The logarithm of the number of reactions that are remembered. Each takes 20 bytes.
const MEMORY_BITS: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reactants {
    /// Its place among the laws, or 0 if there are none.
    pub law: u32,
    pub operator: Species,
    pub operand: Species,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Reaction {
    Product(Species),
    Limited,
    Filtered,
}

#[derive(Clone, Debug)]
pub(super) struct Reactions {
    pub chemistry: Chemistry,
    pub laws: Vec<Molecule>,
    /// For each law, the sum of its weight and of those before it.
    thresholds: Vec<f64>,
    keep: Vec<Regex>,
    reject: Vec<Regex>,
    reducer: Reducer,
    /// A reaction has one place here, and takes it from any other.
    memory: Vec<Option<(Reactants, Reaction)>>,
    /// About how many steps it has taken since this was reset.
    pub work: u64,
}

impl Reactions {
    pub fn new(chemistry: &Chemistry) -> Result<Self, Error> {
        chemistry.check()?;
        let (mut reducer, mut total) = (Reducer::default(), 0.0);
        let (mut laws, mut thresholds) = (Vec::new(), Vec::new());
        for law in &chemistry.laws {
            reducer.load_term(&law.term);
            let fits = reducer.unload(ENTRY.size).is_ok();
            Error::unless(fits, "law", "must have at most 1,000,000 nodes")?;
            laws.push(reducer.product.clone());
            total += law.weight;
            thresholds.push(total);
        }
        Ok(Self {
            chemistry: chemistry.clone(),
            laws,
            thresholds,
            keep: patterns("keep", &chemistry.keep)?,
            reject: patterns("reject", &chemistry.reject)?,
            reducer,
            memory: Vec::new(),
            work: 0,
        })
    }

    /// The law that a random fraction chooses.
    pub fn law(&self, fraction: f64) -> u32 {
        let Some((total, others)) = self.thresholds.split_last() else { return 0 };
        index(others.partition_point(|&threshold| threshold <= fraction * total))
    }

    /// Forgets the extinct species if they are many. No [`Species`] without members may be held.
    pub fn tidy(&mut self, census: &mut Census) {
        if census.is_crowded() {
            census.sweep();
            self.memory.clear();
        }
        if self.memory.is_empty() {
            self.memory.resize(1 << MEMORY_BITS, None);
        }
    }

    /// What they give, unless `poll` breaks. [`Self::tidy`] must come first.
    #[inline]
    pub fn of(
        &mut self,
        reactants: Reactants,
        census: &mut Census,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Option<Reaction> {
        let Reactants { law, operator, operand } = reactants;
        let key = u64::from(operator.0) << 32 ^ u64::from(operand.0) ^ u64::from(law) << 24;
        let mixed = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let place = (mixed >> (64 - MEMORY_BITS)) as usize;
        if let Some((known, reaction)) = self.memory[place]
            && known == reactants
        {
            return Some(reaction);
        }
        let reaction = self.work_out(reactants, census, poll)?;
        self.memory[place] = Some((reactants, reaction));
        Some(reaction)
    }

    fn work_out(
        &mut self,
        Reactants { law, operator, operand }: Reactants,
        census: &mut Census,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Option<Reaction> {
        let (a, b) = (&*census[operator].molecule, &*census[operand].molecule);
        match self.laws.get(law as usize) {
            Some(law) => self.reducer.load(&[law, a, b]),
            None => self.reducer.load(&[a, b]),
        }
        let Chemistry { max_steps, max_size, no_identity, closed, .. } = self.chemistry;
        let reduced = self.reducer.reduce(Bounds { steps: max_steps, size: max_size }, poll);
        self.work += self.reducer.work();
        match reduced {
            Ok(()) => {}
            Err(Ending::Stopped(Stop::Interrupted)) => return None,
            Err(_) => return Some(Reaction::Limited),
        }
        let product = &self.reducer.product;
        if no_identity && product.is_identity() || closed && !product.is_closed() {
            return Some(Reaction::Filtered);
        }
        let species = census.find(product);
        let species = species.unwrap_or_else(|| census.insert(Arc::new(product.clone())));
        let record = &mut census[species];
        let passes = *record.passes.get_or_insert_with(|| self.matches(&record.molecule));
        Some(if passes { Reaction::Product(species) } else { Reaction::Filtered })
    }

    fn matches(&mut self, molecule: &Molecule) -> bool {
        if self.keep.is_empty() && self.reject.is_empty() {
            return true;
        }
        let text = self.reducer.text(molecule).replace('λ', "\\");
        self.work += 16 * text.len() as u64;
        let any = |patterns: &[Regex]| patterns.iter().any(|pattern| pattern.is_match(&text));
        (self.keep.is_empty() || any(&self.keep)) && !any(&self.reject)
    }
}

fn patterns(name: &'static str, texts: &[String]) -> Result<Vec<Regex>, Error> {
    let pattern = |text: &String| {
        Regex::new(&text.replace('λ', r"\\")).map_err(|error| Error::Invalid {
            name,
            reason: format!("must be a regular expression, and {} is not: {error}", quote(text)),
        })
    };
    texts.iter().map(pattern).collect()
}
