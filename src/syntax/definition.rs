//! A program's definitions, for someone who asks about them.

use super::item::DefinitionId;
use super::scope::Scope;
use super::{Program, Syntax};
use crate::term::{Term, index};

/// A definition that has not been shadowed.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub id: DefinitionId,
    pub name: &'a str,
    /// As it was written.
    pub text: &'a str,
    scope: &'a Scope,
}

impl Definition<'_> {
    pub fn is_from_prelude(self) -> bool {
        matches!(self.id, DefinitionId::Prelude(_))
    }

    /// What its name stands for.
    pub fn term(self) -> Term {
        self.scope.link(self.scope.definition(self.id))
    }
}

impl Program {
    /// How many definitions have been read, shadowed ones included.
    pub(crate) fn count(&self) -> usize {
        self.scope.len()
    }

    /// The definitions that a text in `syntax` would see, oldest first.
    pub(crate) fn definitions(
        &self,
        syntax: Syntax,
    ) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        let scope = &*self.scope;
        let prelude = scope.prelude().filter(move |_| !syntax.is_pure());
        prelude.chain((0..index(scope.len())).map(DefinitionId::Own)).filter_map(move |id| {
            let item = scope.definition(id);
            let name = item.name(item.defines?);
            let is_visible = scope.own(name).is_none_or(|latest| latest == id);
            is_visible.then_some(Definition { id, name: &name.text, text: &item.text, scope })
        })
    }
}
