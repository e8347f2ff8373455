//! The table of names that trees point into.

use std::sync::Arc;

use compact_str::format_compact;

use crate::term::{Name, NameId, Names};

/// Copies share the table until one of them adds a name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// The first names, which even that does not copy.
    settled: Arc<Names>,
    added: Arc<Names>,
}

impl Vocabulary {
    pub fn intern(&mut self, name: &Name) -> NameId {
        self.settled.find(name).unwrap_or_else(|| {
            NameId(self.settled.count() + Arc::make_mut(&mut self.added).intern(name).0)
        })
    }

    /// For a large table of which many copies will each add a few names.
    pub fn settle(&mut self) {
        for name in Arc::unwrap_or_clone(std::mem::take(&mut self.added)).into_list() {
            Arc::make_mut(&mut self.settled).intern(&name);
        }
    }

    pub fn plain(&mut self, text: &str) -> NameId {
        self.intern(&Name::plain(text))
    }

    pub fn name(&self, id: NameId) -> &Name {
        let added = id.0.checked_sub(self.settled.count());
        added.map_or_else(|| &self.settled[id], |place| &self.added[NameId(place)])
    }

    pub fn text(&self, id: NameId) -> &str {
        &self.name(id).text
    }

    /// The first of `y1`, `y2`, … that `is_taken` does not refuse, where `old` is `y` or `y7`.
    pub fn fresh(&mut self, old: &Name, mut is_taken: impl FnMut(NameId) -> bool) -> NameId {
        let stem = old.text.trim_end_matches(|letter: char| letter.is_ascii_digit());
        // A name that ends in a number goes on from it, so that many such cost no search.
        let mut number = old.text[stem.len()..].parse::<u32>().map_or(0, u64::from);
        let stem = if stem.is_empty() { "v" } else { stem };
        loop {
            number += 1;
            let id = self.intern(&Name { text: format_compact!("{stem}{number}"), mark: old.mark });
            if !is_taken(id) {
                return id;
            }
        }
    }

    pub fn to_list(&self) -> Vec<Name> {
        [&self.settled, &self.added].map(|it| Names::clone(it).into_list()).concat()
    }
}
