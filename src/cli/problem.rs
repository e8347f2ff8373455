//! Why an expression has no proper result, and how to say so.

use indicatif::HumanCount;

use super::reader::Place;
use super::report::{Throttle, headline};
use super::status::Status;
use crate::fl::Halt;
use crate::{Diagnostic, Limits, PrintError, Stop, church};

#[derive(Debug)]
pub(super) enum Problem {
    /// It could not be read.
    Invalid(Diagnostic),
    /// Anything but [`Stop::Normal`].
    Stopped(Stop),
    /// FL has no rule for it.
    Stuck(Diagnostic),
    /// The result is not what was asked for. This is the whole message.
    Undefined(String),
    /// The result is past `--max-size`.
    TooLarge,
}

impl Problem {
    pub fn of(stop: Stop) -> Option<Self> {
        (stop != Stop::Normal).then_some(Self::Stopped(stop))
    }

    pub fn of_fl(halt: Halt) -> Option<Self> {
        match halt {
            Halt::Stopped(stop) => Self::of(stop),
            Halt::Stuck(diagnostic) => Some(Self::Stuck(diagnostic)),
        }
    }

    pub fn status(&self) -> Status {
        match self {
            Self::Invalid(error) => error.into(),
            Self::Stopped(stop) => stop.into(),
            Self::Stuck(_) | Self::Undefined(_) => Status::Undefined,
            Self::TooLarge => Status::SizeLimit,
        }
    }

    /// One line, which names the option of any limit that was reached.
    pub fn message(&self, limits: &Limits) -> String {
        match self {
            Self::Invalid(it) | Self::Stuck(it) => headline(it),
            Self::Undefined(message) => message.clone(),
            Self::TooLarge => "the result has too many nodes to print (--max-size)".into(),
            Self::Stopped(stop) => stopped(stop, limits),
        }
    }

    fn hint(&self) -> Option<String> {
        let option = match self {
            Self::Stopped(Stop::StepLimit) => "--max-steps",
            Self::Stopped(Stop::NodeLimit) => "--max-nodes",
            Self::Stopped(Stop::TimeLimit) => "--timeout",
            Self::TooLarge => "--max-size",
            _ => return None,
        };
        Some(format!("raise {option}, or lift the limit with {option} 0"))
    }

    /// Tells the user about the expression at `place`.
    pub fn report(&self, place: Option<&Place>, limits: &Limits, throttle: &mut Throttle) {
        if let Self::Invalid(diagnostic) | Self::Stuck(diagnostic) = self {
            return throttle.diagnostic(diagnostic);
        }
        let place = place.map(|place| format!("{place}: ")).unwrap_or_default();
        throttle.error(&(place + &self.message(limits)), self.hint().as_deref());
    }
}

fn stopped(stop: &Stop, limits: &Limits) -> String {
    match stop {
        Stop::Normal => "finished".into(),
        Stop::Undefined(why) => format!("the result is undefined: {why}"),
        Stop::StepLimit => {
            format!(
                "no result within {} (--max-steps)",
                counted(limits.steps.unwrap_or(u64::MAX), "step")
            )
        }
        Stop::NodeLimit => match limits.nodes {
            Some(nodes) => {
                format!("no result within {} (--max-nodes)", counted(nodes as u64, "node"))
            }
            None => "out of memory, with no limit on nodes (--max-nodes)".into(),
        },
        Stop::TimeLimit => {
            format!(
                "no result within {} s (--timeout)",
                limits.time.unwrap_or_default().as_secs_f64()
            )
        }
        Stop::SizeLimit => "an integer has grown past the fixed size limit of 2^24 bits".into(),
        Stop::Loop => "the reduction loops: it came back to a state that it had been in".into(),
        Stop::Interrupted => "interrupted".into(),
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", HumanCount(count), if count == 1 { "" } else { "s" })
}

impl From<church::Failure> for Problem {
    fn from(failure: church::Failure) -> Self {
        match failure {
            church::Failure::Stopped(stop) => Self::Stopped(stop),
            church::Failure::Undefined(message) => Self::Undefined(message),
            church::Failure::TooLarge => Self::TooLarge,
        }
    }
}

impl From<PrintError> for Problem {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::TooLarge(_) => Self::TooLarge,
            PrintError::Inexpressible(..) => Self::Undefined(error.to_string()),
        }
    }
}
