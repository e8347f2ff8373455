//! Why a command cannot go on.

use std::io;

use super::{Exit, interrupt, report};
use crate::Diagnostic;
use crate::engine::Ending;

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

    /// For a command to call between two pieces of work.
    pub fn if_interrupted() -> Result<(), Self> {
        if interrupt::pressed() { Err(Self::Interrupted) } else { Ok(()) }
    }

    /// Tells the user, and gives the exit code.
    pub fn report(&self) -> Exit {
        match self {
            Self::Input(diagnostic) => {
                report::diagnostic(diagnostic);
                Ending::from(diagnostic.clone()).status().into()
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
