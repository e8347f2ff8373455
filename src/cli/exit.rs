//! How a command ends.

use std::io;

use super::report;
use super::status::Status;
use crate::Diagnostic;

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

/// Why a command cannot go on.
#[derive(Debug)]
pub(super) enum Failure {
    Input(Diagnostic),
    Other {
        message: String,
        hint: Option<String>,
    },
    /// Whoever reads the output has seen enough.
    ClosedPipe,
    Interrupted,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Other { message: message.into(), hint: None }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        match self {
            Self::Other { message, .. } => Self::Other { message, hint: Some(hint.into()) },
            other => other,
        }
    }

    /// Tells the user, and gives the exit code.
    pub fn report(&self) -> Exit {
        match self {
            Self::Input(diagnostic) => {
                report::diagnostic(diagnostic);
                Status::from(diagnostic).exit()
            }
            Self::Other { message, hint } => {
                report::error(message, hint.as_deref());
                Exit::BadInput
            }
            Self::ClosedPipe => Exit::Normal,
            Self::Interrupted => {
                report::error("interrupted", None);
                Exit::Interrupted
            }
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(reason(&error)),
        }
    }
}

/// The system's words for `error`, without its number.
pub(super) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split_once(" (os error").map_or(text.as_str(), |(words, _)| words).to_owned()
}
