//! A soup as text, from which it goes on exactly as it would have.
//!
//! Users keep these. A later release may add fields, with defaults, and must read all that are here.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::census::Species;
use super::population::MAX_MEMBERS;
use super::reducer::Reducer;
use super::{Chemistry, Error, Law, Rules, Soup};
use crate::batch::Random;
use crate::{Syntax, Term};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Checkpoint {
    /// In SRL. The members, and the species of the last row, are places in this list.
    species: Vec<String>,
    members: Vec<usize>,
    last_row: Vec<usize>,
    capacity: usize,
    /// Each term, and the bits of its weight. Decimals might not read back exactly.
    laws: Vec<(String, u64)>,
    copies: u64,
    no_identity: bool,
    closed: bool,
    keep: Vec<String>,
    reject: Vec<String>,
    max_steps: Option<u64>,
    max_size: Option<u64>,
    #[serde(default)]
    rules: Rules,
    random: Random,
    seed: u64,
    collisions: u64,
    reactive: u64,
    limited: u64,
    filtered: u64,
}

impl Soup {
    /// Its whole state as text, which [`Self::restore`] reads in this release and any later one.
    #[must_use]
    pub fn checkpoint(&self) -> String {
        let (mut reducer, mut species) = (Reducer::default(), Vec::new());
        let mut places = FxHashMap::default();
        let [members, mut last_row]: [Vec<_>; 2] =
            [&self.members, self.census.noted()].map(|list| {
                let place = |&it: &Species| {
                    *places.entry(it).or_insert_with(|| {
                        species.push(reducer.text(&self.census[it].molecule));
                        species.len() - 1
                    })
                };
                list.iter().map(place).collect()
            });
        last_row.sort_unstable();
        let chemistry = self.reactions.chemistry.clone();
        let laws = self.reactions.laws.iter().zip(&chemistry.laws);
        let checkpoint = Checkpoint {
            species,
            members,
            last_row,
            capacity: self.capacity,
            laws: laws.map(|(term, law)| (reducer.text(term), law.weight.to_bits())).collect(),
            copies: chemistry.copies.to_bits(),
            no_identity: chemistry.no_identity,
            closed: chemistry.closed,
            keep: chemistry.keep,
            reject: chemistry.reject,
            max_steps: chemistry.max_steps,
            max_size: chemistry.max_size,
            rules: chemistry.rules,
            random: self.random,
            seed: self.tally.seed,
            collisions: self.tally.collisions,
            reactive: self.tally.reactive,
            limited: self.tally.limited,
            filtered: self.tally.filtered,
        };
        serde_json::json!(checkpoint).to_string()
    }

    /// The soup of a [`Self::checkpoint`]. It goes on exactly as that one would have.
    ///
    /// # Errors
    ///
    /// If `text` is anything else.
    pub fn restore(text: &str) -> Result<Self, Error> {
        Self::read(text).map_err(|error| Error::BadCheckpoint(error.to_string()))
    }

    fn read(text: &str) -> Result<Self, Box<dyn std::error::Error>> {
        let saved: Checkpoint = serde_json::from_str(text)?;
        let laws = saved.laws.iter().map(|(term, weight)| {
            Term::parse(term, Syntax::Srl).map(|term| Law::new(term, f64::from_bits(*weight)))
        });
        let chemistry = Chemistry {
            capacity: Some(saved.capacity),
            laws: laws.collect::<Result<_, _>>()?,
            copies: f64::from_bits(saved.copies),
            no_identity: saved.no_identity,
            closed: saved.closed,
            keep: saved.keep,
            reject: saved.reject,
            max_steps: saved.max_steps,
            max_size: saved.max_size,
            rules: saved.rules,
            react: None,
        };
        let (mut soup, mut reducer) = (Self::empty(&chemistry, saved.seed)?, Reducer::default());
        let species =
            saved.species.iter().map(|term| reducer.read(term).map(|it| soup.census.intern(&it)));
        let species = species.collect::<Option<Vec<_>>>().ok_or("a species is not a term")?;
        let [members, last_row] = [saved.members, saved.last_row].map(|places| {
            let found: Option<Vec<_>> = places.iter().map(|&it| species.get(it).copied()).collect();
            found.filter(|it| it.len() <= MAX_MEMBERS).ok_or("a member has no species")
        });
        soup.members = members?;
        soup.members.iter().for_each(|&member| soup.census.add(member, 1));
        soup.census.note(last_row?);
        (soup.capacity, soup.random) = (saved.capacity, saved.random);
        (soup.tally.collisions, soup.tally.reactive) = (saved.collisions, saved.reactive);
        (soup.tally.limited, soup.tally.filtered) = (saved.limited, saved.filtered);
        Ok(soup)
    }
}
