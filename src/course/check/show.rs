//! Terms in messages, written as the file would have them.

use super::judge::Judge;
use crate::engine::tree::Tree;
use crate::term::NameId;
use crate::text::{clip, quote};
use crate::{Notation, Style, Syntax};

/// The most characters of a term that a message shows.
const WIDTH: usize = 160;
/// The most nodes of a term that is written at all.
pub(super) const LARGEST: u64 = 50_000;

impl Judge<'_> {
    /// In backticks, exactly as it is.
    pub fn show(&self, tree: &Tree) -> String {
        let notation = match self.file.syntax {
            Syntax::Srl => Notation::Srl,
            Syntax::Colon => Notation::Colon,
            _ => Notation::Elsa,
        };
        let style = Style { notation, ..Style::default() };
        let text =
            (tree.size() <= LARGEST).then(|| tree.term(&self.search.names).print_verbatim(&style));
        match text {
            Some(Ok(text)) => format!("`{}`", clip(&text, WIDTH)),
            _ => format!("a term of {} nodes", tree.size()),
        }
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
