//! Terms in messages, written as the file would have them.

use super::judge::Judge;
use crate::engine::tree::Tree;
use crate::term::NameId;
use crate::text::{clip, quote};
use crate::{Machine, Notation, Options, Style, Syntax};

/// The most characters of a term that a message shows.
const WIDTH: usize = 160;
/// The most nodes of a term that is written at all.
pub(super) const LARGEST: u64 = 50_000;
/// A letter that stands for `#` while the printer, whose names have none, is at work.
const HASH: &str = "ǂ";

impl Judge<'_> {
    /// In backticks, exactly as it is.
    pub fn show(&self, tree: &Tree) -> String {
        let notation = match self.file.syntax {
            Syntax::Srl => Notation::Srl,
            Syntax::Colon => Notation::Colon,
            _ => Notation::Lambda,
        };
        let is_elsa = self.file.syntax == Syntax::Lambda;
        let text = (tree.size() <= LARGEST).then(|| {
            let mut term = tree.term(&self.search.names).into_flat();
            let mut names = term.names.to_vec();
            for name in &mut names {
                // Nor does it write digits, or its keyword `in`, as a variable.
                let is_word =
                    name.text != "in" && !name.text.starts_with(|it: char| it.is_ascii_digit());
                name.text = [name.text.replace('#', HASH).as_str(), if is_word { "" } else { "ǃ" }]
                    .concat()
                    .into();
            }
            term.names = names.into();
            let style = Style { notation, ascii: is_elsa, ..Style::default() };
            Machine::new(&term.into(), Options::default()).print(&style).ok()
        });
        let Some(mut text) = text.flatten() else {
            return format!("a term of {} nodes", tree.size());
        };
        if is_elsa {
            text = text.replace(".\\", " ").replace('.', " -> ");
        }
        format!("`{}`", clip(&text.replace(HASH, "#").replace('ǃ', ""), WIDTH))
    }

    /// A term that was spelled out, with the names of definitions put back.
    pub fn show_folded(&self, tree: &Tree) -> String {
        if tree.size() > LARGEST {
            return self.show(tree);
        }
        self.show(&self.file.definitions.fold(tree, &self.search.names))
    }

    /// A result spelled out, and any definitions that it is.
    pub fn show_known(&self, tree: &Tree) -> String {
        let known = self.file.definitions.like(tree, &self.search.names).take(3);
        let known: Vec<_> = known.map(|name| self.name(name)).collect();
        if known.is_empty() {
            self.show(tree)
        } else {
            format!("{}, which is {}", self.show(tree), known.join(" or "))
        }
    }

    pub fn name(&self, name: NameId) -> String {
        quote(self.search.names.text(name))
    }
}
