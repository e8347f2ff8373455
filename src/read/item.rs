//! One definition or expression as parsed, with its bound variables told from its free ones.

use std::iter::{from_fn, successors};
use std::ops::Range;

use dashu_int::IBig;

use super::places::WordPlaces;
use crate::term::{Builtin, Name, NameId, Token};

#[derive(Debug, Default)]
pub(super) struct ParsedItem {
    /// Where it is in its source.
    pub span: Range<usize>,
    /// Its text, if it is a definition.
    pub text: Box<str>,
    /// The name that it defines.
    pub defines: Option<NameId>,
    pub body: Vec<TermPiece>,
    pub binders: Vec<ItemBinder>,
    pub free: Vec<FreeName>,
    pub mentions: Vec<Mention>,
    pub names: Vec<Name>,
    pub integers: Vec<IBig>,
    pub oddities: Vec<(Oddity, Range<usize>)>,
    pub word_places: Option<Box<WordPlaces>>,
}

/// A part of a term, in prefix order. The numbers are places in the item's tables.
#[derive(Clone, Copy, Debug)]
pub(super) enum TermPiece {
    /// A node that needs no linking.
    Token(Token),
    /// An integer that needs no table.
    Small(i32),
    /// This many applications, which is known only once their operands have been read.
    Applications(u32),
    Lambda(u32),
    /// `let name = value in body`. The body follows, and then the value, as in `(λname.body)value`.
    Let(u32),
    /// `(?)λname.` if the binder is used, and otherwise nothing.
    Recursion(u32),
    Bound(u32),
    Free(u32),
    /// The term goes on at this piece, since the text has the value of a `let` before its body.
    Jump(u32),
}

#[derive(Debug)]
pub(super) struct ItemBinder {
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
pub(super) struct FreeName {
    pub name: NameId,
    /// Where it is first mentioned in the source.
    pub start: usize,
    pub meaning: NameMeaning,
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
pub(super) enum NameMeaning {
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

impl ParsedItem {
    /// An expression that is only `name`.
    pub fn of_name(name: &Name, meaning: NameMeaning) -> Self {
        let free = vec![FreeName { name: NameId(0), start: 0, meaning }];
        Self { body: vec![TermPiece::Free(0)], free, names: vec![name.clone()], ..Self::default() }
    }

    /// Its term in prefix order, without the jumps: where each piece is in the body, and the piece.
    #[inline]
    pub fn pieces(&self) -> impl Iterator<Item = (usize, TermPiece)> {
        let mut next = 0;
        from_fn(move || {
            while let &TermPiece::Jump(to) = self.body.get(next)? {
                next = to as usize;
            }
            next += 1;
            Some((next - 1, self.body[next - 1]))
        })
    }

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
    pub fn variables(&self) -> impl Iterator<Item = &FreeName> {
        self.free.iter().filter(|free| free.meaning == NameMeaning::Variable)
    }

    /// The definitions that it mentions.
    pub fn uses(&self) -> impl Iterator<Item = DefinitionId> {
        self.free.iter().filter_map(|free| match free.meaning {
            NameMeaning::Definition(id) => Some(id),
            _ => None,
        })
    }
}
