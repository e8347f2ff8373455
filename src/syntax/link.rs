//! From an item and the definitions that it reaches to one self-contained term.

use std::iter::{once, repeat_n};

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use super::item::{Binder, DefinitionId, Item, Meaning, Piece};
use crate::term::{Builtin, Definition, Mark, Name, NameId, Names, Term, Token, index};

pub(super) fn link<'a>(root: &'a Item, definition: impl Fn(DefinitionId) -> &'a Item) -> Term {
    let reached = reach(root, &definition);
    let exposed = reached.iter().flat_map(|&id| free_variables(definition(id))).collect();
    let mut linker =
        Linker { reached: &reached, exposed, names: Names::default(), integers: Vec::new() };
    let definitions = reached.iter().filter_map(|&id| {
        let item = definition(id);
        let name = linker.names.intern(item.name(item.defines?));
        Some(Definition { name, body: linker.write(item) })
    });
    let definitions = definitions.collect();
    let body = linker.write(root);
    Term { body, definitions, names: linker.names.into_list().into(), integers: linker.integers }
}

/// The definitions that `root` uses, directly or not, each after those that it uses.
fn reach<'a>(root: &'a Item, definition: impl Fn(DefinitionId) -> &'a Item) -> Vec<DefinitionId> {
    let (mut reached, mut todo) = (FxHashSet::default(), Vec::new());
    let mut next = Some(root);
    while let Some(item) = next {
        todo.extend(item.free.iter().filter_map(|free| match free.meaning {
            Meaning::Definition(id) if reached.insert(id) => Some(id),
            _ => None,
        }));
        next = todo.pop().map(&definition);
    }
    let mut reached = Vec::from_iter(reached);
    reached.sort_unstable();
    reached
}

fn free_variables(item: &Item) -> impl Iterator<Item = &Name> {
    let variables = item.free.iter().filter(|free| free.meaning == Meaning::Variable);
    variables.map(|free| item.name(free.name))
}

struct Linker<'a> {
    reached: &'a [DefinitionId],
    /// The variables that are free in a definition, which no binder may capture.
    exposed: FxHashSet<&'a Name>,
    names: Names,
    integers: Vec<IBig>,
}

impl Linker<'_> {
    fn write(&mut self, item: &Item) -> Vec<Token> {
        let uses = if self.exposed.is_empty() { Vec::new() } else { uses_of_definitions(item) };
        let first_integer = index(self.integers.len());
        self.integers.extend_from_slice(&item.integers);
        let mut bound = vec![NameId(0); item.binders.len()];
        let mut tokens = Vec::with_capacity(item.body.len());
        for &piece in &item.body {
            match piece {
                Piece::Token(Token::Integer(at)) => tokens.push(Token::Integer(first_integer + at)),
                Piece::Token(token) => {
                    tokens.push(token.map_name(|name| self.names.intern(item.name(name))));
                }
                Piece::Recursion(binder) if !item.binders[binder as usize].used => {}
                Piece::Recursion(binder) | Piece::Lambda(binder) => {
                    if matches!(piece, Piece::Recursion(_)) {
                        tokens.extend([Token::Apply, Token::Builtin(Builtin::Fix)]);
                    }
                    let name = self.binder_name(item, &item.binders[binder as usize], &uses);
                    bound[binder as usize] = name;
                    tokens.push(Token::Lambda(name));
                }
                Piece::Bound(binder) => tokens.push(Token::Variable(bound[binder as usize])),
                Piece::Free(free) => {
                    let free = &item.free[free as usize];
                    self.mention(item.name(free.name), free.meaning, &mut tokens);
                }
            }
        }
        tokens
    }

    fn binder_name(&mut self, item: &Item, binder: &Binder, uses: &[u32]) -> NameId {
        let name = item.name(binder.name);
        let next_use = uses.get(uses.partition_point(|&at| at < binder.body.start));
        if next_use.is_some_and(|at| binder.body.contains(at)) && self.exposed.contains(name) {
            self.names.intern(&Name { text: name.text.clone(), mark: Mark::Apart })
        } else {
            self.names.intern(name)
        }
    }

    fn mention(&mut self, name: &Name, meaning: Meaning, tokens: &mut Vec<Token>) {
        match meaning {
            Meaning::Variable => tokens.push(Token::Variable(self.names.intern(name))),
            Meaning::Builtin(builtin) => tokens.push(Token::Builtin(builtin)),
            Meaning::Definition(id) => {
                tokens.push(Token::Definition(index(self.reached.partition_point(|&it| it < id))));
            }
            Meaning::Numeral(n) => {
                let [f, x] = ["f", "x"].map(|text| self.names.intern(&Name::plain(text)));
                tokens.extend([Token::Lambda(f), Token::Lambda(x)]);
                let calls = repeat_n([Token::Apply, Token::Variable(f)], n as usize).flatten();
                tokens.extend(calls.chain(once(Token::Variable(x))));
            }
        }
    }
}

/// The places in the body of `item` that mention a definition, in order.
fn uses_of_definitions(item: &Item) -> Vec<u32> {
    let is_use = |piece: &Piece| match *piece {
        Piece::Free(free) => matches!(item.free[free as usize].meaning, Meaning::Definition(_)),
        _ => false,
    };
    (0..).zip(&item.body).filter(|(_, piece)| is_use(piece)).map(|(at, _)| at).collect()
}
