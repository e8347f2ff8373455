//! The calls of pest. A grammar says whether a text is valid, and where its long words are.

use std::borrow::Cow;
use std::iter::repeat_n;
use std::ops::Range;

use pest::{Parser, RuleType, Token};

use super::words::Words;
use crate::read::Syntax;
use crate::term::index;
use crate::text::brackets::offset;
use crate::text::nesting;

macro_rules! grammar {
    ($module:ident: $($file:literal),+) => {
        mod $module {
            #[derive(pest_derive::Parser)]
            $(#[grammar = $file])+
            pub struct TermGrammar;
        }
    };
}

grammar!(srl: "grammar/common.pest", "grammar/srl.pest", "grammar/colon.pest");
grammar!(lambda: "grammar/common.pest", "grammar/pure.pest", "grammar/lambda.pest");
grammar!(compact: "grammar/common.pest", "grammar/pure.pest", "grammar/compact.pest");
grammar!(debruijn: "grammar/common.pest", "grammar/pure.pest", "grammar/debruijn.pest");
grammar!(elsa: "grammar/common.pest", "grammar/pure.pest", "grammar/elsa.pest");

/// The rule to start from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StartRule {
    Item,
    LetItem,
    Line,
    Comments(Hash),
}

/// What a `#` is that comes straight after a name of a pure notation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Hash {
    Comment,
    PartOfName,
}

/// The words of the item or line that `text` has at `start`, or else the offset beyond which
/// the grammar does not match.
pub(super) fn parse(
    text: &str,
    start: usize,
    syntax: Syntax,
    entry: StartRule,
) -> Result<Words<'_>, usize> {
    let (end, pairs) = pairs_of(text, start, syntax, entry)?;
    Ok(Words::new(&text[..end], start, pairs, syntax))
}

/// `text` with a space for each byte of a comment. What follows one in the first column counts as
/// being in the first column itself.
pub(in crate::read) fn without_comments(text: &str, syntax: Syntax, hash: Hash) -> Cow<'_, str> {
    let starts = if syntax.is_pure() { &["#", "--", "{-", "/*"][..] } else { &["#"] };
    if !starts.iter().any(|start| text.contains(start)) {
        return text.into();
    }
    let parts = nesting::with_some_stack(|| pairs_of(text, 0, syntax, StartRule::Comments(hash)));
    let mut code = String::with_capacity(text.len());
    for part in parts.map(|(_, parts)| parts).unwrap_or_default() {
        let part = &text[part.start as usize..part.end as usize];
        if starts.iter().any(|start| part.starts_with(start)) {
            let blank = if code.is_empty() || code.ends_with('\n') { '\n' } else { ' ' };
            code.extend(repeat_n(blank, part.len()));
        } else {
            code.push_str(part);
        }
    }
    // The rest, if there is any, starts with a comment that is never closed.
    code.push_str(&text[code.len()..]);
    code.into()
}

fn pairs_of(
    text: &str,
    start: usize,
    syntax: Syntax,
    entry: StartRule,
) -> Result<(usize, Vec<Range<u32>>), usize> {
    macro_rules! call {
        ($module:ident, $item:ident, $let_item:ident, $hash_comments:ident) => {{
            let rule = match entry {
                StartRule::Item => $module::Rule::$item,
                StartRule::LetItem => $module::Rule::$let_item,
                StartRule::Line => $module::Rule::line,
                StartRule::Comments(Hash::Comment) => $module::Rule::comments,
                StartRule::Comments(Hash::PartOfName) => $module::Rule::$hash_comments,
            };
            pairs::<_, $module::TermGrammar>(rule, text, start)
        }};
    }
    match syntax {
        Syntax::Srl => call!(srl, item, item, comments),
        Syntax::Colon => call!(srl, colon_item, colon_item, comments),
        Syntax::Compact => call!(compact, item, let_item, hash_comments),
        Syntax::DeBruijn => call!(debruijn, item, let_item, hash_comments),
        Syntax::Elsa => call!(elsa, item, let_item, hash_comments),
        Syntax::Lambda | Syntax::Blc => call!(lambda, item, let_item, hash_comments),
    }
}

/// Where the pair of `rule` ends, and the pairs within it, which have none within them.
fn pairs<R: RuleType, G: Parser<R>>(
    rule: R,
    text: &str,
    start: usize,
) -> Result<(usize, Vec<Range<u32>>), usize> {
    let pairs = G::parse(rule, &text[start..]).map_err(|error| start + offset(&error))?;
    let (mut inner, mut from) = (Vec::new(), 0);
    let mut places = pairs.tokens().map(|token| match token {
        Token::Start { pos, .. } | Token::End { pos, .. } => start + pos.pos(),
    });
    let end = places.next_back().unwrap_or(start);
    for (count, place) in places.enumerate() {
        if count % 2 == 1 {
            from = place;
        } else if count > 0 && from < place {
            inner.push(index(from)..index(place));
        }
    }
    Ok((end, inner))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::letter::{is_in_pure_name, is_letter, is_letter_or_digit};

    #[test]
    fn the_grammars_and_the_printer_agree_on_every_letter() {
        // No later plane has a character that is assigned, other than tags and variation selectors.
        for c in ('\0'..='\u{33fff}').chain('\u{e0000}'..='\u{e01ff}') {
            let (first, second) = (format!("{c}a"), format!("a{c}"));
            let in_srl = |name| srl::TermGrammar::parse(srl::Rule::long_name, name).is_ok();
            let in_pure = lambda::TermGrammar::parse(lambda::Rule::long_name, &first).is_ok();
            assert_eq!(
                (in_srl(&first), in_srl(&second), in_pure),
                (is_letter(c), is_letter_or_digit(c), is_in_pure_name(c)),
                "{c:?}"
            );
        }
    }
}
