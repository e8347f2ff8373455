//! What went wrong in a compiled program, in the words of its own language.

use crate::machine::Stop;
use crate::machine::Unread;
use crate::read::church::encoding::ERRORS;
use crate::text::quote;

/// Why the machine stopped, as the program's author sees it.
pub(crate) fn explain(stop: Stop) -> Unread {
    match stop {
        Stop::Undefined(why) => why.fault().map_or_else(not_a_number, named),
        _ => stop.into(),
    }
}

/// A fault is named after the article's `ERROR`, or after a variable that has no value yet.
pub(super) fn named(name: &str) -> Unread {
    Unread::Undefined(match ERRORS.iter().find(|&&(error, _)| error == name) {
        Some(&(_, message)) => message.to_owned(),
        None => format!("{} is used before its definition", quote(name)),
    })
}

/// The translations are pure, so the machine's own operations can fail only in reading back.
pub(super) fn not_a_number() -> Unread {
    Unread::Undefined("arithmetic was done on something that is not a number".to_owned())
}
