//! What the words of a valid item mean. It takes no stack, however deep they nest.

mod scopes;
mod variables;

use scopes::Scopes;

use super::words::{Word, WordKind, Words};
use crate::read::Syntax;
use crate::read::item::{Oddity, ParsedItem, TermPiece};
use crate::term::{Builtin, NameId, Token, index};
use crate::text::{Diagnostic, Source, integer};

/// The item that `words` make, if there are any.
pub(super) fn item<'a>(
    source: &'a Source,
    syntax: Syntax,
    mut words: Words<'a>,
    is_let_item: bool,
    keeps_places: bool,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Option<ParsedItem>, Diagnostic> {
    while words.next_of(WordKind::Semicolon).is_some() {}
    let Some(first) = words.ahead(Iterator::next) else { return Ok(None) };
    let mut to = Builder {
        source,
        syntax,
        is_defined,
        scopes: Scopes::new(words.text().len() - first.start),
        words,
        here: Sequence::default(),
        outer: Vec::new(),
        bindings: Vec::new(),
        levels: Vec::new(),
        brackets: Vec::new(),
    };
    to.scopes.item.word_places = keeps_places.then(Box::default);
    to.definition(first, is_let_item);
    while let Some(word) = to.words.next() {
        to.word(word)?;
        if keeps_places {
            to.place(word);
        }
    }
    to.scopes.close_to(0);
    let mut item = to.scopes.item;
    item.span = first.start..to.words.text().trim_end().len();
    if item.defines.is_some() {
        item.text = source.text()[item.span.clone()].into();
    }
    Ok(Some(item))
}

struct Builder<'a, 'd> {
    source: &'a Source,
    syntax: Syntax,
    is_defined: &'d dyn Fn(&str) -> bool,
    words: Words<'a>,
    scopes: Scopes<'a>,
    here: Sequence,
    /// For each open bracket or value of a `let`, the sequence around it and how many scopes.
    outer: Vec<(Sequence, u32)>,
    bindings: Vec<LetBinding<'a>>,
    /// The name of the de Bruijn binder at each depth.
    levels: Vec<NameId>,
    /// Where each open bracket is, if places are kept.
    brackets: Vec<usize>,
}

/// Expressions side by side.
#[derive(Clone, Copy, Default)]
struct Sequence {
    /// The `Piece::Applications` that one more operand would add to.
    applications: Option<u32>,
    /// How many de Bruijn binders are around it.
    level: u32,
}

/// A `name =` of a `let`, whose value is being read.
struct LetBinding<'a> {
    name: Word<'a>,
    /// Where it starts: at the `let`, if it is the first.
    start: usize,
    jump: u32,
    /// How many brackets and values are open, this one included.
    depth: usize,
}

