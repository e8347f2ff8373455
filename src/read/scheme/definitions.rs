//! The definitions of a body or of the top level.
//!
//! Scheme makes definitions one after another, but a function sees whatever its names mean when
//! it is called. Only the top level may define a name again. Each time it does, a new *stage*
//! begins: a value belongs to the stage that computes it, and a function is bound afresh in
//! every stage that needs it.

use std::ops::{Index, Range};

use compact_str::CompactString;
use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::Symbol;

#[derive(Clone, Debug)]
pub(super) struct SchemeDefinition {
    /// None for an expression whose value is dropped.
    pub name: Option<Symbol>,
    /// Whether it is a λ, so that making it evaluates nothing.
    pub is_function: bool,
    pub uses: Vec<NameUse>,
}

/// A mention of one of the definitions.
#[derive(Clone, Debug)]
pub(super) struct NameUse {
    pub name: Symbol,
    pub text: CompactString,
    pub span: Range<usize>,
    pub demand: Demand,
    /// Whether the library stands in until the name is defined.
    pub is_optional: bool,
}

/// What is sure to happen to a name when its expression is evaluated, or its function called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Demand {
    Nothing,
    Evaluated,
    Called,
}

/// A name that is sure to be needed before it is defined, and the use that leads to it.
pub(super) struct Premature {
    pub needed: NameUse,
    pub through: NameUse,
}

/// Each definition is known by its place among all of them, and a stage by the place at its end.
#[derive(Clone, Debug, Default)]
pub(super) struct SchemeDefinitions {
    list: Vec<SchemeDefinition>,
    places: FxHashMap<Symbol, Vec<usize>>,
    /// The places that define a name again.
    stages: Vec<usize>,
    /// The values that no expression has evaluated yet.
    waiting: Vec<usize>,
    /// Whether an expression has evaluated all the values before these definitions.
    has_evaluated: bool,
    /// The functions whose calls are known to need nothing undefined.
    checked: FxHashSet<usize>,
}

impl SchemeDefinitions {
    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// The first definition of each name.
    pub fn firsts(&self) -> impl Iterator<Item = usize> {
        self.places.values().map(|places| places[0])
    }

    /// Takes in what an [`Additions`] of these has added.
    pub fn extend(&mut self, new: Self) {
        self.list.extend(new.list);
        for (name, places) in new.places {
            self.places.entry(name).or_default().extend(places);
        }
        self.stages.extend(new.stages);
        if new.has_evaluated {
            self.waiting.clear();
        }
        self.waiting.extend(new.waiting);
        self.checked.extend(new.checked);
    }

    fn places(&self, name: Symbol) -> &[usize] {
        self.places.get(&name).map_or(&[], Vec::as_slice)
    }
}

/// Adds to definitions without changing or copying them, so that giving up costs nothing.
pub(super) struct Additions<'a> {
    kept: &'a SchemeDefinitions,
    pub new: SchemeDefinitions,
}

impl<'a> Additions<'a> {
    pub fn after(kept: &'a SchemeDefinitions) -> Self {
        Self { kept, new: SchemeDefinitions::default() }
    }

    pub fn count(&self) -> usize {
        self.kept.count() + self.new.count()
    }

    pub fn contains(&self, name: Symbol) -> bool {
        self.kept.places.contains_key(&name) || self.new.places.contains_key(&name)
    }

    pub fn add(&mut self, definition: SchemeDefinition) -> Result<(), Box<Premature>> {
        let place = self.count();
        if !definition.is_function {
            self.check(&definition.uses)?;
            self.new.waiting.push(place);
        }
        if let Some(name) = definition.name {
            let is_again = self.contains(name);
            self.new.stages.extend(is_again.then_some(place));
            self.new.places.entry(name).or_default().push(place);
        }
        self.new.list.push(definition);
        Ok(())
    }

    /// Checks that what `uses` are sure to need is defined by now.
    pub fn check(&mut self, uses: &[NameUse]) -> Result<(), Box<Premature>> {
        let mut checked = std::mem::take(&mut self.new.checked);
        for through in uses {
            let mut todo = vec![through];
            while let Some(used) = todo.pop() {
                match (used.demand, self.find(used.name, self.count())) {
                    (Demand::Nothing, _) | (Demand::Evaluated, Some(_)) => {}
                    (_, None) if used.is_optional => {}
                    (_, None) => {
                        let (needed, through) = (used.clone(), through.clone());
                        return Err(Box::new(Premature { needed, through }));
                    }
                    (Demand::Called, Some(at)) => {
                        let is_due = self[at].is_function && !self.kept.checked.contains(&at);
                        if is_due && checked.insert(at) {
                            todo.extend(&self[at].uses);
                        }
                    }
                }
            }
        }
        self.new.checked = checked;
        Ok(())
    }

    /// The definition that `name` has in a stage.
    pub fn find(&self, name: Symbol, stage: usize) -> Option<usize> {
        [&self.new, self.kept].into_iter().find_map(|part| {
            let places = part.places(name);
            places[..places.partition_point(|&at| at < stage)].last().copied()
        })
    }

    /// The first definition of `name` that comes too late for a stage.
    pub fn find_next(&self, name: Symbol, stage: usize) -> Option<usize> {
        first_from([self.kept.places(name), self.new.places(name)], stage)
    }

    /// The stage that binds the definition `at` for the uses in `stage`.
    pub fn home(&self, at: usize, stage: usize) -> usize {
        let own = first_from([&self.kept.stages, &self.new.stages], at);
        own.filter(|_| !self[at].is_function).unwrap_or(stage)
    }

    /// The values that the next expression evaluates, whether it needs them or not.
    pub fn take_waiting(&mut self) -> Vec<usize> {
        let is_first = !std::mem::replace(&mut self.new.has_evaluated, true);
        let earlier = if is_first { &self.kept.waiting[..] } else { &[] };
        earlier.iter().copied().chain(self.new.waiting.drain(..)).collect()
    }
}

impl Index<usize> for Additions<'_> {
    type Output = SchemeDefinition;

    fn index(&self, at: usize) -> &SchemeDefinition {
        self.kept.list.get(at).unwrap_or_else(|| &self.new.list[at - self.kept.count()])
    }
}

/// The first place that is at least `least`, in two lists that are in order.
fn first_from(lists: [&[usize]; 2], least: usize) -> Option<usize> {
    lists.into_iter().find_map(|list| list.get(list.partition_point(|&at| at < least)).copied())
}
