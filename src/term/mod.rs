//! Expressions at rest: what the parsers make and the machine loads.

mod apply;
mod builtin;
mod name;
mod tree;

use std::collections::BTreeSet;
use std::sync::Arc;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

pub(crate) use builtin::Builtin;
pub(crate) use name::{Mark, Name, NameId, Names};
pub(crate) use tree::{Expr, Tree};

/// The most bits that an integer may have.
pub(crate) const MAX_INTEGER_BITS: usize = 1 << 24;

/// An expression, together with the definitions that it uses.
#[derive(Clone)]
pub struct Term(Arc<Flat>);

impl Term {
    /// Its tokens.
    pub(crate) fn flat(&self) -> Arc<Flat> {
        Arc::clone(&self.0)
    }

    /// Its tokens, to be changed. They are copied only if something else holds them.
    pub(crate) fn into_flat(self) -> Flat {
        Arc::unwrap_or_clone(self.0)
    }
}

impl Term {
    /// The paper's φ: the names of the variables that are free in it.
    #[must_use]
    pub fn free(&self) -> BTreeSet<String> {
        let flat = self.flat();
        let mut is_used = vec![false; flat.definitions.len()];
        let mut free = BTreeSet::new();
        let mut todo = vec![&flat.body];
        while let Some(part) = todo.pop() {
            free.extend(
                free_variables(part).iter().map(|it| flat.names[it.index()].text.to_string()),
            );
            for token in part {
                if let Token::Definition(which) = *token
                    && !std::mem::replace(&mut is_used[which as usize], true)
                {
                    todo.push(&flat.definitions[which as usize].body);
                }
            }
        }
        free
    }
}

impl From<Flat> for Term {
    fn from(flat: Flat) -> Self {
        Self(Arc::new(flat))
    }
}

/// A term as lists of tokens: what a reader makes, and the machine loads.
#[derive(Clone, Debug)]
pub(crate) struct Flat {
    /// In prefix order. A variable belongs to the nearest `Lambda` of its name, or is free.
    pub(crate) body: Vec<Token>,
    /// Each mentions only those before it. No `Lambda` around a use of a definition has the name
    /// of a variable that is free in that definition: see [`Mark::Apart`].
    pub(crate) definitions: Vec<Definition>,
    pub(crate) names: Arc<[Name]>,
    pub(crate) integers: Vec<IBig>,
}

impl Flat {
    /// The tokens of each definition, and then of the expression.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &[Token]> {
        self.definitions.iter().map(|definition| &definition.body[..]).chain([&self.body[..]])
    }
}

/// An expression that is loaded once, however often it is used.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Definition {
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
