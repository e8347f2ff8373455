//! What names are made of. The tables are pest's, so the grammars and the printer cannot disagree.

use std::iter::from_fn;

use pest::unicode::{ALPHABETIC, MARK, NUMBER};

/// The longest defined name that is found within a run of letters, in bytes.
const LONGEST: usize = 64;

/// Whether a name of SRL can start with `c`.
#[inline]
pub(crate) fn is_letter(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphabetic() } else { c != 'λ' && ALPHABETIC(c) }
}

/// Whether a name of SRL can go on with `c`.
#[inline]
pub(crate) fn is_letter_or_digit(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() } else { is_letter(c) || NUMBER(c) || MARK(c) }
}

/// Whether `c` can be anywhere in a name of the pure notations.
#[inline]
pub(crate) fn is_in_pure_name(c: char) -> bool {
    is_letter_or_digit(c) || matches!(c, '_' | '\'')
}

pub(crate) fn is_number(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

/// The variables of a run such as `fx₁y'`: each letter, with its digits, subscripts and primes.
pub(crate) fn variables(mut run: &str) -> impl Iterator<Item = &str> {
    from_fn(move || {
        let first = first_name(run, |_| false)?;
        run = &run[first.len()..];
        Some(first)
    })
}

/// The longest name that `run` starts with: a number, a variable, or one that `is_defined`.
pub(crate) fn first_name(run: &str, is_defined: impl Fn(&str) -> bool) -> Option<&str> {
    let first = run.chars().next()?;
    let shortest = if first.is_ascii_digit() {
        run.find(|c: char| !c.is_ascii_digit()).unwrap_or(run.len())
    } else {
        first.len_utf8() + decoration(&run[first.len_utf8()..])
    };
    // A number may follow a defined name, but a prime or a subscript would make it another.
    let can_end = |&end: &usize| {
        run.get(end..).is_some_and(|rest| match rest.as_bytes().first() {
            Some(b'0'..=b'9') => !run.as_bytes()[end - 1].is_ascii_digit(),
            _ => decoration(rest) == 0,
        })
    };
    let whole = (run.len() > LONGEST && run.len() <= 16 * LONGEST).then_some(run.len());
    let mut ends = whole.into_iter().chain((shortest + 1..=run.len().min(LONGEST)).rev());
    Some(&run[..ends.find(|end| can_end(end) && is_defined(&run[..*end])).unwrap_or(shortest)])
}

/// How many bytes of digits, subscripts and primes `text` starts with. `_i` is a subscript too.
fn decoration(text: &str) -> usize {
    let mut chars = text.chars();
    loop {
        let length = text.len() - chars.as_str().len();
        let goes_on = match chars.next() {
            Some('_') => chars.next().is_some_and(is_letter_or_digit),
            Some('ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ') => true,
            Some(c) => !is_letter(c),
            None => false,
        };
        if !goes_on {
            return length;
        }
    }
}
