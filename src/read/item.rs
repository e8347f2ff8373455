//! One definition or expression as parsed, with its bound variables told from its free ones.

use std::iter::successors;
use std::ops::Range;

use dashu_int::IBig;

use crate::term::{Builtin, Name, NameId, Token};

#[derive(Debug, Default)]
pub(super) struct Item {
    /// Where it is in its source.
    pub span: Range<usize>,
    /// Its text, if it is a definition.
    pub text: Box<str>,
    /// The name that it defines.
    pub defines: Option<NameId>,
    pub body: Vec<Piece>,
    pub binders: Vec<Binder>,
    pub free: Vec<Free>,
    pub mentions: Vec<Mention>,
    pub names: Vec<Name>,
    pub integers: Vec<IBig>,
    pub oddities: Vec<(Oddity, Range<usize>)>,
}

/// A part of a term, in prefix order. The numbers are places in the item's tables.
#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    /// A node that needs no linking.
    Token(Token),
    /// An integer that needs no table.
    Small(i32),
    /// This many applications, which is known only once their operands have been read.
    Applications(u32),
    Lambda(u32),
    /// `(?)λname.` if the binder is used, and otherwise nothing.
    Recursion(u32),
    Bound(u32),
    Free(u32),
    /// The term goes on at this piece. `let a = e in b` is `(λa.b) e`, which has `e` after `b`.
    Jump(u32),
}

#[derive(Debug)]
pub(super) struct Binder {
    pub name: NameId,
    pub start: u32,
    /// The nearest binder around it.
    pub inside: Option<u32>,
    /// Whether it stands for `name = …` and not for a λ.
    pub is_definition: bool,
    pub used: bool,
}

/// A name that the item mentions and does not bind.
#[derive(Debug)]
pub(super) struct Free {
    pub name: NameId,
    /// Where it is first mentioned in the source.
    pub start: usize,
    pub meaning: Meaning,
}

/// A mention of a free name, unless the one before it is inside the same binders.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pub free: u32,
    pub start: u32,
    /// The nearest binder around it.
    pub inside: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable,
    Builtin(Builtin),
    Definition(DefinitionId),
    Numeral(u32),
}

/// A definition comes after all those that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum DefinitionId {
    Prelude(u32),
    Church(u32),
    Own(u32),
}

/// Valid text that is easily taken for something else, and that leaves no trace in the term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Oddity {
    /// A `)` whose operand is on a later line that looks like a new item.
    RunsOn,
    /// A number that a λ with no dot binds.
    BoundNumber,
    /// A `#` that starts a comment in the middle of a word.
    HashInName,
}

impl Item {
    pub fn name(&self, name: NameId) -> &Name {
        &self.names[name.index()]
    }

    /// Where `name` is, if it is written at `start`.
    pub fn span_of(&self, name: NameId, start: usize) -> Range<usize> {
        start..start + self.name(name).text.len()
    }

    /// The places of the binders around `mention`, innermost first.
    pub fn around(&self, mention: Mention) -> impl Iterator<Item = usize> {
        successors(mention.inside, |&it| self.binders[it as usize].inside).map(|it| it as usize)
    }

    /// The free names that stand for nothing else.
    pub fn variables(&self) -> impl Iterator<Item = &Free> {
        self.free.iter().filter(|free| free.meaning == Meaning::Variable)
    }

    /// The definitions that it mentions.
    pub fn uses(&self) -> impl Iterator<Item = DefinitionId> {
        self.free.iter().filter_map(|free| match free.meaning {
            Meaning::Definition(id) => Some(id),
            _ => None,
        })
    }
}
