//! Which definitions a result equals, up to the names of bound variables.

use std::collections::hash_map::Entry;
use std::iter::repeat_with;

use rustc_hash::FxHashMap;

use crate::read::{Definition, DefinitionId};
use crate::{Limits, Machine, Notation, Options, Stop, Style, Term};

/// Only this many of the latest definitions are compared.
const DEFINITIONS: usize = 500;
/// The steps in which a definition must reach its normal form, for that to count.
const STEPS: u64 = 5000;
/// The nodes loaded and steps taken that a session may spend on this: at first, and for each result.
const ADVANCE: u64 = 1_000_000;
const ALLOWANCE: u64 = 200;

const CANONICAL: Style = Style {
    notation: Notation::Srl,
    ascii: false,
    canonical: true,
    max_size: Some(EqualNames::NODES),
};

#[derive(Default)]
pub(crate) struct EqualNames {
    /// Each definition's canonical texts: as written, and in normal form.
    forms: FxHashMap<DefinitionId, [Option<String>; 2]>,
    spent: u64,
}

impl EqualNames {
    /// The most nodes of a result that is compared.
    pub const NODES: u64 = 5000;

    /// The names of those among `definitions` that equal `result`, latest first.
    pub fn of<'a>(
        &mut self,
        result: &Term,
        definitions: impl DoubleEndedIterator<Item = Definition<'a>>,
    ) -> Vec<&'a str> {
        let Ok(text) = result.print(&CANONICAL) else { return Vec::new() };
        self.spent = self.spent.saturating_sub(ALLOWANCE);
        let equal = definitions.rev().take(DEFINITIONS).filter(|&definition| {
            let forms = match self.forms.entry(definition.id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(_) if self.spent > ADVANCE => return false,
                Entry::Vacant(new) => new.insert(forms(definition, &mut self.spent)),
            };
            forms.iter().flatten().any(|form| *form == text)
        });
        equal.map(|definition| definition.name).collect()
    }
}

fn forms(definition: Definition, spent: &mut u64) -> [Option<String>; 2] {
    let term = definition.term();
    let mut machine = Machine::new(&term, Options::default());
    let written = machine.print(&CANONICAL).ok();
    let nodes = machine.stats().peak_nodes();
    // Huge integers, which are slow in few steps, count as nodes, and `step` looks at those each time.
    let limits = Limits { nodes: Some(nodes + 10_000), ..Limits::steps(STEPS) };
    let stop = repeat_with(|| machine.step(&limits)).find_map(Result::err);
    *spent += (nodes + term.flat().definitions.len()) as u64 + machine.stats().steps();
    [written, (stop == Some(Stop::Normal)).then(|| machine.print(&CANONICAL).ok()).flatten()]
}
