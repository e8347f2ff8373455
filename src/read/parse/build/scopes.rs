//! Writes an item down, and ties each variable to its binder.

use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::read::item::{FreeName, ItemBinder, Mention, NameMeaning, ParsedItem, TermPiece};
use crate::read::parse::Word;
use crate::term::{Name, NameId, Token, index};

#[derive(Default)]
pub(super) struct Scopes<'a> {
    pub item: ParsedItem,
    /// The names `a` to `z`, which are most of those in a large text, and the others.
    letters: [Option<NameId>; 26],
    ids: FxHashMap<&'a str, NameId>,
    /// What each name is at this point: `Bound`, `Free`, or not yet mentioned.
    meanings: Vec<Option<TermPiece>>,
    /// For each free name, the binder around its last mention.
    last_inside: Vec<Option<u32>>,
    open: Vec<OpenScope>,
}

struct OpenScope {
    binder: u32,
    hides: Option<TermPiece>,
    /// For a `let`, where its value starts in the body, and the jump that ends the value.
    value: Option<(u32, u32)>,
}

impl<'a> Scopes<'a> {
    /// With room for a typical item of this many bytes, since growing costs a short one dearly.
    pub fn new(bytes: usize) -> Self {
        let (pieces, binders) = ((bytes * 2 / 3).min(1024), (bytes / 8).min(128));
        let names = binders.min(14);
        Self {
            item: ParsedItem {
                body: Vec::with_capacity(pieces),
                binders: Vec::with_capacity(binders),
                names: Vec::with_capacity(names),
                ..ParsedItem::default()
            },
            ids: FxHashMap::with_capacity_and_hasher(names, FxBuildHasher),
            meanings: Vec::with_capacity(names),
            open: Vec::with_capacity(binders),
            ..Self::default()
        }
    }

    /// Adds `piece`, and returns its place.
    #[inline]
    pub fn push(&mut self, piece: TermPiece) -> u32 {
        self.item.body.push(piece);
        index(self.item.body.len() - 1)
    }

    /// Says where the pieces are that have no place yet, if the item keeps places.
    pub fn place(&mut self, span: Range<usize>) {
        if let Some(places) = &mut self.item.word_places {
            places.words.resize(self.item.body.len(), index(span.start)..index(span.end));
        }
    }

    pub fn token(&mut self, token: Token) {
        self.push(TermPiece::Token(token));
    }

    pub fn variable(&mut self, word: Word<'a>) {
        let name = self.name(word.text);
        let inside = self.open.last().map(|scope| scope.binder);
        let ParsedItem { body, binders, free, mentions, .. } = &mut self.item;
        let piece = *self.meanings[name.index()].get_or_insert_with(|| {
            free.push(FreeName { name, start: word.start, meaning: NameMeaning::Variable });
            self.last_inside.push(Some(u32::MAX));
            TermPiece::Free(index(free.len() - 1))
        });
        match piece {
            TermPiece::Bound(binder) => binders[binder as usize].used = true,
            TermPiece::Free(free) if self.last_inside[free as usize] != inside => {
                self.last_inside[free as usize] = inside;
                mentions.push(Mention { free, start: index(word.start), inside });
            }
            _ => {}
        }
        body.push(piece);
    }

    /// Opens the scope of a λ.
    pub fn lambda(&mut self, name: Word<'a>) {
        let binder = self.bind(name, false, None);
        self.push(TermPiece::Lambda(binder));
    }

    /// Opens the scope in which a value sees its own name.
    pub fn recursion(&mut self, name: Word<'a>) -> NameId {
        let binder = self.bind(name, true, None);
        self.push(TermPiece::Recursion(binder));
        self.item.binders[binder as usize].name
    }

    /// Starts the value of a `let`, which the term skips for now. Returns the place of that jump.
    pub fn start_value(&mut self) -> u32 {
        self.push(TermPiece::Jump(0))
    }

    /// Ends the value that follows `jump`, and opens the scope in which `name` stands for it.
    pub fn end_value(&mut self, name: Word<'a>, jump: u32) {
        let exit = self.push(TermPiece::Jump(0));
        self.item.body[jump as usize] = TermPiece::Jump(exit + 1);
        let binder = self.bind(name, true, Some((jump + 1, exit)));
        self.push(TermPiece::Let(binder));
    }

    /// Whether `name = …` has bound this name.
    pub fn is_defined(&self, text: &str) -> bool {
        let meaning = self.find(text).and_then(|name| self.meanings[name.index()]);
        matches!(meaning, Some(TermPiece::Bound(it)) if self.item.binders[it as usize].is_definition)
    }

    /// How many scopes are open.
    pub fn depth(&self) -> u32 {
        index(self.open.len())
    }

    /// Closes all scopes but the outermost `depth`.
    #[inline]
    pub fn close_to(&mut self, depth: u32) {
        while self.depth() > depth
            && let Some(OpenScope { binder, hides, value }) = self.open.pop()
        {
            self.meanings[self.item.binders[binder as usize].name.index()] = hides;
            if let Some((start, exit)) = value {
                let back = self.push(TermPiece::Jump(start));
                self.item.body[exit as usize] = TermPiece::Jump(back + 1);
            }
        }
    }

    /// Adds a name that the text cannot mention.
    pub fn add_name(&mut self, name: Name) -> NameId {
        self.item.names.push(name);
        self.meanings.push(None);
        NameId(index(self.item.names.len() - 1))
    }

    fn bind(&mut self, word: Word<'a>, is_definition: bool, value: Option<(u32, u32)>) -> u32 {
        let (name, binder) = (self.name(word.text), index(self.item.binders.len()));
        let (start, inside) = (index(word.start), self.open.last().map(|scope| scope.binder));
        self.item.binders.push(ItemBinder { name, start, inside, is_definition, used: false });
        let hides = self.meanings[name.index()].replace(TermPiece::Bound(binder));
        self.open.push(OpenScope { binder, hides, value });
        binder
    }

    #[inline(always)]
    fn find(&self, text: &str) -> Option<NameId> {
        match letter(text) {
            Some(letter) => self.letters[letter],
            None => self.ids.get(text).copied(),
        }
    }

    #[inline(always)]
    fn name(&mut self, text: &'a str) -> NameId {
        self.find(text).unwrap_or_else(|| self.first_mention(text))
    }

    #[cold]
    fn first_mention(&mut self, text: &'a str) -> NameId {
        let name = self.add_name(Name::plain(text));
        match letter(text) {
            Some(letter) => self.letters[letter] = Some(name),
            None => _ = self.ids.insert(text, name),
        }
        name
    }
}

#[inline]
fn letter(name: &str) -> Option<usize> {
    match name.as_bytes() {
        &[letter @ b'a'..=b'z'] => Some(usize::from(letter - b'a')),
        _ => None,
    }
}
