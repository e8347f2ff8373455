//! The limit on nesting, and a stack that is deep enough below it: pest recurses on brackets.

use super::{Diagnostic, Source};

/// How deep brackets may nest.
pub(crate) const MAX_DEPTH: usize = 1_000_000;

/// Stack for one level of brackets. Only the part that is used takes memory.
const FRAME: usize = if cfg!(debug_assertions) { 5 << 10 } else { 2 << 10 };

/// Stack for everything else, of which pest insists on 64 KiB.
const RESERVE: usize = 256 << 10;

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
