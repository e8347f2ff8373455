//! The names that the program has bound, and which definitions mention which.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::definitions::{Demand, Use};
use crate::term::NameId;

#[derive(Clone, Copy)]
pub(super) enum Binder {
    Parameter,
    /// A definition in the group of this number. The top level is group 0.
    Definition(usize),
}

#[derive(Default)]
pub(super) struct Scope {
    binders: FxHashMap<NameId, Vec<Binder>>,
    /// For each open group of definitions, the part of it that is being compiled.
    parts: Vec<Part>,
    /// How many λs and branches are open: what is in them need not be evaluated.
    pub delays: usize,
}

struct Part {
    uses: Vec<Use>,
    delays: usize,
}

impl Scope {
    pub fn bind(&mut self, names: &[NameId], binder: Binder) {
        for &name in names {
            self.binders.entry(name).or_default().push(binder);
        }
    }

    pub fn unbind(&mut self, names: &[NameId]) {
        for name in names {
            self.binders.get_mut(name).and_then(Vec::pop);
        }
    }

    pub fn get(&self, name: NameId) -> Option<Binder> {
        self.binders.get(&name)?.last().copied()
    }

    /// The binder for a group of definitions that starts here.
    pub fn next_group(&self) -> Binder {
        Binder::Definition(self.parts.len())
    }

    /// Starts to record the uses of the innermost group's definitions.
    pub fn begin_part(&mut self, is_function: bool) {
        self.parts.push(Part { uses: Vec::new(), delays: self.delays + usize::from(is_function) });
    }

    pub fn end_part(&mut self) -> Vec<Use> {
        self.parts.pop().map(|part| part.uses).unwrap_or_default()
    }

    pub fn record(&mut self, group: usize, name: NameId, span: Range<usize>, demand: Demand) {
        let part = &mut self.parts[group];
        let demand = if part.delays == self.delays { demand } else { Demand::Nothing };
        part.uses.push(Use { name, span, demand });
    }
}
