//! The definitions of a body or of the top level, and how they are put around an expression.
//!
//! Scheme makes definitions one after another, but a function sees whatever its names mean when
//! it is called. Only the top level may define a name again. Each time it does, a new *stage*
//! begins: a value belongs to the stage that computes it, and a function is bound afresh in
//! every stage that needs it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::church::code::Code;
use crate::church::recursion::Member;
use crate::term::{Expr, NameId, Token};

#[derive(Clone, Debug)]
pub(super) struct Definition {
    /// None for an expression in a body, whose value is dropped.
    pub name: Option<NameId>,
    pub value: Expr,
    /// Whether it is a λ, so that making it evaluates nothing.
    pub is_function: bool,
    pub uses: Vec<Use>,
}

/// A mention of one of the definitions.
#[derive(Clone, Debug)]
pub(super) struct Use {
    pub name: NameId,
    pub span: Range<usize>,
    pub demand: Demand,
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
    pub name: NameId,
    pub through: Use,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Definitions {
    list: Vec<Definition>,
    /// The places in `list` of each name's definitions.
    places: FxHashMap<NameId, Vec<usize>>,
    /// The places that define a name again. A stage is known by the place at which it ends.
    stages: Vec<usize>,
    /// The values before this place have been evaluated with some earlier expression.
    evaluated: usize,
    /// The functions whose calls are known to need nothing undefined.
    checked: FxHashSet<usize>,
}

impl Definitions {
    pub fn contains(&self, name: NameId) -> bool {
        self.places.contains_key(&name)
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.places.keys().copied()
    }

    pub fn add(&mut self, definition: Definition) -> Result<(), Premature> {
        if !definition.is_function {
            self.check(&definition.uses)?;
        }
        if let Some(name) = definition.name {
            let places = self.places.entry(name).or_default();
            self.stages.extend((!places.is_empty()).then_some(self.list.len()));
            places.push(self.list.len());
        }
        self.list.push(definition);
        Ok(())
    }

    /// Checks that what `uses` are sure to need is defined by now.
    fn check(&mut self, uses: &[Use]) -> Result<(), Premature> {
        for through in uses {
            let mut todo = vec![through];
            while let Some(&Use { name, demand, .. }) = todo.pop() {
                match (demand, self.find(name, self.list.len())) {
                    (Demand::Nothing, _) | (Demand::Evaluated, Some(_)) => {}
                    (_, None) => return Err(Premature { name, through: through.clone() }),
                    (Demand::Called, Some(at)) => {
                        if self.list[at].is_function && self.checked.insert(at) {
                            todo.extend(&self.list[at].uses);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The definition that `name` has in a stage.
    fn find(&self, name: NameId, stage: usize) -> Option<usize> {
        let places = self.places.get(&name)?;
        places[..places.partition_point(|&at| at < stage)].last().copied()
    }

    /// The stage that binds the definition `at` for the uses in `stage`.
    fn home(&self, at: usize, stage: usize) -> usize {
        let own = self.stages.get(self.stages.partition_point(|&end| end < at));
        own.filter(|_| !self.list[at].is_function).copied().unwrap_or(stage)
    }

    /// Puts `body` under the definitions that it needs, and the values not yet evaluated.
    pub fn around(
        &mut self,
        code: &mut Code,
        mut body: Expr,
        uses: &[Use],
    ) -> Result<Expr, Premature> {
        self.check(uses)?;
        let now = self.list.len();
        let mut needs = Needs::default();
        for at in (self.evaluated..now).filter(|&at| !self.list[at].is_function) {
            needs.stages.entry(self.home(at, now)).or_default().push(at);
        }
        self.evaluated = now;
        needs.add(self, uses, now);
        while let Some((&stage, _)) = needs.stages.last_key_value() {
            let mut places = BTreeSet::new();
            while let Some(at) = needs.stages.get_mut(&stage).and_then(Vec::pop) {
                if places.insert(at) {
                    needs.add(self, &self.list[at].uses, stage);
                }
            }
            needs.stages.remove(&stage);
            let members = self.members(code, &Vec::from_iter(places), stage);
            body = code.bind_all(&members, body);
        }
        Ok(needs.undefined.into_iter().map(NameId).fold(body, |body, name| {
            let fault = code.tree.leaf(Token::Fault(name));
            code.bind(name, fault, body)
        }))
    }

    fn members(&self, code: &mut Code, places: &[usize], stage: usize) -> Vec<Member> {
        let member = |used: &Use| places.binary_search(&self.find(used.name, stage)?).ok();
        let members = places.iter().map(|&at| &self.list[at]).map(|definition| Member {
            name: definition.name.unwrap_or_else(|| code.ignored()),
            value: definition.value,
            uses: definition.uses.iter().filter_map(member).collect(),
        });
        members.collect()
    }
}

/// What has yet to be bound.
#[derive(Default)]
struct Needs {
    /// The places of definitions, by stage.
    stages: BTreeMap<usize, Vec<usize>>,
    /// The names that are mentioned but have no definition so far, by number.
    undefined: BTreeSet<u32>,
}

impl Needs {
    fn add(&mut self, definitions: &Definitions, uses: &[Use], stage: usize) {
        for used in uses {
            match definitions.find(used.name, stage) {
                Some(at) => self.stages.entry(definitions.home(at, stage)).or_default().push(at),
                None => drop(self.undefined.insert(used.name.0)),
            }
        }
    }
}
