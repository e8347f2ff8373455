//! From a source to its items, by the grammar of its notation.

pub(super) mod blc;
mod lambda;
mod srl;

use pest::error::{Error, InputLocation};

use super::explain;
use super::item::Item;
use super::layout::{Extent, Layout};
use crate::text::{Diagnostic, Source, nesting};

/// A notation that terms are read in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The paper's Simple Reduction Language: `λf.(f)(f)[a, 1]`.
    #[default]
    Srl,
    /// The paper's relaxed form: `λf.f : f : [a, 1]`.
    Colon,
    /// The conventional notation of the pure calculus: `\f x.f (f x)`.
    Lambda,
    /// Binary lambda calculus: `0000011100111010`.
    Blc,
    /// The blackboard's, where each letter is a variable: `λfx.f(fx)`.
    Compact,
    /// De Bruijn's indices, from 1: `λλ2 (2 1)`.
    DeBruijn,
}

impl Syntax {
    /// Whether it lacks lists, integers, built-in functions and the prelude.
    pub(super) fn is_pure(self) -> bool {
        !matches!(self, Self::Srl | Self::Colon)
    }
}

/// Why an item was not read.
enum Rejection {
    /// The grammar does not match beyond this many bytes of it.
    Grammar(usize),
    Limit(Diagnostic),
}

impl<R> From<Error<R>> for Rejection {
    fn from(error: Error<R>) -> Self {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        Self::Grammar(offset)
    }
}

/// Gives `take` each item in turn, up to the first error.
pub(super) fn items(
    source: &Source,
    syntax: Syntax,
    mut take: impl FnMut(Item) -> Result<(), Diagnostic>,
) -> Result<(), Diagnostic> {
    if syntax == Syntax::Blc {
        return blc::items(source, take);
    }
    let syntax = if syntax.is_pure() { Syntax::Lambda } else { syntax };
    for extent in Layout::new(source, syntax) {
        let extent = extent?;
        take(item(source, syntax, &extent).map_err(|rejection| match rejection {
            Rejection::Grammar(offset) => explain::rejected(source, syntax, &extent, offset),
            Rejection::Limit(error) => error,
        })?)?;
    }
    Ok(())
}

/// Whether the grammar of a notation other than BLC reads all of `source`.
pub(super) fn accepts(source: &Source, syntax: Syntax) -> bool {
    Layout::new(source, syntax)
        .all(|extent| extent.is_ok_and(|it| item(source, syntax, &it).is_ok()))
}

fn item(source: &Source, syntax: Syntax, extent: &Extent) -> Result<Item, Rejection> {
    if extent.unclosed {
        return Err(Rejection::Grammar(extent.span.len()));
    }
    let span = extent.span.clone();
    let item =
        nesting::with_stack(source, span.start, extent.depth, extent.lexemes, || match syntax {
            Syntax::Lambda => lambda::item(source, span),
            _ => srl::item(source, span, syntax),
        });
    let item = item.map_err(Rejection::Limit)??;
    let text = item.defines.map(|_| source.text()[extent.span.clone()].into()).unwrap_or_default();
    Ok(Item { text, runs_on: extent.runs_on, ..item })
}
