//! One definition or expression as parsed, with its bound variables told from its free ones.

use std::ops::Range;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use crate::term::{Builtin, Name, NameId, Token, index};

#[derive(Debug, Default)]
pub(super) struct Item {
    /// Where it starts in its source.
    pub start: usize,
    /// Its text, if it is a definition.
    pub text: Box<str>,
    /// A `)` that may have been meant to end it, but takes the next line as its operand.
    pub runs_on: Option<usize>,
    /// The name that it defines.
    pub defines: Option<NameId>,
    /// In prefix order.
    pub body: Vec<Piece>,
    pub binders: Vec<Binder>,
    pub free: Vec<Free>,
    pub names: Vec<Name>,
    pub integers: Vec<IBig>,
}

/// One node. The numbers are places in the item's tables.
#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    /// An application, a list cell or a constant.
    Token(Token),
    Lambda(u32),
    /// `(?)λname.` if the binder is used, and otherwise nothing.
    Recursion(u32),
    Bound(u32),
    Free(u32),
}

#[derive(Debug)]
pub(super) struct Binder {
    pub name: NameId,
    /// The pieces in its scope.
    pub body: Range<u32>,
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

impl Item {
    pub fn name(&self, name: NameId) -> &Name {
        &self.names[name.index()]
    }

    pub fn span_of(&self, free: &Free) -> Range<usize> {
        free.start..free.start + self.name(free.name).text.len()
    }
}

/// Writes an item down in prefix order, keeping track of scopes.
#[derive(Default)]
pub(super) struct Builder<'a> {
    item: Item,
    ids: FxHashMap<&'a str, NameId>,
    /// What a mention of each name is at this point: `Bound`, `Free`, or the first free mention.
    mentions: Vec<Option<Piece>>,
    /// The open binders, each with what it hides.
    scopes: Vec<(u32, Option<Piece>)>,
}

impl<'a> Builder<'a> {
    pub fn new(start: usize) -> Self {
        Self { item: Item { start, ..Item::default() }, ..Self::default() }
    }

    pub fn start(&self) -> usize {
        self.item.start
    }

    pub fn token(&mut self, token: Token) {
        self.item.body.push(Piece::Token(token));
    }

    pub fn integer(&mut self, value: IBig) {
        self.token(Token::Integer(index(self.item.integers.len())));
        self.item.integers.push(value);
    }

    /// A mention of a name, `offset` bytes into the item.
    pub fn variable(&mut self, text: &'a str, offset: usize) {
        let name = self.name(text);
        let Item { body, binders, free, start, .. } = &mut self.item;
        let mention = *self.mentions[name.index()].get_or_insert_with(|| {
            free.push(Free { name, start: *start + offset, meaning: Meaning::Variable });
            Piece::Free(index(free.len() - 1))
        });
        if let Piece::Bound(binder) = mention {
            binders[binder as usize].used = true;
        }
        body.push(mention);
    }

    /// Opens the scope of a `λ`.
    pub fn lambda(&mut self, text: &'a str) {
        self.bind(text, Piece::Lambda);
    }

    /// Opens the scope in which a value sees its own name.
    pub fn recursion(&mut self, text: &'a str) {
        self.bind(text, Piece::Recursion);
    }

    /// Makes the item a definition.
    pub fn define(&mut self, text: &'a str) {
        self.item.defines = Some(self.name(text));
        self.recursion(text);
    }

    /// How many scopes are open.
    pub fn depth(&self) -> usize {
        self.scopes.len()
    }

    /// Closes all scopes but the outermost `depth`.
    pub fn close_to(&mut self, depth: usize) {
        for (binder, hidden) in self.scopes.drain(depth..).rev() {
            let binder = &mut self.item.binders[binder as usize];
            binder.body.end = index(self.item.body.len());
            self.mentions[binder.name.index()] = hidden;
        }
    }

    pub fn finish(mut self) -> Item {
        self.close_to(0);
        self.item
    }

    fn bind(&mut self, text: &'a str, piece: fn(u32) -> Piece) {
        let name = self.name(text);
        let (binder, here) = (index(self.item.binders.len()), index(self.item.body.len()));
        self.item.binders.push(Binder { name, body: here..here, used: false });
        self.item.body.push(piece(binder));
        self.scopes.push((binder, self.mentions[name.index()].replace(Piece::Bound(binder))));
    }

    fn name(&mut self, text: &'a str) -> NameId {
        *self.ids.entry(text).or_insert_with(|| {
            self.item.names.push(Name::plain(text));
            self.mentions.push(None);
            NameId(index(self.item.names.len() - 1))
        })
    }
}
