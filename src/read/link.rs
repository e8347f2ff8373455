//! From an item and the definitions that it reaches to one self-contained term.

use std::iter::{once, repeat_n};

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use super::item::{DefinitionId, Item, Meaning, Piece};
use crate::term::{Builtin, Definition, Flat, Mark, Name, NameId, Names, Term, Token, index};

pub(super) fn link<'a>(root: &'a Item, definition: impl Fn(DefinitionId) -> &'a Item) -> Term {
    let reached = reach(root, &definition);
    let items = reached.iter().map(|&id| definition(id));
    let exposed = items.clone().flat_map(|it| it.variables().map(|free| it.name(free.name)));
    let mut linker = Linker { reached: &reached, exposed: exposed.collect(), ..Linker::default() };
    let definitions = items.filter_map(|item| {
        let name = linker.names.intern(item.name(item.defines?));
        Some(Definition { name, body: linker.write(item) })
    });
    let definitions = definitions.collect();
    let body = linker.write(root);
    Flat { body, definitions, names: linker.names.into_list().into(), integers: linker.integers }
        .into()
}

/// The definitions that `root` uses, directly or not, each after those that it uses.
fn reach<'a>(root: &'a Item, definition: impl Fn(DefinitionId) -> &'a Item) -> Vec<DefinitionId> {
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
    /// The variables that are free in a definition, which no binder may capture.
    exposed: FxHashSet<&'a Name>,
    names: Names,
    /// What the names of the item at hand are in `names`, once they are there.
    renamed: Vec<Option<NameId>>,
    integers: Vec<IBig>,
}

impl Linker<'_> {
    fn write(&mut self, item: &Item) -> Vec<Token> {
        let holds_use = if self.exposed.is_empty() { Vec::new() } else { around_uses(item) };
        let first_integer = index(self.integers.len());
        self.integers.extend_from_slice(&item.integers);
        self.renamed.clear();
        self.renamed.resize(item.names.len(), None);
        let mut bound = vec![NameId(0); item.binders.len()];
        let (mut tokens, mut next) = (Vec::with_capacity(item.body.len()), 0);
        while let Some(&piece) = item.body.get(next) {
            next += 1;
            match piece {
                Piece::Token(Token::Integer(at)) => tokens.push(Token::Integer(first_integer + at)),
                Piece::Token(token) => tokens.push(token.map_name(|name| self.name(item, name))),
                Piece::Small(value) => {
                    tokens.push(Token::Integer(index(self.integers.len())));
                    self.integers.push(value.into());
                }
                Piece::Applications(count) => (0..count).for_each(|_| tokens.push(Token::Apply)),
                Piece::Recursion(binder) if !item.binders[binder as usize].used => {}
                Piece::Recursion(binder) | Piece::Lambda(binder) => {
                    if matches!(piece, Piece::Recursion(_)) {
                        tokens.extend([Token::Apply, Token::Builtin(Builtin::Fix)]);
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
                Piece::Bound(binder) => tokens.push(Token::Variable(bound[binder as usize])),
                Piece::Free(free) => self.free(item, free, &mut tokens),
                Piece::Jump(to) => next = to as usize,
            }
        }
        tokens
    }

    #[inline]
    fn name(&mut self, item: &Item, name: NameId) -> NameId {
        *self.renamed[name.index()].get_or_insert_with(|| self.names.intern(item.name(name)))
    }

    fn free(&mut self, item: &Item, free: u32, tokens: &mut Vec<Token>) {
        let free = &item.free[free as usize];
        match free.meaning {
            Meaning::Variable => tokens.push(Token::Variable(self.name(item, free.name))),
            Meaning::Builtin(builtin) => tokens.push(Token::Builtin(builtin)),
            Meaning::Definition(id) => {
                tokens.push(Token::Definition(index(self.reached.partition_point(|&it| it < id))));
            }
            Meaning::Numeral(n) => {
                // Tells whole steps that it was written in digits, and may be shown so.
                self.name(item, free.name);
                let [f, x] = ["f", "x"].map(|text| self.names.intern(&Name::plain(text)));
                tokens.extend([Token::Lambda(f), Token::Lambda(x)]);
                let calls = repeat_n([Token::Apply, Token::Variable(f)], n as usize).flatten();
                tokens.extend(calls.chain(once(Token::Variable(x))));
            }
        }
    }
}

/// For each binder of `item`, whether a definition is used in its scope.
fn around_uses(item: &Item) -> Vec<bool> {
    let mut holds_use = vec![false; item.binders.len()];
    for &mention in &item.mentions {
        if matches!(item.free[mention.free as usize].meaning, Meaning::Definition(_)) {
            item.around(mention).any(|binder| std::mem::replace(&mut holds_use[binder], true));
        }
    }
    holds_use
}
