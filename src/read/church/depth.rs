//! What the two front ends need for text that nests deeply.

use crate::text::brackets::{Bracket, within_limit, words};
use crate::text::{Diagnostic, Source, nesting};

/// Room for this many levels costs less than counting them.
const SHALLOW: usize = 100;

/// Runs `parse` on a stack that is deep enough for `brackets`. Each that opens a level starts with
/// one of the bytes `openers`.
pub(crate) fn parse_nested<T, E>(
    source: &Source,
    (openers, brackets): (&[u8], impl Iterator<Item = Bracket>),
    parse: impl FnOnce() -> Result<T, E>,
    explain: impl FnOnce(E) -> Diagnostic,
) -> Result<T, Diagnostic> {
    let (text, parse) = (source.text(), || parse().map_err(explain));
    match text.bytes().filter(|byte| openers.contains(byte)).take(SHALLOW).count() {
        SHALLOW => nesting::with_some_stack(|| within_limit(source, brackets, parse)),
        depth => nesting::with_stack(source, 0, depth, words(source), parse)?,
    }
}

/// Makes room for one more level. Parsing has limited how many there are.
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}
