//! Numbers the names of a program in the order of their first mention.

use compact_str::CompactString;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols(FxHashMap<CompactString, Symbol>);

impl Symbols {
    /// These are the names that are new since `kept`.
    pub fn intern(&mut self, kept: &Self, text: &str) -> Symbol {
        kept.0.get(text).or_else(|| self.0.get(text)).copied().unwrap_or_else(|| {
            let symbol = Symbol(crate::term::index(kept.0.len() + self.0.len()));
            self.0.insert(text.into(), symbol);
            symbol
        })
    }

    pub fn extend(&mut self, new: Self) {
        self.0.extend(new.0);
    }
}
