//! Exit codes.

use crate::engine::Status;

/// An exit code. Where there are several outcomes, the highest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    #[default]
    Normal = 0,
    Undefined = 1,
    BadInput = 2,
    NoResult = 3,
    Interrupted = 130,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        use Status::{Loop, NodeLimit, SizeLimit, StepLimit, TimeLimit};
        match status {
            Status::Normal => Self::Normal,
            Status::Undefined => Self::Undefined,
            Status::SyntaxError => Self::BadInput,
            StepLimit | NodeLimit | SizeLimit | TimeLimit | Loop => Self::NoResult,
            Status::Interrupted => Self::Interrupted,
        }
    }
}
