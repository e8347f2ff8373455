//! Scheme text as data, before any form is recognised.

use std::ops::Range;

use super::symbols::Symbol;

#[derive(Clone, Debug)]
pub(super) struct Datum {
    pub shape: DatumShape,
    pub span: Range<usize>,
}

/// The parts of a datum are places in one table, so that no depth makes `Drop` recurse.
#[derive(Clone, Debug)]
pub(super) enum DatumShape {
    Symbol(Symbol),
    Boolean(bool),
    /// Saturated: the largest is far too large to encode.
    Natural(usize),
    List(Range<usize>),
    /// `(a b . c)`, of which the last part is the tail.
    Dotted(Range<usize>),
    /// `'a`
    Quoted(usize),
    /// Something outside the subset, in the plural.
    Unsupported(&'static str),
}
