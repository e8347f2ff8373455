//! An item as another notation's grammar reads it, printed in SRL.

use std::slice::Iter;

use super::other_syntax::may_hold_list;
use crate::read::Syntax;
use crate::read::dictionary::Dictionary;
use crate::read::parse::{self, Hash, WordKind};
use crate::term::{Flat, Token};
use crate::text::Source;
use crate::text::letter::{is_letter, is_letter_or_digit};

/// The longest text worth showing again. It also bounds the recursion.
const MAX_BYTES: usize = 120;

/// The SRL for the item that goes from `start` past a fault `at`. If a syntax is `suggested` for
/// the whole source, it is that one's reading, and otherwise the only reading that its line of
/// `text` has.
pub(super) fn in_srl(
    source: &Source,
    text: &str,
    suggested: Option<&str>,
    start: usize,
    at: usize,
) -> Option<String> {
    const RELAXED: [Syntax; 2] = [Syntax::Colon, Syntax::Lambda];
    if let Some(name) = suggested {
        return spelling(source, RELAXED.into_iter().find(|it| it.name() == name)?, at);
    }
    let end = text[at..].find('\n').map_or(text.len(), |end| at + end);
    let goes_on = text[end..].trim_start_matches('\n').starts_with(' ');
    if goes_on || end - start > MAX_BYTES {
        return None;
    }
    let line = Source::new("", &text[start..end]);
    match RELAXED.map(|syntax| spelling(&line, syntax, at - start)) {
        [None, None] => with_bracketed_signs(
            parse::without_comments(line.text(), Syntax::Srl, Hash::Comment).trim_end(),
        ),
        [Some(one), Some(other)] if one != other => None,
        [one, other] => one.or(other),
    }
}

/// The item at `at`, if `syntax` reads all of `source` and SRL can say the same.
fn spelling(source: &Source, syntax: Syntax, at: usize) -> Option<String> {
    let item = parse::all(source, syntax)?.into_iter().find(|item| item.span.contains(&at))?;
    let is_in_srl =
        |name: &str| name.starts_with(is_letter) && name.chars().all(is_letter_or_digit);
    if syntax.is_pure() && may_hold_list(source)
        || item.span.len() > MAX_BYTES
        || !item.names.iter().all(|name| is_in_srl(&name.text))
    {
        return None;
    }
    let term = Dictionary::default().link(&item);
    let term = term.flat();
    let spelling = write(&term, &mut term.body.iter())?;
    // A spelling that only drops brackets, such as `f` for `(f)`, would hide a missing operand.
    let hides = !spelling.contains('(') && source.text()[item.span.clone()].ends_with(')');
    let head = item.defines.map(|name| format!("let {} = ", item.name(name).text));
    (!hides).then(|| head.unwrap_or_default() + &spelling)
}

fn write(term: &Flat, tokens: &mut Iter<Token>) -> Option<String> {
    Some(match *tokens.next()? {
        Token::Variable(name) => term.names[name.index()].text.to_string(),
        Token::Lambda(name) => {
            format!("λ{}.{}", term.names[name.index()].text, write(term, tokens)?)
        }
        Token::Apply => format!("({}){}", write(term, tokens)?, write(term, tokens)?),
        Token::Cell => {
            let (head, tail) = (write(term, tokens)?, write(term, tokens)?);
            format!("[{head}{}{}", if tail == "[]" { "" } else { ", " }, &tail[1..])
        }
        Token::Empty => "[]".into(),
        Token::Integer(at) => term.integers[at as usize].to_string(),
        Token::Builtin(builtin) => builtin.text().into(),
        Token::Definition(_) | Token::Fault(_) => return None,
    })
}

/// `(^)(~)s` for `^~s`, if that is all that `line` lacks. These signs have one operand, so they can
/// mean nothing else.
fn with_bracketed_signs(line: &str) -> Option<String> {
    let words: Vec<_> = parse::words(line, 0..line.len(), Syntax::Srl).collect();
    let mut mended = line.to_owned();
    for pair in words.windows(2).rev() {
        if matches!(pair[0].text, "^" | "~" | "?")
            && pair[1].kind.starts_expression()
            && pair[1].kind != WordKind::Let
        {
            mended.replace_range(pair[0].start..pair[1].start, &format!("({})", pair[0].text));
        }
    }
    parse::all(&Source::new("", &mended), Syntax::Srl).map(|_| mended)
}
