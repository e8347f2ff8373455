//! What pest needs for a text: it recurses on brackets, and keeps a record of every word.

use std::hint::black_box;

use super::{Diagnostic, Source};

/// A browser's call stack cannot be grown, and holds a few thousand frames.
const CAN_GROW: bool = !cfg!(target_family = "wasm");

/// How deep brackets may nest.
pub(crate) const MAX_DEPTH: usize = if CAN_GROW { 1_000_000 } else { 1000 };

/// Stack for one level of brackets. Only the part that is used takes memory.
const FRAME: usize = if cfg!(debug_assertions) { 5 << 10 } else { 2 << 10 };

/// Stack for everything else, of which pest insists on 64 KiB.
const RESERVE: usize = 256 << 10;

/// About the least that pest and the item take for a word or sign.
const WORD: usize = 64;

const HINT: &str = "name the inner parts with definitions";

/// Runs `work`, which parses something that does not nest.
pub(crate) fn with_some_stack<T>(work: impl FnOnce() -> T) -> T {
    if CAN_GROW { stacker::maybe_grow(RESERVE, RESERVE, work) } else { work() }
}

/// Runs `work`, which parses the text that starts at `at`: `depth` levels, and `words` in all.
pub(crate) fn with_stack<T>(
    source: &Source,
    at: usize,
    depth: usize,
    words: usize,
    work: impl FnOnce() -> T,
) -> Result<T, Diagnostic> {
    let work = || check_room(source, at, words).map(|()| work());
    if !CAN_GROW {
        return work();
    }
    let needed = RESERVE + depth * FRAME;
    // `stacker` panics if it gets no memory, so ask for a large amount first.
    if needed > 2 * RESERVE && !is_available(needed) {
        let message = format!("there is not enough memory for brackets that nest {depth} deep");
        return Err(source.error(at..at + 1, message).with_hint(HINT));
    }
    stacker::maybe_grow(needed, needed, work)
}

/// Refuses the text that starts at `at` if parsing its `words` would run out of memory and abort.
pub(crate) fn check_room(source: &Source, at: usize, words: usize) -> Result<(), Diagnostic> {
    if words < 100_000 || is_available(words.saturating_mul(WORD)) {
        return Ok(());
    }
    Err(source.error(at..at + 1, "there is not enough memory to read so long a text"))
}

fn is_available(bytes: usize) -> bool {
    black_box(&mut Vec::<u8>::new()).try_reserve(bytes).is_ok()
}

/// The error for the bracket at `at`, which is one too many.
pub(crate) fn too_deep(source: &Source, at: usize) -> Diagnostic {
    let limit = if CAN_GROW { "1,000,000 deep" } else { "1,000 deep, the limit in a browser" };
    source.error(at..at + 1, format!("brackets nest more than {limit}")).with_hint(HINT)
}
