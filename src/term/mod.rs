//! Expressions at rest: the value that users hold, what the readers make, and what the machine loads.
//!
//! A term is stored as it was made: as tokens by a reader, or as nodes by one who builds it. Loading
//! wants tokens and everything else wants nodes, so [`flatten`] and [`open`] turn each into the other.

mod builtin;
mod equal;
mod flat;
mod flatten;
mod name;
mod node;
mod open;
mod sharing;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use dashu_int::IBig;

pub(crate) use builtin::Builtin;
pub(crate) use flat::{Flat, SharedBody, Token, free_variables, index};
pub(crate) use flatten::MAX_WRITTEN_OUT;
pub(crate) use name::{Mark, Name, NameId, Names};
pub(crate) use node::{Label, TermNode};
pub(crate) use sharing::Sharing;

/// The most bits that an integer may have.
pub(crate) const MAX_INTEGER_BITS: usize = 1 << 24;

/// An expression, as a value: it never changes, and is cheap to clone.
///
/// Two terms are equal, and hash alike, if they differ only in the names of bound variables. A
/// definition counts as what it stands for. No operation recurses, so a term may be of any depth.
///
/// ```
/// use srl::{Syntax, Term, TermView};
///
/// let x = Term::variable("x");
/// let twice = Term::lambda("x", &Term::apply(&x, &x));
/// assert_eq!(twice.to_string(), "λx.(x)x");
/// assert_eq!(twice, Term::parse(r"\y.y y", Syntax::Lambda)?);
/// assert_eq!((twice.size(), twice.depth(), twice.bits()), (4, 3, Some(8)));
///
/// let TermView::Lambda(name, body) = twice.view() else { unreachable!() };
/// assert!(body.free().contains(name));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A term remembers what it has worked out about itself. That changes neither equality nor the
/// hash, so it is a sound key although Clippy's `mutable_key_type` says otherwise.
#[derive(Clone)]
pub struct Term(Stored);

#[derive(Clone)]
enum Stored {
    Tokens(Arc<Tokens>),
    Node(Arc<TermNode>),
}

#[derive(Clone)]
struct Tokens {
    flat: Flat,
    /// The same as nodes, once someone has looked inside.
    opened: OnceLock<Term>,
}

