//! Terms as lists of tokens.

use std::sync::Arc;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builtin, Name, NameId, Names, Term};

/// A term as lists of tokens: what a reader makes, and the machine loads.
#[derive(Clone, Debug)]
pub(crate) struct Flat {
    /// In prefix order. A variable belongs to the nearest `Lambda` of its name, or is free.
    pub(crate) body: Vec<Token>,
    /// Each mentions only those before it. No `Lambda` around a use of a definition has the name
    /// of a variable that is free in that definition: see [`super::Mark::Apart`].
    pub(crate) definitions: Vec<SharedBody>,
    pub(crate) names: Arc<[Name]>,
    pub(crate) integers: Vec<IBig>,
}

impl Flat {
    /// The tokens of each definition, and then of the expression.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &[Token]> {
        self.definitions.iter().map(|definition| &definition.body[..]).chain([&self.body[..]])
    }

    /// The names of the variables that nothing binds, in any part.
    pub(crate) fn free_names(&self) -> FxHashSet<NameId> {
        self.parts().flat_map(free_variables).collect()
    }

    /// Changes the number of each name, for a caller who then changes the table.
    pub(crate) fn map_names(&mut self, mut change: impl FnMut(NameId) -> NameId) {
        self.definitions.iter_mut().for_each(|it| it.name = change(it.name));
        for token in self.tokens_mut() {
            *token = token.map_name(&mut change);
        }
    }

    pub(crate) fn tokens_mut(&mut self) -> impl Iterator<Item = &mut Token> {
        self.definitions.iter_mut().flat_map(|it| &mut it.body).chain(&mut self.body)
    }

    /// The term that some of its tokens make, with only the names and integers that they mention.
    pub(crate) fn alone(&self, tokens: impl Iterator<Item = Token>) -> Term {
        let (mut names, mut integers) = (Names::default(), Vec::new());
        let body = tokens.map(|token| match token {
            Token::Integer(which) => {
                integers.push(self.integers[which as usize].clone());
                Token::Integer(index(integers.len() - 1))
            }
            _ => token.map_name(|name| names.intern(&self.names[name.index()])),
        });
        let body = body.collect();
        Self { body, definitions: Vec::new(), names: names.into_list().into(), integers }.into()
    }

    /// See [`Term::share_names`](super::Term::share_names).
    pub(super) fn share_names<'a>(terms: impl Iterator<Item = &'a mut Self>) {
        /// Loading a term takes time in proportion to its table.
        const MOST: usize = 256;
        let mut names = Names::default();
        let sharers = terms.filter(|term| term.names.len() <= MOST).filter_map(|term| {
            let renamed: Vec<_> = term.names.iter().map(|name| names.intern(name)).collect();
            renamed.iter().all(|name| name.index() < MOST).then_some((term, renamed))
        });
        let sharers: Vec<_> = sharers.collect();
        let table: Arc<[_]> = names.into_list().into_iter().take(MOST).collect();
        for (term, renamed) in sharers {
            term.map_names(|name| renamed[name.index()]);
            term.names = Arc::clone(&table);
        }
    }

    /// Its application to `operand`, if copying a few tokens is all that takes.
    pub(super) fn join(&self, operand: &Self) -> Option<Self> {
        /// Without a bound, building a term one application at a time would be quadratic.
        const MOST: usize = 1 << 12;
        let is_easy = Arc::ptr_eq(&self.names, &operand.names)
            && self.body.len() + operand.body.len() < MOST
            && operand.definitions.is_empty()
            && operand.integers.is_empty();
        is_easy.then(|| Self {
            body: [&[Token::Apply], &self.body[..], &operand.body[..]].concat(),
            definitions: self.definitions.clone(),
            names: Arc::clone(&self.names),
            integers: self.integers.clone(),
        })
    }
}

/// An expression that is loaded once, however often it is used.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SharedBody {
    pub name: NameId,
    pub body: Vec<Token>,
}

/// One node of an expression. Its children follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    Variable(NameId),
    Lambda(NameId),
    Apply,
    /// A list cell: its head, then its tail.
    Cell,
    Empty,
    /// A place in [`Flat::integers`].
    Integer(u32),
    Builtin(Builtin),
    /// A place in [`Flat::definitions`].
    Definition(u32),
    /// A front end's run-time error: it prints as a free variable, and applying it is undefined.
    Fault(NameId),
}

impl Token {
    pub fn arity(self) -> usize {
        match self {
            Self::Apply | Self::Cell => 2,
            Self::Lambda(_) => 1,
            _ => 0,
        }
    }

    pub fn map_name(self, change: impl FnOnce(NameId) -> NameId) -> Self {
        match self {
            Self::Variable(name) => Self::Variable(change(name)),
            Self::Lambda(name) => Self::Lambda(change(name)),
            Self::Fault(name) => Self::Fault(change(name)),
            other => other,
        }
    }
}

/// The variables that are free in one part of a term, in the order of their first mention.
pub(crate) fn free_variables(tokens: &[Token]) -> Vec<NameId> {
    let (mut free, mut binders) = (Vec::new(), FxHashMap::<NameId, usize>::default());
    // How many expressions are still to come, and how many will be when each open scope ends.
    let (mut owed, mut scopes) = (1, Vec::new());
    for &token in tokens {
        match token {
            Token::Lambda(name) => {
                *binders.entry(name).or_default() += 1;
                scopes.push((name, owed - 1));
            }
            // Counting it as bound from here on keeps it from being listed twice.
            Token::Variable(name) if binders.get(&name).is_none_or(|&count| count == 0) => {
                binders.insert(name, 1);
                free.push(name);
            }
            _ => {}
        }
        owed = owed + token.arity() - 1;
        while let Some((name, _)) = scopes.pop_if(|(_, end)| *end == owed) {
            binders.entry(name).and_modify(|count| *count -= 1);
        }
    }
    free
}

/// A place in a table, as 32 bits. The limits on input and on nodes keep every table smaller.
#[expect(clippy::cast_possible_truncation)]
pub(crate) fn index(place: usize) -> u32 {
    debug_assert!(u32::try_from(place).is_ok());
    place as u32
}
