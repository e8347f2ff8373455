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

/// Why a value or a stream was not read back from the machine, or not to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unread {
    Stopped(Stop),
    /// The result is not what was asked for. This is the whole message.
    Undefined(String),
    /// It has more nodes than may be printed.
    TooLarge,
}

impl From<Stop> for Unread {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}
