//! The word that says how an expression fared.

use crate::Stop;

/// How an expression fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has the result that was asked for.
    Normal,
    /// An operation cannot proceed, or the result is not of the type asked for.
    Undefined,
    /// It could not be read.
    SyntaxError,
    /// It needs more steps than are allowed.
    StepLimit,
    /// It needs more nodes than are allowed.
    NodeLimit,
    /// An integer or the result is too large.
    SizeLimit,
    /// It needs more time than is allowed.
    TimeLimit,
    /// It would never finish.
    Loop,
    /// The caller stopped it.
    Interrupted,
}

impl Status {
    pub(crate) const ALL: [Self; 9] = [
        Self::Normal,
        Self::Undefined,
        Self::SyntaxError,
        Self::StepLimit,
        Self::NodeLimit,
        Self::SizeLimit,
        Self::TimeLimit,
        Self::Loop,
        Self::Interrupted,
    ];

    /// Its word in rows and JSON, such as `step-limit`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Undefined => "undefined",
            Self::SyntaxError => "syntax-error",
            Self::StepLimit => "step-limit",
            Self::NodeLimit => "node-limit",
            Self::SizeLimit => "size-limit",
            Self::TimeLimit => "time-limit",
            Self::Loop => "loop",
            Self::Interrupted => "interrupted",
        }
    }

    pub(super) fn of(stop: &Stop) -> Self {
        match stop {
            Stop::Normal => Self::Normal,
            Stop::Undefined(_) => Self::Undefined,
            Stop::StepLimit => Self::StepLimit,
            Stop::NodeLimit => Self::NodeLimit,
            Stop::SizeLimit => Self::SizeLimit,
            Stop::TimeLimit => Self::TimeLimit,
            Stop::Loop => Self::Loop,
            Stop::Interrupted => Self::Interrupted,
        }
    }
}
