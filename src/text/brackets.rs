//! What the parsers learn from brackets alone: the stack that pest needs, and what is left open.

use std::ops::Range;

use crate::text::nesting::{self, MAX_DEPTH};
use crate::text::{Diagnostic, Source};

pub(crate) enum Bracket {
    Open(Range<usize>),
    Close,
}

/// Runs `parse` on a stack that is deep enough for `brackets`, unless they nest too deep.
pub(crate) fn within_limit<T>(
    source: &Source,
    brackets: impl Iterator<Item = Bracket>,
    parse: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    nesting::with_stack(source, 0, deepest(source, brackets)?, words(source), parse)?
}

/// About how many words a text has, in a language that parts them by spaces.
pub(crate) fn words(source: &Source) -> usize {
    source.text().split_ascii_whitespace().count()
}

/// How deep `brackets` nest, unless that is over the limit.
#[inline]
pub(crate) fn deepest(
    source: &Source,
    brackets: impl Iterator<Item = Bracket>,
) -> Result<usize, Diagnostic> {
    let (mut depth, mut deepest) = (0_usize, 0);
    for bracket in brackets {
        depth = match bracket {
            Bracket::Open(at) if depth == MAX_DEPTH => {
                return Err(nesting::too_deep(source, at.start));
            }
            Bracket::Open(_) => depth + 1,
            Bracket::Close => depth.saturating_sub(1),
        };
        deepest = deepest.max(depth);
    }
    Ok(deepest)
}

/// The innermost of `brackets` that none of them closes.
pub(crate) fn unclosed(brackets: impl Iterator<Item = Bracket>) -> Option<Range<usize>> {
    let mut open = Vec::new();
    for bracket in brackets {
        match bracket {
            Bracket::Open(at) => open.push(at),
            Bracket::Close => drop(open.pop()),
        }
    }
    open.pop()
}

/// The byte at which pest gave up.
pub(crate) fn offset<R>(error: &pest::error::Error<R>) -> usize {
    match error.location {
        pest::error::InputLocation::Pos(at) | pest::error::InputLocation::Span((at, _)) => at,
    }
}
