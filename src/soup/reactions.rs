//! What two species give. It depends on nothing else, so it is remembered.

use std::ops::ControlFlow;
use std::sync::Arc;

use regex_lite::Regex;
use rustc_hash::FxHashMap;

use super::census::{Census, Species};
use super::modern::Modern;
use super::molecule::{APPLY, BOUND, LAMBDA, Molecule};
use super::population::ENTRY;
use super::reducer::{Bounds, Reducer};
use super::{Chemistry, Error, Fate, React, Rules};
use crate::engine::Status;
use crate::term::index;
use crate::text::quote;

/// The logarithm of the number of reactions that are remembered. Each takes 20 bytes.
const MEMORY_BITS: u32 = 16;
/// The work between two polls, in steps: a few milliseconds.
const SLICE: u64 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reactants {
    /// Its place among the laws, or 0 if there are none.
    pub law: u32,
    pub operator: Species,
    pub operand: Species,
}

/// One product of a collision, or the lack of one.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub law: Option<usize>,
    pub product: Option<Arc<Molecule>>,
    pub fate: Fate,
    pub steps: u64,
    pub stopped: Option<Status>,
}

impl Attempt {
    const NOTHING: Self =
        Self { law: None, product: None, fate: Fate::Filtered, steps: 0, stopped: None };
}

/// As much of a lone attempt as a collision needs, copies apart: its product, or why it has none.
type Known = Result<Species, Fate>;

