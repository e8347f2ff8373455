//! What the words of a valid item mean. It takes no stack, however deep they nest.

mod scopes;
mod variables;

use scopes::Scopes;

use super::words::{Kind, Word, Words};
use crate::read::Syntax;
use crate::read::item::{Item, Oddity, Piece};
use crate::term::{Builtin, NameId, Token, index};
use crate::text::{Diagnostic, Source, integer};

/// The item that `words` make, if there are any.
pub(super) fn item<'a>(
    source: &'a Source,
    syntax: Syntax,
    mut words: Words<'a>,
    is_let_item: bool,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Option<Item>, Diagnostic> {
    while words.next_of(Kind::Semicolon).is_some() {}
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
    };
    to.definition(first, is_let_item);
    while let Some(word) = to.words.next() {
        to.word(word)?;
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
    bindings: Vec<Binding<'a>>,
    /// The name of the de Bruijn binder at each depth.
    levels: Vec<NameId>,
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
struct Binding<'a> {
    name: Word<'a>,
    jump: u32,
    /// How many brackets and values are open, this one included.
    depth: usize,
}

impl<'a> Builder<'a, '_> {
    /// Takes the `name =` or `let name =` that makes the item a definition, if it has one.
    fn definition(&mut self, first: Word, is_let_item: bool) {
        let is_definition = match first.kind {
            Kind::Let => is_let_item || !self.syntax.is_pure(),
            _ => self.words.ahead(|words| words.nth(1)).is_some_and(|it| it.kind == Kind::Equals),
        };
        if is_definition && let Some(name) = self.words.nth((first.kind == Kind::Let).into()) {
            self.scopes.item.defines = Some(self.scopes.recursion(name));
        }
    }

    #[inline(always)]
    fn word(&mut self, word: Word<'a>) -> Result<(), Diagnostic> {
        match word.kind {
            Kind::Open => self.open(),
            Kind::Close => {
                self.close();
                if self.outer.is_empty() && self.syntax == Syntax::Srl {
                    self.check_operand(word);
                }
            }
            Kind::Lambda => self.binder(),
            Kind::Let if self.syntax.is_pure() => {
                self.operand();
                if let Some(name) = self.words.next() {
                    self.start_binding(name);
                }
            }
            Kind::Name if self.is_next_binding() => {
                self.end_binding();
                self.start_binding(word);
            }
            Kind::In => self.end_binding(),
            Kind::Name | Kind::Let => self.name(word)?,
            Kind::Integer => {
                self.operand();
                self.integer(word)?;
            }
            Kind::Symbol => {
                self.operand();
                let named = Builtin::CONSTANTS.into_iter().filter(|it| it.text() == word.text);
                named.for_each(|constant| self.scopes.token(Token::Builtin(constant)));
            }
            Kind::OpenList => {
                self.operand();
                if self.words.next_of(Kind::CloseList).is_some() {
                    self.scopes.token(Token::Empty);
                } else {
                    self.element();
                }
            }
            Kind::Comma => {
                self.close();
                self.element();
            }
            Kind::CloseList => {
                self.close();
                self.scopes.token(Token::Empty);
            }
            Kind::Dot | Kind::Colon | Kind::Semicolon | Kind::Equals | Kind::Foreign => {}
        }
        Ok(())
    }

    /// An expression starts. `a b c` is `(a b) c` in the pure notations, and `a (b c)` in the others.
    #[inline]
    fn operand(&mut self) {
        if let Some(at) = self.here.applications {
            if let Piece::Applications(count) = &mut self.scopes.item.body[at as usize] {
                *count += 1;
            }
            if self.syntax.is_pure() {
                return;
            }
        }
        self.here.applications = Some(self.scopes.push(Piece::Applications(0)));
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
            self.scopes.push(Piece::Small(small));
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
            && self.words.next_of(Kind::Equals).is_some()
    }

    fn start_binding(&mut self, name: Word<'a>) {
        let jump = self.scopes.start_value();
        self.enter();
        self.scopes.recursion(name);
        self.bindings.push(Binding { name, jump, depth: self.outer.len() });
    }

    fn end_binding(&mut self) {
        if let Some(Binding { name, jump, .. }) = self.bindings.pop() {
            self.close();
            self.scopes.end_value(name, jump);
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