/// The top of a [`Term`], as [`Term::view`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermView<'a> {
    /// It belongs to the nearest abstraction of its name, or is free.
    Variable(&'a str),
    /// The bound name, and the body.
    Lambda(&'a str, &'a Term),
    /// The operator, and the operand.
    Apply(&'a Term, &'a Term),
    /// The elements.
    List(Vec<&'a Term>),
    /// It can be displayed, or converted with `try_into`.
    Integer(&'a IBig),
    /// A built-in function, such as `+` or `nil`, as [`Term::parse`] reads it in SRL.
    Builtin(&'static str),
    /// A run-time error in the translation of a Scheme or FL program.
    Fault(&'a str),
}

impl Term {
    /// A variable. Any text can be its name, though a notation may have to write it otherwise.
    #[must_use]
    pub fn variable(name: &str) -> Self {
        Self::new(Label::Variable(name.into()), [None, None])
    }

    /// The abstraction `λname.body`. It binds each variable of that name that is free in `body`.
    #[must_use]
    pub fn lambda(name: &str, body: &Self) -> Self {
        Self::new(Label::Lambda(name.into()), [Some(body.clone()), None])
    }

    /// The application `(operator)operand`, as if it had been written out.
    #[must_use]
    pub fn apply(operator: &Self, operand: &Self) -> Self {
        if let (Stored::Tokens(first), Stored::Tokens(second)) = (&operator.0, &operand.0)
            && let Some(joined) = first.flat.join(&second.flat)
        {
            return joined.into();
        }
        Self::new(Label::Apply, [Some(operator.clone()), Some(operand.clone())])
    }

    /// The list of `elements`.
    #[must_use]
    pub fn list(elements: impl IntoIterator<Item = Self>) -> Self {
        let empty = Self::new(Label::Empty, [None, None]);
        let cell = |tail, head| Self::new(Label::Cell, [Some(head), Some(tail)]);
        Vec::from_iter(elements).into_iter().rfold(empty, cell)
    }

    /// An integer, from any of Rust's or from [`TermView::Integer`].
    #[must_use]
    pub fn integer(value: impl Into<IBig>) -> Self {
        Self::new(Label::Integer(value.into()), [None, None])
    }

    /// Takes it apart. Building a term from the same parts gives an equal one.
    ///
    /// Definitions are spelled out, and a binder that would capture one of their variables has a
    /// number added to its name. The first look inside a term that was read takes linear time.
    #[must_use]
    pub fn view(&self) -> TermView<'_> {
        let node = self.node();
        match (&node.label, &node.children) {
            (Label::Variable(name), _) => TermView::Variable(name),
            (Label::Lambda(name), [Some(body), _]) => TermView::Lambda(name, body),
            (Label::Apply, [Some(operator), Some(operand)]) => TermView::Apply(operator, operand),
            (Label::Integer(value), _) => TermView::Integer(value),
            (Label::Builtin(builtin), _) => TermView::Builtin(builtin.text()),
            (Label::Fault(name), _) => TermView::Fault(name),
            _ => {
                let cells = std::iter::successors(Some(node), |cell| {
                    cell.children().nth(1).map(Self::node)
                });
                TermView::List(cells.filter_map(|cell| cell.children().next()).collect())
            }
        }
    }

    /// The number of nodes, counting a shared part each time it is used, or else `u64::MAX`. A list
    /// has a node for each element, and one for its end.
    #[must_use]
    pub fn size(&self) -> u64 {
        self.node().extent().size
    }

    /// The most nodes on a way down from the top. That of a variable is 1.
    #[must_use]
    pub fn depth(&self) -> u64 {
        self.node().extent().depth
    }

    /// The paper's φ: the names of the variables that are free in it.
    #[must_use]
    pub fn free(&self) -> BTreeSet<String> {
        Sharing::of(self).summarize(self).free.iter().map(|&(name, _)| name.to_owned()).collect()
    }

    /// Its length in binary lambda calculus, or else `u64::MAX`. Only a closed pure term has one.
    #[must_use]
    pub fn bits(&self) -> Option<u64> {
        let summary = Sharing::of(self).summarize(self);
        summary.bits.filter(|_| summary.free.is_empty())
    }

    /// Whether its tokens have yet to be written.
    pub(crate) fn is_built(&self) -> bool {
        matches!(self.0, Stored::Node(_))
    }

    /// Its tokens.
    pub(crate) fn flat(&self) -> Cow<'_, Flat> {
        match &self.0 {
            Stored::Tokens(tokens) => Cow::Borrowed(&tokens.flat),
            Stored::Node(_) => Cow::Owned(flatten::flatten(self)),
        }
    }

    /// Its tokens, to be changed. They are copied only if something else holds them.
    pub(crate) fn into_flat(self) -> Flat {
        match self.0 {
            Stored::Tokens(tokens) => Arc::unwrap_or_clone(tokens).flat,
            Stored::Node(_) => flatten::flatten(&self),
        }
    }

    /// Gives as many of the terms as it can one small table of names, so that applying them to each
    /// other copies their tokens and nothing else.
    pub(crate) fn share_names<'a>(terms: impl Iterator<Item = &'a mut Self>) {
        Flat::share_names(terms.filter_map(|term| match &mut term.0 {
            Stored::Tokens(tokens) => Some(&mut Arc::make_mut(tokens).flat),
            Stored::Node(_) => None,
        }));
    }
}

impl From<Flat> for Term {
    fn from(flat: Flat) -> Self {
        Self(Stored::Tokens(Arc::new(Tokens { flat, opened: OnceLock::new() })))
    }
}
