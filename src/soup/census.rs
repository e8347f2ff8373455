//! The species that a soup has, and some that it had.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::molecule::Molecule;
use crate::term::index;

/// The weight of extinct species that is kept in any soup. A product often returns.
const EXTINCT_WEIGHT: usize = 1 << 18;

/// It stands for one molecule until the next [`Census::sweep`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Species(pub u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Census {
    ids: FxHashMap<Arc<Molecule>, Species>,
    records: Vec<SpeciesRecord>,
    vacant: Vec<Species>,
    /// Those that have members.
    living: Vec<Species>,
    /// Those that had members at the last row.
    noted: Vec<Species>,
    weight: usize,
    /// The weight after the last sweep.
    swept: usize,
}

#[derive(Clone, Debug)]
pub(super) struct SpeciesRecord {
    pub molecule: Arc<Molecule>,
    pub count: u32,
    /// Its place among the living.
    place: u32,
    pub is_noted: bool,
    /// What the filters say of it, once they have been asked.
    pub passes: Option<bool>,
}

impl Census {
    pub fn find(&self, molecule: &Molecule) -> Option<Species> {
        self.ids.get(molecule).copied()
    }

    /// Adds a species that it does not have, without members.
    pub fn insert(&mut self, molecule: Arc<Molecule>) -> Species {
        self.weight += molecule.weight();
        let record = SpeciesRecord {
            molecule: Arc::clone(&molecule),
            count: 0,
            place: 0,
            is_noted: false,
            passes: None,
        };
        let species = if let Some(species) = self.vacant.pop() {
            self[species] = record;
            species
        } else {
            self.records.push(record);
            Species(index(self.records.len() - 1))
        };
        self.ids.insert(molecule, species);
        species
    }

    pub fn intern(&mut self, molecule: &Arc<Molecule>) -> Species {
        self.find(molecule).unwrap_or_else(|| self.insert(Arc::clone(molecule)))
    }

    pub fn add(&mut self, species: Species, count: u32) {
        if self[species].count == 0 {
            self[species].place = index(self.living.len());
            self.living.push(species);
        }
        self[species].count += count;
    }

    pub fn remove(&mut self, species: Species) {
        self[species].count -= 1;
        if self[species].count == 0 {
            let place = self[species].place;
            self.living.swap_remove(place as usize);
            if let Some(&moved) = self.living.get(place as usize) {
                self[moved].place = place;
            }
        }
    }

    pub fn living(&self) -> impl ExactSizeIterator<Item = &SpeciesRecord> + Clone {
        self.living.iter().map(|&species| &self[species])
    }

    pub fn noted(&self) -> &[Species] {
        &self.noted
    }

    /// Notes which species there are, so that the next row can tell which are new.
    pub fn note_living(&mut self) {
        self.note(self.living.clone());
    }

    pub fn note(&mut self, species: Vec<Species>) {
        let before = std::mem::replace(&mut self.noted, species);
        for (list, is_noted) in [(&before, false), (&self.noted, true)] {
            for species in list {
                self.records[species.0 as usize].is_noted = is_noted;
            }
        }
    }

    pub fn forget_filters(&mut self) {
        self.records.iter_mut().for_each(|record| record.passes = None);
    }

    /// Whether so many species have come since the last sweep that another pays.
    pub fn is_crowded(&self) -> bool {
        self.weight > 2 * self.swept + EXTINCT_WEIGHT
    }

    /// Forgets the extinct species, but for those of the last row.
    pub fn sweep(&mut self) {
        let nothing = Arc::<Molecule>::default();
        self.ids.retain(|molecule, &mut species| {
            let record = &mut self.records[species.0 as usize];
            let stays = record.count > 0 || record.is_noted;
            if !stays {
                self.weight -= molecule.weight();
                record.molecule = Arc::clone(&nothing);
                self.vacant.push(species);
            }
            stays
        });
        self.swept = self.weight;
    }
}

impl std::ops::Index<Species> for Census {
    type Output = SpeciesRecord;

    fn index(&self, species: Species) -> &SpeciesRecord {
        &self.records[species.0 as usize]
    }
}

impl std::ops::IndexMut<Species> for Census {
    fn index_mut(&mut self, species: Species) -> &mut SpeciesRecord {
        &mut self.records[species.0 as usize]
    }
}
