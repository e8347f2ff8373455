//! The limit on nesting, and a stack that is deep enough below it: pest recurses on brackets.

use super::{Diagnostic, Source};

/// How deep brackets may nest.
pub(crate) const MAX_DEPTH: usize = 1_000_000;

/// Stack for one level of brackets. Only the part that is used takes memory.
const FRAME: usize = if cfg!(debug_assertions) { 5 << 10 } else { 2 << 10 };

/// Stack for everything else, of which pest insists on 64 KiB.
const RESERVE: usize = 256 << 10;

/// Runs `parse` on a stack that is big enough for the brackets of `source`, leaving out those
/// between `comment` and the end of a line.
pub(crate) fn within_limit<T>(
    source: &Source,
    comment: &str,
    parse: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    let (mut depth, mut deepest, mut in_comment) = (0_usize, 0, false);
    let text = source.text();
    for (at, c) in text.char_indices() {
        in_comment = if in_comment { c != '\n' } else { text[at..].starts_with(comment) };
        match c {
            _ if in_comment => {}
            '(' | '[' if depth == MAX_DEPTH => return Err(too_deep(source, at)),
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    with_stack(deepest, parse)
}

/// Runs `work`, which recurses through `depth` levels.
pub(crate) fn with_stack<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    let needed = RESERVE + depth * FRAME;
    stacker::maybe_grow(needed, needed, work)
}

/// The error for the bracket at `at`, which is one too many.
pub(crate) fn too_deep(source: &Source, at: usize) -> Diagnostic {
    let error = source.error(at..at + 1, "brackets nest more than 1,000,000 deep");
    error.with_hint("name the inner parts with definitions")
}
