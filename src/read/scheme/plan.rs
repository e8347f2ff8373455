//! Which definitions go around an expression, and in which stages.

use std::collections::{BTreeMap, BTreeSet};

use compact_str::CompactString;

use super::definitions::{Additions, NameUse};
use super::symbols::Symbol;

#[derive(Debug, Default)]
pub(crate) struct StagePlan {
    /// The latest, and so the innermost, comes first.
    pub stages: Vec<PlannedStage>,
    /// The names that are mentioned but have no definition so far.
    pub undefined: BTreeMap<Symbol, CompactString>,
    /// The definitions that come too late for a stage that mentions their name.
    pub late: BTreeSet<usize>,
}

#[derive(Debug)]
pub(crate) struct PlannedStage {
    pub end: usize,
    /// In the order of their places.
    pub members: Vec<StageMember>,
}

#[derive(Debug)]
pub(crate) struct StageMember {
    pub place: usize,
    /// The members of its stage that it mentions.
    pub uses: Vec<usize>,
}

/// The places of the definitions that have yet to be bound, by stage.
type Needs = BTreeMap<usize, Vec<usize>>;

impl StagePlan {
    /// For an expression that has these `uses`, and that also evaluates the `waiting` values.
    pub(super) fn new(definitions: &Additions, waiting: &[usize], uses: &[NameUse]) -> Self {
        let (mut plan, mut needs, now) = (Self::default(), Needs::new(), definitions.count());
        for &at in waiting {
            needs.entry(definitions.home(at, now)).or_default().push(at);
        }
        plan.need(&mut needs, definitions, uses, now);
        while let Some((&end, _)) = needs.last_key_value() {
            let mut places = BTreeSet::new();
            while let Some(at) = needs.get_mut(&end).and_then(Vec::pop) {
                if places.insert(at) {
                    plan.need(&mut needs, definitions, &definitions[at].uses, end);
                }
            }
            needs.remove(&end);
            let places = Vec::from_iter(places);
            let find =
                |used: &NameUse| places.binary_search(&definitions.find(used.name, end)?).ok();
            let members = places.iter().map(|&place| StageMember {
                place,
                uses: definitions[place].uses.iter().filter_map(find).collect(),
            });
            plan.stages.push(PlannedStage { end, members: members.collect() });
        }
        plan
    }

    fn need(&mut self, needs: &mut Needs, definitions: &Additions, uses: &[NameUse], stage: usize) {
        for used in uses {
            self.late.extend(definitions.find_next(used.name, stage));
            match definitions.find(used.name, stage) {
                Some(at) => needs.entry(definitions.home(at, stage)).or_default().push(at),
                None if used.is_optional => {}
                None => drop(self.undefined.insert(used.name, used.text.clone())),
            }
        }
    }
}
