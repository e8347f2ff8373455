//! Why a run ended.

use super::Undefined;

/// Why the machine stopped. After a limit or an interruption, it can be run again.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It reached the form that it was asked for.
    Normal,
    /// The result holds an operation that can never proceed.
    Undefined(Undefined),
    /// Another step would be past [`Limits::steps`](super::Limits::steps).
    StepLimit,
    /// The graph or the stack outgrew [`Limits::nodes`](super::Limits::nodes), or memory.
    NodeLimit,
    /// An integer would have more than 2²⁴ bits.
    SizeLimit,
    /// [`Limits::time`](super::Limits::time) has passed.
    TimeLimit,
    /// The machine came back to a state that it had been in, so it would never finish.
    Loop,
    /// The caller asked it to stop.
    Interrupted,
}
