//! What pest needs for a text: it recurses on brackets, and keeps a record of every word.

use std::hint::black_box;

use super::{Diagnostic, Source};

/// How deep brackets may nest.
pub(crate) const MAX_DEPTH: usize = 1_000_000;

/// Stack for one level of brackets. Only the part that is used takes memory.
const FRAME: usize = if cfg!(debug_assertions) { 5 << 10 } else { 2 << 10 };

/// Stack for everything else, of which pest insists on 64 KiB.
const RESERVE: usize = 256 << 10;

/// About the least that pest and the item take for a word or sign.
const WORD: usize = 64;

const HINT: &str = "name the inner parts with definitions";

/// Runs `work`, which parses the text that starts at `at`: `depth` levels, and `words` in all.
pub(crate) fn with_stack<T>(
    source: &Source,
    at: usize,
    depth: usize,
    words: usize,
    work: impl FnOnce() -> T,
) -> Result<T, Diagnostic> {
    let needed = RESERVE + depth * FRAME;
    // `stacker` panics if it gets no memory, so ask for a large amount first.
    if needed > 2 * RESERVE && !is_available(needed) {
        let message = format!("there is not enough memory for brackets that nest {depth} deep");
        return Err(source.error(at..at + 1, message).with_hint(HINT));
    }
    stacker::maybe_grow(needed, needed, || check_room(source, at, words).map(|()| work()))
}

/// Refuses the text that starts at `at` if parsing its `words` would run out of memory and abort.
pub(crate) fn check_room(source: &Source, at: usize, words: usize) -> Result<(), Diagnostic> {
    if words < 100_000 || is_available(words.saturating_mul(WORD)) {
        return Ok(());
    }
    let message = format!("there is not enough memory to read {words} words and signs at once");
    Err(source.error(at..at + 1, message).with_hint(HINT))
}

fn is_available(bytes: usize) -> bool {
    black_box(&mut Vec::<u8>::new()).try_reserve(bytes).is_ok()
}

/// The error for the bracket at `at`, which is one too many.
pub(crate) fn too_deep(source: &Source, at: usize) -> Diagnostic {
    source.error(at..at + 1, "brackets nest more than 1,000,000 deep").with_hint(HINT)
}
