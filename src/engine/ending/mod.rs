//! The one account of why a run ended, whichever language or engine it was in.

mod status;

pub use status::Status;

use crate::machine::Unread;
use crate::text::Cause;
use crate::{Diagnostic, Limits, Machine, PrintError, Stop};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// For one of the machine's reasons. [`Stop::Normal`] is success.
    Stopped(Stop),
    /// A loop in which a term needs itself in a larger context.
    Growing,
    /// A loop or a limit, while a recursive function unfolded under its own binder.
    Unfolding(Stop),
    /// It could not be read.
    Invalid(Diagnostic),
    /// FL has no rule for it.
    Stuck(Diagnostic),
    /// The result is not what was asked for. This is the whole message.
    Undefined(String),
    /// The result has more nodes than may be printed.
    TooLarge,
}

/// A limit that the user can raise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Steps,
    Nodes,
    Time,
    Size,
}

impl Limit {
    /// The name of its setting.
    pub fn setting(self) -> &'static str {
        match self {
            Self::Steps => "max-steps",
            Self::Nodes => "max-nodes",
            Self::Time => "timeout",
            Self::Size => "max-size",
        }
    }
}

impl Ending {
    pub const NORMAL: Self = Self::Stopped(Stop::Normal);

    /// The reason for which `machine` has stopped, with what it knows of it.
    pub fn of(machine: &Machine, stop: Stop) -> Self {
        if machine.is_unfolding(&stop) {
            Self::Unfolding(stop)
        } else if stop == Stop::Loop && machine.has_grown() {
            Self::Growing
        } else {
            Self::Stopped(stop)
        }
    }

    pub fn is_normal(&self) -> bool {
        matches!(self, Self::Stopped(Stop::Normal))
    }

    /// Whether the steps came to their end. An undefined term is a result too.
    pub fn has_result(&self) -> bool {
        matches!(self.status(), Status::Normal | Status::Undefined)
    }

    pub fn status(&self) -> Status {
        match self {
            Self::Stopped(stop) | Self::Unfolding(stop) => Status::of(stop),
            Self::Growing => Status::Loop,
            Self::Invalid(error) if error.cause() == Cause::SizeLimit => Status::SizeLimit,
            Self::Invalid(_) => Status::SyntaxError,
            Self::Stuck(_) | Self::Undefined(_) => Status::Undefined,
            Self::TooLarge => Status::SizeLimit,
        }
    }

    /// The limit that was reached, if raising it could help.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Stopped(Stop::StepLimit) => Some(Limit::Steps),
            Self::Stopped(Stop::NodeLimit) => Some(Limit::Nodes),
            Self::Stopped(Stop::TimeLimit) => Some(Limit::Time),
            Self::Unfolding(stop) => Self::from(stop.clone()).limit(),
            Self::TooLarge => Some(Limit::Size),
            _ => None,
        }
    }

    /// The place in the source that is at fault, if one is.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        if let Self::Invalid(it) | Self::Stuck(it) = self { Some(it) } else { None }
    }

    /// What went wrong under `limits`, in one line. None if nothing did.
    pub fn message(&self, limits: &Limits) -> Option<String> {
        Some(match self {
            Self::Invalid(it) | Self::Stuck(it) => headline(it),
            Self::Undefined(message) => message.clone(),
            Self::TooLarge => "the result has too many nodes to print".into(),
            Self::Growing => {
                "the reduction loops: a term needs its own result, inside a larger term".into()
            }
            Self::Unfolding(Stop::Loop) => {
                "the reduction loops: a recursive function unfolds for ever under its own binder"
                    .into()
            }
            Self::Unfolding(stop) => {
                let reached = Self::from(stop.clone()).message(limits)?;
                format!("a recursive function seems to unfold under its own binder: {reached}")
            }
            Self::Stopped(Stop::Normal) => return None,
            Self::Stopped(Stop::Undefined(why)) => format!("the result is undefined: {why}"),
            Self::Stopped(Stop::StepLimit) => within(limits.steps.unwrap_or(u64::MAX), "step"),
            Self::Stopped(Stop::NodeLimit) => match limits.nodes {
                Some(nodes) => within(nodes as u64, "node"),
                None => "out of memory, with no limit on nodes".into(),
            },
            Self::Stopped(Stop::TimeLimit) => {
                format!("no result within {} s", limits.time.unwrap_or_default().as_secs_f64())
            }
            Self::Stopped(Stop::SizeLimit) => {
                "an integer has grown past the fixed size limit of 2^24 bits".into()
            }
            Self::Stopped(Stop::Loop) => {
                "the reduction loops: it came back to a state that it had been in".into()
            }
            Self::Stopped(Stop::Interrupted) => "interrupted".into(),
        })
    }
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<Unread> for Ending {
    fn from(unread: Unread) -> Self {
        match unread {
            Unread::Stopped(stop) => Self::Stopped(stop),
            Unread::Undefined(message) => Self::Undefined(message),
            Unread::TooLarge => Self::TooLarge,
        }
    }
}

impl From<Diagnostic> for Ending {
    fn from(error: Diagnostic) -> Self {
        Self::Invalid(error)
    }
}

impl From<PrintError> for Ending {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::TooLarge(_) => Self::TooLarge,
            PrintError::Inexpressible(..) => Self::Undefined(error.to_string()),
        }
    }
}

/// A diagnostic's place and message, without its hints.
pub(crate) fn headline(it: &Diagnostic) -> String {
    format!("{}:{}:{}: {}", it.file(), it.line(), it.column(), it.message())
}

fn within(count: u64, noun: &str) -> String {
    let mut digits = count.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    format!("no result within {digits} {noun}{}", if count == 1 { "" } else { "s" })
}
