//! The definitions made so far, and what a name means after them.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::item::{DefinitionId, Item, Meaning, Piece};
use super::link::link;
use super::{Syntax, parse};
use crate::term::{Builtin, Name, Term, index};
use crate::text::{Diagnostic, Source, quote};

/// The most that the Church numerals of an expression and of all definitions may add up to.
const MAX_NUMERALS: u32 = 10_000_000;

/// Parsed when a name is first looked for in it.
static PRELUDE: LazyLock<Scope> =
    LazyLock::new(|| library(include_str!("prelude.srl"), Syntax::Srl, DefinitionId::Prelude));
static CHURCH: LazyLock<Scope> =
    LazyLock::new(|| library(include_str!("church.lam"), Syntax::Lambda, DefinitionId::Church));

fn library(text: &str, syntax: Syntax, id: fn(u32) -> DefinitionId) -> Scope {
    let source = Source::new("prelude", text);
    let mut scope = Scope::default();
    let read = parse::items(&source, syntax, |mut item| {
        let numerals = scope.resolve(&mut item, &source, syntax)?;
        scope.define(item, numerals, id);
        Ok(())
    });
    read.expect("the preludes are valid");
    scope
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    has_prelude: bool,
    pub has_church: bool,
    entries: Vec<Entry>,
    visible: FxHashMap<Name, DefinitionId>,
}

#[derive(Clone, Debug)]
struct Entry {
    item: Arc<Item>,
    shadows: Option<DefinitionId>,
    /// The sum of the numerals in this definition and those before it.
    numerals: u32,
}

impl Scope {
    pub fn with_prelude() -> Self {
        Self { has_prelude: true, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds `item`, if it is a definition.
    pub fn define(&mut self, item: Item, numerals: u32, id: fn(u32) -> DefinitionId) {
        if let Some(name) = item.defines {
            let shadows = self.visible.insert(item.name(name).clone(), id(index(self.len())));
            self.entries.push(Entry { item: Arc::new(item), shadows, numerals });
        }
    }

    pub fn numerals(&self) -> u32 {
        self.entries.last().map_or(0, |entry| entry.numerals)
    }

    /// Forgets all definitions but the first `len`.
    pub fn truncate(&mut self, len: usize) {
        for Entry { item, shadows, .. } in self.entries.drain(len..).rev() {
            let Some(name) = item.defines.map(|name| item.name(name)) else { continue };
            match shadows {
                Some(earlier) => self.visible.insert(name.clone(), earlier),
                None => self.visible.remove(name),
            };
        }
    }

    /// The latest of the program's own definitions of `name`.
    pub fn own(&self, name: &Name) -> Option<DefinitionId> {
        self.visible.get(name).copied()
    }

    /// The definitions of the prelude, whether or not they are shadowed.
    pub fn prelude(&self) -> impl DoubleEndedIterator<Item = DefinitionId> {
        (0..if self.has_prelude { index(PRELUDE.len()) } else { 0 }).map(DefinitionId::Prelude)
    }

    pub fn definition(&self, id: DefinitionId) -> &Item {
        match id {
            DefinitionId::Prelude(at) => &PRELUDE.entries[at as usize].item,
            DefinitionId::Church(at) => &CHURCH.entries[at as usize].item,
            DefinitionId::Own(at) => &self.entries[at as usize].item,
        }
    }

    pub fn link(&self, item: &Item) -> Term {
        link(item, |id| self.definition(id))
    }

    /// Gives each free name of `item` its meaning. Returns the new sum of the numerals.
    pub fn resolve(
        &self,
        item: &mut Item,
        source: &Source,
        syntax: Syntax,
    ) -> Result<u32, Diagnostic> {
        for free in &mut item.free {
            free.meaning = self.meaning(&item.names[free.name.index()], syntax);
        }
        let mut sum = self.entries.last().map_or(0, |entry| entry.numerals);
        if syntax != Syntax::Lambda {
            return Ok(sum);
        }
        for piece in &item.body {
            let &Piece::Free(free) = piece else { continue };
            let free = &item.free[free as usize];
            if let Meaning::Numeral(n) = free.meaning {
                sum = sum.saturating_add(n);
                if sum > MAX_NUMERALS {
                    return Err(too_large(source, item.span_of(free)));
                }
            }
        }
        Ok(sum)
    }

    fn meaning(&self, name: &Name, syntax: Syntax) -> Meaning {
        let text = name.text.as_str();
        if let Some(id) = self.own(name) {
            Meaning::Definition(id)
        } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
            Meaning::Numeral(text.parse().unwrap_or(u32::MAX))
        } else if syntax.is_pure() && self.has_church {
            CHURCH.own(name).map_or(Meaning::Variable, Meaning::Definition)
        } else if syntax.is_pure() || text.len() == 1 {
            // The prelude defines no one-letter name, so it need not be parsed to know.
            Meaning::Variable
        } else if let Some(builtin) = Builtin::PREDICATES.into_iter().find(|it| it.text() == text) {
            Meaning::Builtin(builtin)
        } else {
            let id = self.has_prelude.then(|| PRELUDE.own(name)).flatten();
            id.map_or(Meaning::Variable, Meaning::Definition)
        }
    }
}

fn too_large(source: &Source, span: std::ops::Range<usize>) -> Diagnostic {
    let numeral = &source.text()[span.clone()];
    let message = format!(
        "the Church numeral {} is too large: numerals may nest 10,000,000 applications in all",
        quote(numeral)
    );
    let bits = source.text().trim() == numeral && numeral.starts_with('0');
    source.error(span, message).with_hint(if bits {
        "if these are bits, `--syntax blc` reads them"
    } else {
        "compute it from smaller ones: `6 10` is 10 to the power 6"
    })
}
