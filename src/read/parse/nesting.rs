//! What must be known of a text before pest sees it. `let … in` counts as a pair of brackets.

use super::Kind;
use crate::text::brackets::{self, Bracket};
use crate::text::letter::is_in_pure_name;
use crate::text::{Diagnostic, Source};

pub(super) struct Nesting {
    pub depth: usize,
    /// Where an item starts with a `let` that no `in` closes, and so is a definition, last first.
    /// A grammar would have to look to the end of the text from each of them.
    pub let_items: Vec<usize>,
}

impl Nesting {
    /// `code` is the text of `source` without its comments.
    pub fn of(source: &Source, code: &str, pure: bool) -> Result<Self, Diagnostic> {
        let has_let = pure && code.contains("let");
        let let_items = if has_let { let_items(code) } else { Vec::new() };
        let brackets = signs(code, has_let).filter_map(|(at, kind)| match kind {
            Kind::Let if let_items.binary_search_by(|item| at.cmp(item)).is_ok() => None,
            Kind::Open | Kind::Let => Some(Bracket::Open(at..at + 1)),
            _ => Some(Bracket::Close),
        });
        Ok(Self { depth: brackets::deepest(source, brackets)?, let_items })
    }
}

fn let_items(code: &str) -> Vec<usize> {
    let (mut open, mut keyword_end) = (Vec::new(), 0);
    for (at, kind) in signs(code, true) {
        if kind == Kind::Let {
            let before = code[..at].trim_end();
            let follows_term =
                before.len() > keyword_end && before.ends_with(|c| c == ')' || is_in_pure_name(c));
            let starts_item = before.is_empty()
                || before.ends_with(';')
                || follows_term && code[..at].ends_with('\n');
            open.push(starts_item.then_some(at));
            keyword_end = at + "let".len();
        } else if kind == Kind::In {
            open.pop();
            keyword_end = at + "in".len();
        }
    }
    open.into_iter().rev().flatten().collect()
}

/// The brackets of `code`, and each `let` and `in` if it `has_let`.
fn signs(code: &str, has_let: bool) -> impl Iterator<Item = (usize, Kind)> {
    let is_word = move |at: usize, word| {
        code[at..].strip_prefix(word).is_some_and(|after| !after.starts_with(is_in_pure_name))
            && !code[..at].ends_with(is_in_pure_name)
    };
    code.bytes().enumerate().filter_map(move |(at, byte)| match byte {
        b'(' | b'[' => Some((at, Kind::Open)),
        b')' | b']' => Some((at, Kind::Close)),
        b'l' if has_let && is_word(at, "let") => Some((at, Kind::Let)),
        b'i' if has_let && is_word(at, "in") => Some((at, Kind::In)),
        _ => None,
    })
}
