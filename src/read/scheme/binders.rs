//! Finds the binder of each name, and records which definitions mention which.

use rustc_hash::FxHashMap;

use super::definitions::{Demand, NameUse};
use super::symbols::Symbol;

#[derive(Clone, Copy)]
pub(super) struct SchemeBinder {
    /// How many frames are around its own.
    pub level: usize,
    pub slot: usize,
    /// The number of its group, if it is a definition.
    pub group: Option<usize>,
}

/// The number of the top level's group.
pub(super) const TOP: usize = 0;

#[derive(Default)]
pub(super) struct SchemeBinders {
    by_name: FxHashMap<Symbol, Vec<SchemeBinder>>,
    /// The names of each open frame.
    frames: Vec<Vec<Option<Symbol>>>,
    /// For each open group of definitions, the part of it that is being read.
    parts: Vec<OpenPart>,
    /// How many λs and branches are open: what is in them need not be evaluated.
    pub delays: usize,
}

struct OpenPart {
    uses: Vec<NameUse>,
    delays: usize,
}

impl SchemeBinders {
    /// Opens a frame of parameters.
    pub fn open(&mut self, names: impl IntoIterator<Item = Symbol>) {
        self.open_frame(names.into_iter().map(Some).collect(), None);
    }

    /// Opens a frame of definitions.
    pub fn open_group(&mut self, names: Vec<Option<Symbol>>) {
        self.open_frame(names, Some(self.parts.len()));
    }

    fn open_frame(&mut self, names: Vec<Option<Symbol>>, group: Option<usize>) {
        let level = self.frames.len();
        for (slot, name) in names.iter().enumerate() {
            if let &Some(name) = name {
                self.by_name.entry(name).or_default().push(SchemeBinder { level, slot, group });
            }
        }
        self.frames.push(names);
    }

    pub fn close(&mut self) {
        for name in self.frames.pop().into_iter().flatten().flatten() {
            self.by_name.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub fn get(&self, name: Symbol) -> Option<SchemeBinder> {
        self.by_name.get(&name)?.last().copied()
    }

    /// How many frames out from here the binder is.
    pub fn distance(&self, binder: SchemeBinder) -> usize {
        self.frames.len() - 1 - binder.level
    }

    /// Starts to record the uses of the innermost group's definitions.
    pub fn begin_part(&mut self, is_function: bool) {
        let delays = self.delays + usize::from(is_function);
        self.parts.push(OpenPart { uses: Vec::new(), delays });
    }

    pub fn end_part(&mut self) -> Vec<NameUse> {
        self.parts.pop().map(|part| part.uses).unwrap_or_default()
    }

    pub fn record(&mut self, group: usize, used: NameUse) {
        let part = &mut self.parts[group];
        let demand = if part.delays == self.delays { used.demand } else { Demand::Nothing };
        part.uses.push(NameUse { demand, ..used });
    }
}
