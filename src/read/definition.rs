//! A program's definitions, for someone who asks about them.

use super::dictionary::Dictionary;
use super::item::{DefinitionId, NameMeaning};
use super::{Expression, Program, Syntax};
use crate::term::Term;

/// A definition that has not been shadowed.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub id: DefinitionId,
    pub name: &'a str,
    /// As it was written.
    pub text: &'a str,
    dictionary: &'a Dictionary,
}

impl Definition<'_> {
    pub fn is_from_prelude(self) -> bool {
        !matches!(self.id, DefinitionId::Own(_))
    }

    /// What its name stands for.
    pub fn term(self) -> Term {
        self.dictionary.link(self.dictionary.definition(self.id))
    }
}

impl Program {
    /// How many definitions have been read, shadowed ones included.
    pub(crate) fn count(&self) -> usize {
        self.dictionary.len()
    }

    /// The definitions that a text in `syntax` would see, oldest first.
    pub(crate) fn definitions(
        &self,
        syntax: Syntax,
    ) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        visible(&self.dictionary, syntax)
    }
}

impl Expression {
    /// The same, as they are at the end of its source.
    pub(crate) fn definitions(
        &self,
        syntax: Syntax,
    ) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        visible(&self.dictionary, syntax)
    }
}

fn visible(
    dictionary: &Dictionary,
    syntax: Syntax,
) -> impl DoubleEndedIterator<Item = Definition<'_>> {
    dictionary.ids(syntax).filter_map(move |id| {
        let item = dictionary.definition(id);
        let name = item.name(item.defines?);
        let is_visible = dictionary.meaning(name, syntax) == NameMeaning::Definition(id);
        is_visible.then_some(Definition { id, name: &name.text, text: &item.text, dictionary })
    })
}
