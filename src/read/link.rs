//! From an item and the definitions that it reaches to one self-contained term.

use std::iter::{once, repeat_n};

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use super::item::{DefinitionId, NameMeaning, ParsedItem, TermPiece};
use crate::term::{Builtin, Flat, Mark, Name, NameId, Names, SharedBody, Term, Token, index};

pub(super) fn link<'a>(
    root: &'a ParsedItem,
    definition: impl Fn(DefinitionId) -> &'a ParsedItem,
) -> Term {
    let reached = reach(root, &definition);
    let items = reached.iter().map(|&id| definition(id));
    let exposed = items.clone().flat_map(|it| it.variables().map(|free| it.name(free.name)));
    let mut linker = Linker { reached: &reached, exposed: exposed.collect(), ..Linker::default() };
    let definitions = items.filter_map(|item| {
        let name = linker.names.intern(item.name(item.defines?));
        Some(SharedBody { name, body: linker.write(item) })
    });
    let definitions = definitions.collect();
    linker.finish(root, definitions)
}

/// The term in which the names of definitions, and numerals, are variables.
pub(super) fn as_written(item: &ParsedItem) -> Term {
    Linker { keeps_names: true, ..Linker::default() }.finish(item, Vec::new())
}

/// The definitions that `root` uses, directly or not, each after those that it uses.
fn reach<'a>(
    root: &'a ParsedItem,
    definition: impl Fn(DefinitionId) -> &'a ParsedItem,
) -> Vec<DefinitionId> {
    let (mut reached, mut todo) = (FxHashSet::default(), Vec::new());
    let mut next = Some(root);
    while let Some(item) = next {
        todo.extend(item.uses().filter(|&id| reached.insert(id)));
        next = todo.pop().map(&definition);
    }
    let mut reached = Vec::from_iter(reached);
    reached.sort_unstable();
    reached
}

#[derive(Default)]
struct Linker<'a> {
    reached: &'a [DefinitionId],
    keeps_names: bool,
    /// The variables that are free in a definition, which no binder may capture.
    exposed: FxHashSet<&'a Name>,
    names: Names,
    /// What the names of the item at hand are in `names`, once they are there.
    renamed: Vec<Option<NameId>>,
    integers: Vec<IBig>,
}

impl Linker<'_> {
    fn finish(mut self, root: &ParsedItem, definitions: Vec<SharedBody>) -> Term {
        let body = self.write(root);
        Flat { body, definitions, names: self.names.into_list().into(), integers: self.integers }
            .into()
    }

    fn write(&mut self, item: &ParsedItem) -> Vec<Token> {
        let holds_use = if self.exposed.is_empty() { Vec::new() } else { around_uses(item) };
        let first_integer = index(self.integers.len());
        self.integers.extend_from_slice(&item.integers);
        self.renamed.clear();
        self.renamed.resize(item.names.len(), None);
        let mut bound = vec![NameId(0); item.binders.len()];
        let mut tokens = Vec::with_capacity(item.body.len());
        for (_, piece) in item.pieces() {
            match piece {
                TermPiece::Token(Token::Integer(at)) => {
                    tokens.push(Token::Integer(first_integer + at));
                }
                TermPiece::Token(token) => {
                    tokens.push(token.map_name(|name| self.name(item, name)));
                }
                TermPiece::Small(value) => {
                    tokens.push(Token::Integer(index(self.integers.len())));
                    self.integers.push(value.into());
                }
                TermPiece::Applications(count) => {
                    (0..count).for_each(|_| tokens.push(Token::Apply));
                }
                TermPiece::Recursion(binder) if !item.binders[binder as usize].used => {}
                TermPiece::Recursion(binder)
                | TermPiece::Let(binder)
                | TermPiece::Lambda(binder) => {
                    if matches!(piece, TermPiece::Recursion(_)) {
                        tokens.extend([Token::Apply, Token::Builtin(Builtin::Fix)]);
                    } else if matches!(piece, TermPiece::Let(_)) {
                        tokens.push(Token::Apply);
                    }
                    let binder = binder as usize;
                    let name = item.binders[binder].name;
                    let captures = holds_use.get(binder) == Some(&true)
                        && self.exposed.contains(item.name(name));
                    bound[binder] = if captures {
                        self.names.intern(&Name { mark: Mark::Apart, ..item.name(name).clone() })
                    } else {
                        self.name(item, name)
                    };
                    tokens.push(Token::Lambda(bound[binder]));
                }
                TermPiece::Bound(binder) => tokens.push(Token::Variable(bound[binder as usize])),
                TermPiece::Free(free) => self.free(item, free, &mut tokens),
                TermPiece::Jump(_) => {}
            }
        }
        tokens
    }

    #[inline]
    fn name(&mut self, item: &ParsedItem, name: NameId) -> NameId {
        *self.renamed[name.index()].get_or_insert_with(|| self.names.intern(item.name(name)))
    }

    fn free(&mut self, item: &ParsedItem, free: u32, tokens: &mut Vec<Token>) {
        let free = &item.free[free as usize];
        match free.meaning {
            NameMeaning::Builtin(builtin) => tokens.push(Token::Builtin(builtin)),
            NameMeaning::Definition(id) if !self.keeps_names => {
                tokens.push(Token::Definition(index(self.reached.partition_point(|&it| it < id))));
            }
            NameMeaning::Numeral(n) if !self.keeps_names => {
                // Tells whole steps that it was written in digits, and may be shown so.
                self.name(item, free.name);
                let [f, x] = ["f", "x"].map(|text| self.names.intern(&Name::plain(text)));
                tokens.extend([Token::Lambda(f), Token::Lambda(x)]);
                let calls = repeat_n([Token::Apply, Token::Variable(f)], n as usize).flatten();
                tokens.extend(calls.chain(once(Token::Variable(x))));
            }
            _ => tokens.push(Token::Variable(self.name(item, free.name))),
        }
    }
}

/// For each binder of `item`, whether a definition is used in its scope.
fn around_uses(item: &ParsedItem) -> Vec<bool> {
    let mut holds_use = vec![false; item.binders.len()];
    for &mention in &item.mentions {
        if matches!(item.free[mention.free as usize].meaning, NameMeaning::Definition(_)) {
            item.around(mention).any(|binder| std::mem::replace(&mut holds_use[binder], true));
        }
    }
    holds_use
}
