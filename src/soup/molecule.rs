//! A term without its bound names, so that equal terms are equal values.

use compact_str::CompactString;
use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::term::{Flat, Name, NameId, Token, index};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Molecule {
    /// One for each node, in prefix order.
    pub atoms: Vec<Atom>,
    /// One for each [`CONSTANT`]. A closed pure term has none.
    pub constants: Vec<Constant>,
    pub binders: u32,
}

/// A node. It is one word, so that a molecule is hashed and compared as a block of memory.
pub(super) type Atom = u32;

pub(super) const APPLY: Atom = 0;
pub(super) const LAMBDA: Atom = 1;
pub(super) const CONSTANT: Atom = 2;
/// A variable of the first binder in the text. Those of the others follow.
pub(super) const BOUND: Atom = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Constant {
    Free(CompactString),
    Integer(IBig),
    /// A built-in function, or a part of a list.
    Other(Token),
}

impl Molecule {
    pub fn size(&self) -> usize {
        self.atoms.len()
    }

    /// About the memory that it takes, in atoms.
    pub fn weight(&self) -> usize {
        let constants = self.constants.iter().map(|constant| match constant {
            Constant::Integer(value) => 8 + value.bit_len() / 32,
            Constant::Free(name) => 8 + name.len() / 4,
            Constant::Other(_) => 8,
        });
        40 + self.size() + constants.sum::<usize>()
    }

    pub fn is_identity(&self) -> bool {
        self.atoms == [LAMBDA, BOUND]
    }

    pub fn is_closed(&self) -> bool {
        !self.constants.iter().any(|constant| matches!(constant, Constant::Free(_)))
    }

    /// The same under a binder for each free variable, that of the first in the text innermost.
    /// They must be its only constants.
    pub fn closed(&self) -> Self {
        let mut free = Vec::new();
        let places = self.constants.iter().map(|constant| {
            free.iter().position(|&seen| seen == constant).unwrap_or_else(|| {
                free.push(constant);
                free.len() - 1
            })
        });
        let mut places = places.collect::<Vec<_>>().into_iter();
        let added = index(free.len());
        let body = self.atoms.iter().map(|&atom| match atom {
            CONSTANT => BOUND + added - 1 - index(places.next().unwrap_or(0)),
            BOUND.. => atom + added,
            _ => atom,
        });
        let atoms = std::iter::repeat_n(LAMBDA, free.len()).chain(body).collect();
        Self { atoms, constants: Vec::new(), binders: self.binders + added }
    }

    /// Adds its tokens to `term`, whose nth name goes to its nth binder.
    pub fn write(&self, term: &mut Flat, mut free: impl FnMut(Name) -> NameId) {
        let (mut binders, mut constants) = (0, self.constants.iter());
        term.body.extend(self.atoms.iter().map(|&atom| match atom {
            APPLY => Token::Apply,
            LAMBDA => {
                binders += 1;
                Token::Lambda(NameId(binders - 1))
            }
            CONSTANT => match constants.next() {
                Some(Constant::Free(name)) => Token::Variable(free(Name::plain(name))),
                Some(Constant::Integer(value)) => {
                    term.integers.push(value.clone());
                    Token::Integer(index(term.integers.len() - 1))
                }
                Some(&Constant::Other(token)) => token,
                None => Token::Empty,
            },
            _ => Token::Variable(NameId(atom - BOUND)),
        }));
    }
}
