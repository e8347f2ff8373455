//! Why there is no value to print.

use super::encoding::ERRORS;
use crate::machine::Stop;
use crate::text::quote;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// A limit, a loop or an interruption.
    Stopped(Stop),
    /// The program went wrong, or its result is not of the type asked for. This is the message.
    Undefined(String),
    /// The value has more nodes than may be printed.
    TooLarge,
}

impl Failure {
    /// A fault is named after the article's `ERROR`, or after a variable that has no value yet.
    pub(super) fn fault(name: &str) -> Self {
        Self::Undefined(match ERRORS.iter().find(|&&(error, _)| error == name) {
            Some(&(_, message)) => message.to_owned(),
            None => format!("{} is used before its definition", quote(name)),
        })
    }

    /// The translations are pure, so the machine's own operations can fail only in reading back.
    pub(super) fn not_a_number() -> Self {
        Self::Undefined("arithmetic was done on something that is not a number".to_owned())
    }
}

/// Puts the machine's reason for stopping in the terms of the compiled program.
impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Undefined(why) => why.fault().map_or_else(Self::not_a_number, Self::fault),
            _ => Self::Stopped(stop),
        }
    }
}
