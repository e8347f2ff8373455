//! Names, and the table that numbers them.

use compact_str::{CompactString, format_compact};
use rustc_hash::FxHashMap;

/// Tells apart names that are spelled alike. It survives reduction, as the spelling does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Mark {
    /// As the user wrote it.
    Plain,
    /// A binder kept apart from a variable of its name that is free in a definition.
    Apart,
    /// A binder that de Bruijn's notation leaves unnamed, and that captures no free variable.
    Level,
    /// Made by a front end, which gives the number its meaning. It never captures a user's name.
    Generated(u8),
}

/// Two variables are the same if both their spelling and their mark are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    pub text: CompactString,
    pub mark: Mark,
}

impl Name {
    pub fn plain(text: &str) -> Self {
        Self { text: text.into(), mark: Mark::Plain }
    }

    /// For a nameless binder that has this many others around it.
    pub fn of_level(level: usize) -> Self {
        Self { text: format_compact!("x{}", level + 1), mark: Mark::Plain }
    }
}

/// A place in a table of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NameId(pub u32);

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Numbers names in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    list: Vec<Name>,
    ids: FxHashMap<Name, NameId>,
}

impl Names {
    pub fn intern(&mut self, name: &Name) -> NameId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = NameId(super::index(self.list.len()));
        self.list.push(name.clone());
        self.ids.insert(name.clone(), id);
        id
    }

    pub fn find(&self, name: &Name) -> Option<NameId> {
        self.ids.get(name).copied()
    }

    pub fn count(&self) -> u32 {
        super::index(self.list.len())
    }

    pub fn into_list(self) -> Vec<Name> {
        self.list
    }
}

impl std::ops::Index<NameId> for Names {
    type Output = Name;

    fn index(&self, id: NameId) -> &Name {
        &self.list[id.index()]
    }
}
