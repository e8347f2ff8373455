//! Terms in messages, written as the file would have them.

use super::judge::Judge;
use crate::engine::tree::Tree;
use crate::read::is_latex;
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
        let (notation, ascii) = match self.file.syntax {
            Syntax::Srl => (Notation::Srl, false),
            Syntax::Colon => (Notation::Colon, false),
            // There `\x` would be a command.
            Syntax::Compact if is_latex(self.file.source.text()) => (Notation::Lambda, false),
            _ => self.spelling(),
        };
        let style = Style { notation, ascii, ..Style::default() };
        let text = (tree.size() <= LARGEST)
            .then(|| tree.term_alone(&self.search.names).print_verbatim(&style));
        match text {
            Some(Ok(text)) if !ascii => format!("`{}`", clip(&text.replace('\\', "λ"), WIDTH)),
            Some(Ok(text)) => format!("`{}`", clip(&text, WIDTH)),
            _ => format!("a term of {} nodes", tree.size()),
        }
    }

    /// How the binder nearest to the step is written: with a dot or an arrow, and whether with `\`.
    fn spelling(&self) -> (Notation, bool) {
        const SIGNS: [char; 2] = ['\\', 'λ'];
        let text = self.file.source.text();
        let at = text[..self.from.span.end.max(self.to.span.end)].rfind(SIGNS);
        let binder = at.or_else(|| text.find(SIGNS)).map_or("\\", |at| &text[at..]);
        let has_dot = binder.chars().find(|it| ".-→↦".contains(*it)) == Some('.');
        (if has_dot { Notation::Lambda } else { Notation::Elsa }, binder.starts_with('\\'))
    }

    /// A redex with the names of definitions put back, unless one would hide all of it.
    pub fn show_redex(&self, redex: &Tree) -> String {
        let is_named = || self.file.definitions.like(redex, &self.search.names).next().is_some();
        let is_plain = redex.size() > LARGEST || is_named();
        if is_plain { self.show(redex) } else { self.show_folded(redex) }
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
