//! Names that are one slip of the fingers apart.

use crate::text::letter::is_letter;

/// The most characters of a name that is compared.
pub(super) const LONGEST: usize = 64;

/// Whether `typed` is `meant` with the case changed, two letters swapped, or one letter more, less
/// or different. Short words are often that close by chance, and more often to some name of a
/// prelude than to one that is the user's own.
pub(super) fn is_slip(typed: &str, meant: &str, is_own: bool) -> bool {
    if typed == meant || typed.len().abs_diff(meant.len()) > 4 || typed.len() > LONGEST {
        return false;
    } else if typed.eq_ignore_ascii_case(meant) {
        return true;
    }
    let length = typed.chars().count().max(meant.chars().count());
    let is_long = length >= if is_own { 4 } else { 5 };
    let (mut typed, mut meant) = (typed.chars(), meant.chars());
    while typed.clone().next().is_some_and(|c| meant.clone().next() == Some(c)) {
        _ = (typed.next(), meant.next());
    }
    let is_plural = typed.as_str() == "s" && meant.as_str().is_empty();
    while typed.clone().next_back().is_some_and(|c| meant.clone().next_back() == Some(c)) {
        _ = (typed.next_back(), meant.next_back());
    }
    // A digit or a prime tells names apart on purpose.
    let are_letters = typed.clone().chain(meant.clone()).all(is_letter);
    are_letters
        && match (typed.clone().count(), meant.clone().count()) {
            (0 | 1, 0 | 1) => is_long && (is_own || !is_plural),
            (2, 2) => length >= 3 && typed.eq(meant.rev()),
            _ => false,
        }
}