#[derive(Clone, Debug, Default)]
pub(super) struct Reactions {
    pub chemistry: Chemistry,
    pub laws: Vec<Molecule>,
    /// For each law, the sum of its weight and of those before it.
    thresholds: Vec<f64>,
    keep: Vec<Regex>,
    reject: Vec<Regex>,
    reducer: Reducer,
    modern: Modern,
    /// What a [`React`] has said.
    told: FxHashMap<[Arc<Molecule>; 2], Vec<Attempt>>,
    /// A reaction has one place here, and takes it from any other.
    memory: Vec<Option<(Reactants, Known)>>,
    /// About how many steps it has taken since this was reset.
    work: u64,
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
        if laws.is_empty() && chemistry.rules == Rules::Modern {
            // Its own law is `λa.λb.(a)b`, whose two steps count.
            laws.push(Molecule {
                atoms: vec![LAMBDA, LAMBDA, APPLY, BOUND, BOUND + 1],
                constants: Vec::new(),
                binders: 2,
            });
        }
        Ok(Self {
            chemistry: chemistry.clone(),
            laws,
            thresholds,
            keep: patterns("keep", &chemistry.keep)?,
            reject: patterns("reject", &chemistry.reject)?,
            reducer,
            ..Self::default()
        })
    }

    /// The law that a random fraction chooses.
    pub fn law(&self, fraction: f64) -> u32 {
        let Some((total, others)) = self.thresholds.split_last() else { return 0 };
        index(others.partition_point(|&threshold| threshold <= fraction * total))
    }

    /// Those that [`Self::law`] may choose, where that makes a difference.
    pub fn drawn_laws(&self) -> Vec<u32> {
        let laws = &self.chemistry.laws;
        if laws.is_empty() || self.chemistry.rules == Rules::Modern {
            return vec![0];
        }
        (0..index(laws.len())).filter(|&it| laws[it as usize].weight > 0.0).collect()
    }

    /// Whether a collision has one attempt, which [`Self::of`] can tell.
    pub fn is_simple(&self) -> bool {
        self.chemistry.react.is_none()
            && (self.chemistry.rules == Rules::Fontana || self.laws.len() == 1)
    }

    /// Asks `poll` whether to go on, if a few milliseconds have passed.
    pub fn rest(&mut self, poll: &mut impl FnMut() -> ControlFlow<()>) -> Result<(), Error> {
        self.work += 4;
        if self.work > SLICE {
            self.work = 0;
            poll().continue_value().ok_or(Error::Interrupted)?;
        }
        Ok(())
    }

    /// Forgets the extinct species if they are many. No [`Species`] without members may be held.
    pub fn tidy(&mut self, census: &mut Census) {
        if census.is_crowded() {
            census.sweep();
            self.memory.clear();
            self.told.retain(|pair, _| pair.iter().all(|it| census.find(it).is_some()));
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
    ) -> Result<Known, Error> {
        let Reactants { law, operator, operand } = reactants;
        let key = u64::from(operator.0) << 32 ^ u64::from(operand.0) ^ u64::from(law) << 24;
        let mixed = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let place = (mixed >> (64 - MEMORY_BITS)) as usize;
        if let Some((known, reaction)) = self.memory[place]
            && known == reactants
        {
            return Ok(reaction);
        }
        let reaction = self.work_out(reactants, census, poll)?;
        self.memory[place] = Some((reactants, reaction));
        Ok(reaction)
    }

    fn work_out(
        &mut self,
        Reactants { law, operator, operand }: Reactants,
        census: &mut Census,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<Known, Error> {
        let pair = [operator, operand].map(|it| &*census[it].molecule);
        if self.reduce(law as usize, pair, poll)? != Status::Normal {
            return Ok(Err(Fate::Limited));
        }
        let product = &self.reducer.product;
        if self.is_barred(product) {
            return Ok(Err(Fate::Filtered));
        }
        let species = census.find(product);
        let species = species.unwrap_or_else(|| census.insert(Arc::new(product.clone())));
        let record = &mut census[species];
        let passes = *record.passes.get_or_insert_with(|| self.matches(&record.molecule));
        Ok(if passes { Ok(species) } else { Err(Fate::Filtered) })
    }

    /// All that a pair gives, with the law that was drawn.
    pub fn attempts(
        &mut self,
        law: u32,
        pair: [&Arc<Molecule>; 2],
        keeps_copy: bool,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<Vec<Attempt>, Error> {
        let (is_modern, mut attempts) = (self.chemistry.rules == Rules::Modern, Vec::new());
        if let Some(react) = self.chemistry.react.clone() {
            attempts = self.ask(&react, pair.map(Arc::clone), poll)?;
        } else {
            for law in if is_modern { 0..self.laws.len() } else { law as usize..law as usize + 1 } {
                let status = self.reduce(law, pair.map(|it| &**it), poll)?;
                let steps = if is_modern { self.modern.steps } else { self.reducer.steps() };
                let law = (!self.chemistry.laws.is_empty()).then_some(law);
                attempts.push(self.attempt(law, status, steps));
            }
        }
        let is_copy =
            |it: &Attempt| !keeps_copy && it.product.as_ref().is_some_and(|it| pair.contains(&it));
        let all_fail =
            is_modern && attempts.iter().any(|it| it.fate != Fate::Reactive || is_copy(it));
        for attempt in &mut attempts {
            if attempt.fate == Fate::Reactive && (all_fail || is_copy(attempt)) {
                attempt.fate = Fate::Filtered;
            }
        }
        Ok(attempts)
    }

    fn ask(
        &mut self,
        react: &React,
        pair: [Arc<Molecule>; 2],
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<Vec<Attempt>, Error> {
        self.work += (pair[0].size() + pair[1].size()) as u64;
        if let Some(known) = self.told.get(&pair) {
            return Ok(known.clone());
        }
        let [a, b] = pair.each_ref().map(|it| self.reducer.term(it));
        let mut attempts = Vec::new();
        for product in (react.function)(&a, &b).ok_or(Error::Interrupted)? {
            self.reducer.load_term(&product);
            let status = self.run(poll)?;
            attempts.push(self.attempt(None, status, self.reducer.steps()));
        }
        if attempts.is_empty() {
            attempts.push(Attempt::NOTHING);
        }
        self.told.extend(react.remembers.then(|| (pair, attempts.clone())));
        Ok(attempts)
    }

    /// The reduction that has just ended so, with its product filtered.
    fn attempt(&mut self, law: Option<usize>, status: Status, steps: u64) -> Attempt {
        let product = (status == Status::Normal).then(|| Arc::new(self.reducer.product.clone()));
        let fate = match &product {
            None => Fate::Limited,
            Some(it) if self.is_barred(it) || !self.matches(it) => Fate::Filtered,
            Some(_) => Fate::Reactive,
        };
        Attempt { law, product, fate, steps, stopped: (fate == Fate::Limited).then_some(status) }
    }

    /// If the status is normal, the reducer has the product.
    fn reduce(
        &mut self,
        law: usize,
        [a, b]: [&Molecule; 2],
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<Status, Error> {
        match (self.laws.get(law), self.chemistry.rules) {
            (Some(law), Rules::Modern) => {
                let [steps, size] = [self.chemistry.max_steps, self.chemistry.max_size]
                    .map(|it| it.unwrap_or(u64::MAX));
                let reduced =
                    self.modern.reduce([law, a, b], steps, size, &mut self.reducer.product);
                self.work += 16 * self.modern.steps + (a.size() + b.size()) as u64;
                return Ok(reduced.err().unwrap_or(Status::Normal));
            }
            (Some(law), _) => self.reducer.load(&[law, a, b]),
            (None, _) => self.reducer.load(&[a, b]),
        }
        self.run(poll)
    }

    fn run(&mut self, poll: &mut impl FnMut() -> ControlFlow<()>) -> Result<Status, Error> {
        let Chemistry { max_steps, max_size, .. } = self.chemistry;
        let reduced = self.reducer.reduce(Bounds { steps: max_steps, size: max_size }, poll);
        self.work += self.reducer.work();
        match reduced.map_or_else(|ending| ending.status(), |()| Status::Normal) {
            Status::Interrupted => Err(Error::Interrupted),
            status => Ok(status),
        }
    }

    fn is_barred(&self, product: &Molecule) -> bool {
        self.chemistry.no_identity && product.is_identity()
            || self.chemistry.closed && !product.is_closed()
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
