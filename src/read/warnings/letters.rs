//! Letters that are run together, as on a blackboard, in a notation that takes them for one name.

use std::iter::from_fn;

use crate::text::letter::{first_name, is_letter, variables};

/// A longer name is a word.
const MAX_BYTES: usize = 40;

/// A binder around the name in question.
#[derive(Clone, Copy)]
pub(super) struct InScope<'a> {
    pub name: &'a str,
    pub is_definition: bool,
    pub used: bool,
}

pub(super) enum Misreading<'a> {
    /// This binder was meant as several: `λxy.x`.
    Binder(&'a str),
    /// The name was meant as these: `λx.xx`.
    Application(Vec<&'a str>),
}

/// How the free `name` was probably meant.
pub(super) fn misreading<'a>(
    name: &'a str,
    around: &[InScope<'a>],
    is_defined: impl Fn(&str) -> bool,
) -> Option<Misreading<'a>> {
    if !could_be_letters(name) {
        return None;
    }
    let binder_of = |name: &str| around.iter().find(|it| it.name == name);
    let is_known = |name: &str| binder_of(name).is_some() || is_defined(name);
    let mut rest = name;
    let parts: Vec<_> = from_fn(|| {
        let part = first_name(rest, is_known)?;
        rest = &rest[part.len()..];
        Some(part)
    })
    .collect();
    let unknown: Vec<_> = parts.iter().copied().filter(|part| !is_known(part)).collect();
    if unknown.is_empty() {
        return (parts.len() > 1).then_some(Misreading::Application(parts));
    }

    let has = |binder: &InScope, letter: &str| variables(binder.name).any(|it| it == letter);
    let several = || around.iter().filter(|it| is_several(it));
    let all_explained = unknown.iter().all(|letter| several().any(|it| has(it, letter)));
    let culprit = several().find(|it| {
        let is_likely = || !it.used && !is_word(name) && !is_word(it.name) && !is_plural(it.name);
        unknown.iter().any(|letter| has(it, letter)) && (all_explained || is_likely())
    });
    if let Some(binder) = culprit {
        return Some(Misreading::Binder(binder.name));
    }

    let is_idle = |part: &&str| binder_of(part).is_some_and(|it| !it.used && !it.is_definition);
    let is_applied =
        binder_of(parts[0]).map_or_else(|| is_defined(parts[0]), |it| it.is_definition);
    let are_letters = unknown.iter().all(|part| part.starts_with(is_letter))
        && unknown.len() <= 3
        && (parts.len() == 2 && name.chars().count() == 2 || !has_vowel(&unknown.concat()));
    let is_word = name.starts_with(char::is_lowercase) && is_long_word(name) && parts[0].len() == 1;
    let is_likely = are_letters && !is_word && (is_applied || parts.iter().any(is_idle));
    is_likely.then_some(Misreading::Application(parts))
}

fn could_be_letters(name: &str) -> bool {
    let joins_words = name
        .split('_')
        .skip(1)
        .any(|after| after.chars().nth(1).is_some_and(is_letter) && after.starts_with(is_letter));
    name.len() <= MAX_BYTES && name.starts_with(is_letter) && !joins_words
}

/// Whether a binder could be different variables run together. One that is used as it is written
/// needs more against it.
fn is_several(binder: &InScope) -> bool {
    let name = binder.name;
    if binder.is_definition || !could_be_letters(name) {
        return false;
    }
    let differ = variables(name)
        .enumerate()
        .all(|(at, it)| variables(name).take(at).all(|other| other != it));
    variables(name).nth(1).is_some()
        && differ
        && !(binder.used && (is_word(name) || is_plural(name)))
}

/// `a` and `u` are common variables, and these vowels are not.
fn has_vowel(text: &str) -> bool {
    text.contains(['e', 'i', 'o', 'E', 'I', 'O'])
}

fn is_word(name: &str) -> bool {
    variables(name).count() > 2 && has_vowel(name) || is_long_word(name)
}

/// `last` and `plus` are, and `xyab` and `abcd` are not.
fn is_long_word(name: &str) -> bool {
    let is_in_alphabetical_run = |at: usize| name.get(at..at + 2).is_some_and(is_alphabetical);
    variables(name).count() > 3
        && name.match_indices(['a', 'u']).any(|(at, _)| !is_in_alphabetical_run(at))
}

/// Whether `name` is letters that follow each other in the alphabet, as `xyz` is.
pub(super) fn is_alphabetical(name: &str) -> bool {
    name.len() > 1
        && name.as_bytes().windows(2).all(|it| it[0].is_ascii_lowercase() && it[1] == it[0] + 1)
}

/// The usual name of a list: `xs`.
fn is_plural(name: &str) -> bool {
    name.len() == 2 && name.ends_with('s')
}
