//! The limit on nesting, and a stack that is deep enough below it: pest recurses on brackets.

use std::hint::black_box;

use super::{Diagnostic, Source};

/// How deep brackets may nest.
pub(crate) const MAX_DEPTH: usize = 1_000_000;

/// Stack for one level of brackets. Only the part that is used takes memory.
const FRAME: usize = if cfg!(debug_assertions) { 5 << 10 } else { 2 << 10 };

/// Stack for everything else, of which pest insists on 64 KiB.
const RESERVE: usize = 256 << 10;

const HINT: &str = "name the inner parts with definitions";

/// Runs `work`, which recurses through the `depth` levels of the text that starts at `at`.
pub(crate) fn with_stack<T>(
    source: &Source,
    at: usize,
    depth: usize,
    work: impl FnOnce() -> T,
) -> Result<T, Diagnostic> {
    let needed = RESERVE + depth * FRAME;
    // `stacker` panics if it gets no memory, so ask for a large amount first.
    if needed > 2 * RESERVE && black_box(&mut Vec::<u8>::new()).try_reserve(needed).is_err() {
        let message = format!("there is not enough memory for brackets that nest {depth} deep");
        return Err(source.error(at..at + 1, message).with_hint(HINT));
    }
    Ok(stacker::maybe_grow(needed, needed, work))
}

/// The error for the bracket at `at`, which is one too many.
pub(crate) fn too_deep(source: &Source, at: usize) -> Diagnostic {
    source.error(at..at + 1, "brackets nest more than 1,000,000 deep").with_hint(HINT)
}