impl<'a> Builder<'a, '_> {
    /// Takes the `name =` or `let name =` that makes the item a definition, if it has one.
    fn definition(&mut self, first: Word, is_let_item: bool) {
        let is_definition = match first.kind {
            WordKind::Let => is_let_item || !self.syntax.is_pure(),
            _ => {
                self.words.ahead(|words| words.nth(1)).is_some_and(|it| it.kind == WordKind::Equals)
            }
        };
        if is_definition && let Some(name) = self.words.nth((first.kind == WordKind::Let).into()) {
            self.scopes.item.defines = Some(self.scopes.recursion(name));
            self.scopes.place(name.span());
        }
    }

    /// Notes where the pieces are that `word` has led to.
    fn place(&mut self, word: Word) {
        self.scopes.place(word.start..self.words.taken());
        if word.kind == WordKind::Open {
            self.brackets.push(word.start);
        } else if word.kind == WordKind::Close
            && let Some(open) = self.brackets.pop()
            && let Some(places) = &mut self.scopes.item.word_places
        {
            let inner = &self.words.text()[open + 1..word.start];
            let (start, end) =
                (word.start - inner.trim_start().len(), open + 1 + inner.trim_end().len());
            places.brackets.insert(index(start)..index(end), index(open)..index(word.end()));
        }
    }

    #[inline(always)]
    fn word(&mut self, word: Word<'a>) -> Result<(), Diagnostic> {
        match word.kind {
            WordKind::Open => self.open(),
            WordKind::Close => {
                self.close();
                if self.outer.is_empty() && self.syntax == Syntax::Srl {
                    self.check_operand(word);
                }
            }
            WordKind::Lambda => self.binder(),
            WordKind::Let if self.syntax.is_pure() => {
                self.operand();
                if let Some(name) = self.words.next() {
                    self.start_binding(name, word.start);
                }
            }
            WordKind::Name if self.is_next_binding() => {
                self.end_binding();
                self.start_binding(word, word.start);
            }
            WordKind::In => self.end_binding(),
            WordKind::Name | WordKind::Let => self.name(word)?,
            WordKind::Integer => {
                self.operand();
                self.integer(word)?;
            }
            WordKind::Symbol => {
                self.operand();
                let named = Builtin::CONSTANTS.into_iter().filter(|it| it.text() == word.text);
                named.for_each(|constant| self.scopes.token(Token::Builtin(constant)));
            }
            WordKind::OpenList => {
                self.operand();
                if self.words.next_of(WordKind::CloseList).is_some() {
                    self.scopes.token(Token::Empty);
                } else {
                    self.element();
                }
            }
            WordKind::Comma => {
                self.close();
                self.element();
            }
            WordKind::CloseList => {
                self.close();
                self.scopes.token(Token::Empty);
            }
            WordKind::Dot
            | WordKind::Colon
            | WordKind::Semicolon
            | WordKind::Equals
            | WordKind::Foreign => {}
        }
        Ok(())
    }

    /// An expression starts. `a b c` is `(a b) c` in the pure notations, and `a (b c)` in the others.
    #[inline]
    fn operand(&mut self) {
        if let Some(at) = self.here.applications {
            if let TermPiece::Applications(count) = &mut self.scopes.item.body[at as usize] {
                *count += 1;
            }
            if self.syntax.is_pure() {
                return;
            }
        }
        self.here.applications = Some(self.scopes.push(TermPiece::Applications(0)));
    }

    #[inline]
    fn enter(&mut self) {
        self.outer.push((self.here, self.scopes.depth()));
        self.here.applications = None;
    }

    #[inline]
    fn open(&mut self) {
        self.operand();
        self.enter();
    }

    fn integer(&mut self, word: Word) -> Result<(), Diagnostic> {
        if let Ok(small) = word.text.parse() {
            self.scopes.push(TermPiece::Small(small));
        } else {
            self.scopes.token(Token::Integer(index(self.scopes.item.integers.len())));
            self.scopes.item.integers.push(integer::literal(self.source, word.span())?);
        }
        Ok(())
    }

    fn element(&mut self) {
        self.scopes.token(Token::Cell);
        self.enter();
    }

    #[inline]
    fn close(&mut self) {
        if let Some((sequence, scopes)) = self.outer.pop() {
            self.scopes.close_to(scopes);
            self.here = sequence;
        }
    }

    /// Whether the name that was just read starts another binding of a `let`.
    #[inline]
    fn is_next_binding(&mut self) -> bool {
        self.bindings.last().is_some_and(|binding| binding.depth == self.outer.len())
            && self.words.next_of(WordKind::Equals).is_some()
    }

    fn start_binding(&mut self, name: Word<'a>, start: usize) {
        let jump = self.scopes.start_value();
        self.enter();
        self.scopes.recursion(name);
        self.scopes.place(name.span());
        self.bindings.push(LetBinding { name, start, jump, depth: self.outer.len() });
    }

    fn end_binding(&mut self) {
        if let Some(LetBinding { name, start, jump, .. }) = self.bindings.pop() {
            self.close();
            self.scopes.end_value(name, jump);
            self.scopes.place(start..name.end());
            self.here.applications = None;
        }
    }

    fn check_operand(&mut self, close: Word) {
        let text = self.words.text();
        if matches!(text.as_bytes().get(close.end()), Some(b' ' | b'\n'))
            && self.words.ahead(Iterator::next).is_some_and(|next| next.starts_line(text))
        {
            self.note(Oddity::RunsOn, close);
        }
    }

    /// Only the first of each kind in an item is worth a warning.
    fn note(&mut self, oddity: Oddity, word: Word) {
        let oddities = &mut self.scopes.item.oddities;
        if oddities.iter().all(|(known, _)| *known != oddity) {
            oddities.push((oddity, word.span()));
        }
    }
}
