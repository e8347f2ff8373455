//! The word that says how an expression fared.

use super::exit::Exit;
use crate::text::Cause;
use crate::{Diagnostic, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Normal,
    Undefined,
    SyntaxError,
    StepLimit,
    NodeLimit,
    SizeLimit,
    TimeLimit,
    Loop,
    Interrupted,
}

impl Status {
    pub const ALL: [Self; 9] = [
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

    pub fn exit(self) -> Exit {
        match self {
            Self::Normal => Exit::Normal,
            Self::Undefined => Exit::Undefined,
            Self::SyntaxError => Exit::BadInput,
            Self::StepLimit | Self::NodeLimit | Self::SizeLimit | Self::TimeLimit | Self::Loop => {
                Exit::NoResult
            }
            Self::Interrupted => Exit::Interrupted,
        }
    }
}

impl From<&Stop> for Status {
    fn from(stop: &Stop) -> Self {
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

impl From<&Diagnostic> for Status {
    fn from(error: &Diagnostic) -> Self {
        if error.cause() == Cause::SizeLimit { Self::SizeLimit } else { Self::SyntaxError }
    }
}
