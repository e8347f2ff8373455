//! What must be known of a text before pest sees it. `let … in` counts as a pair of brackets.

use std::ops::Range;

use super::{Passage, WordKind};
use crate::text::brackets::{self, Bracket};
use crate::text::letter::is_in_pure_name;
use crate::text::{Diagnostic, Source};

/// How deep `code` nests, which is the text of `source` without its comments, and its passages, last
/// first. A new one starts at each `let` that no `in` closes, and that is therefore a definition: a
/// grammar would have to look to the end of the text from each of them.
pub(super) fn of_text(
    source: &Source,
    code: &str,
    pure: bool,
) -> Result<(usize, Vec<Passage>), Diagnostic> {
    let has_let = pure && code.contains("let");
    let let_items = if has_let { let_items(code) } else { Vec::new() };
    let is_item = |at: usize| let_items.binary_search_by(|item| at.cmp(item)).is_ok();
    let signs = signs(code, has_let).filter(|&(at, kind)| kind != WordKind::Let || !is_item(at));
    let (depth, mut end) = (deepest(source, signs)?, code.len());
    let starts = let_items.iter().map(|&at| (at, true)).chain([(0, false)]);
    let passages = starts.map(|(start, is_let_item)| Passage {
        span: start..std::mem::replace(&mut end, start),
        is_let_item,
    });
    Ok((depth, passages.collect()))
}

/// How deep the brackets in a part of `code` nest.
pub(super) fn of_part(
    source: &Source,
    code: &str,
    span: Range<usize>,
) -> Result<usize, Diagnostic> {
    deepest(source, signs(&code[span.clone()], false).map(|(at, kind)| (span.start + at, kind)))
}

fn deepest(
    source: &Source,
    signs: impl Iterator<Item = (usize, WordKind)>,
) -> Result<usize, Diagnostic> {
    let brackets = signs.map(|(at, kind)| match kind {
        WordKind::Open | WordKind::Let => Bracket::Open(at..at + 1),
        _ => Bracket::Close,
    });
    brackets::deepest(source, brackets)
}

fn let_items(code: &str) -> Vec<usize> {
    let (mut open, mut keyword_end) = (Vec::new(), 0);
    for (at, kind) in signs(code, true) {
        if kind == WordKind::Let {
            let before = code[..at].trim_end();
            let follows_term =
                before.len() > keyword_end && before.ends_with(|c| c == ')' || is_in_name(c));
            let starts_item = before.is_empty()
                || before.ends_with(';')
                || follows_term && code[..at].ends_with('\n');
            open.push(starts_item.then_some(at));
            keyword_end = at + "let".len();
        } else if kind == WordKind::In {
            open.pop();
            keyword_end = at + "in".len();
        }
    }
    open.into_iter().rev().flatten().collect()
}

/// The brackets of `code`, and each `let` and `in` if it `has_let`.
fn signs(code: &str, has_let: bool) -> impl Iterator<Item = (usize, WordKind)> {
    let is_word = move |at: usize, word| {
        code[at..].strip_prefix(word).is_some_and(|after| !after.starts_with(is_in_name))
            && !code[..at].ends_with(is_in_name)
    };
    code.bytes().enumerate().filter_map(move |(at, byte)| match byte {
        b'(' | b'[' => Some((at, WordKind::Open)),
        b')' | b']' => Some((at, WordKind::Close)),
        b'l' if has_let && is_word(at, "let") => Some((at, WordKind::Let)),
        b'i' if has_let && is_word(at, "in") => Some((at, WordKind::In)),
        _ => None,
    })
}

fn is_in_name(c: char) -> bool {
    c == '#' || is_in_pure_name(c)
}
