//! Scheme's grammar, and the brackets that it finds in a text.

use pest::Parser;

use crate::text::brackets::Bracket;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/scheme.pest"]
pub(super) struct SchemeGrammar;

/// The brackets of `text` that are not in a comment, a string or a character.
pub(super) fn brackets(text: &str) -> impl Iterator<Item = Bracket> {
    let first = |rule, at| SchemeGrammar::parse(rule, &text[at..]).ok()?.next();
    let mut next = None;
    std::iter::from_fn(move || {
        let at = next.or_else(|| Some(first(Rule::preamble, 0)?.as_str().len()))?;
        let bracket = first(Rule::next_bracket, at)?.into_inner().next_back()?;
        let span = at + bracket.as_span().start()..at + bracket.as_span().end();
        next = Some(if bracket.as_str() == "#|" { text.len() } else { span.end });
        Some(if bracket.as_rule() == Rule::opening { Bracket::Open(span) } else { Bracket::Close })
    })
}
