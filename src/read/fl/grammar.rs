//! FL's grammar, and the brackets and tokens that it finds in a text.

use pest::Parser;

use crate::text::brackets::Bracket;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/fl.pest"]
pub(super) struct FlGrammar;

/// The word or other character with which `text` starts.
pub(super) fn token(text: &str) -> &str {
    FlGrammar::parse(Rule::token, text).map_or("", |pairs| pairs.as_str())
}

pub(super) fn brackets(text: &str) -> impl Iterator<Item = Bracket> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let passed = FlGrammar::parse(Rule::next_bracket, &text[at..]).ok()?.next()?;
        let bracket = passed.into_inner().next_back()?;
        let span = at + bracket.as_span().start()..at + bracket.as_span().end();
        at = span.end;
        Some(if bracket.as_rule() == Rule::opening { Bracket::Open(span) } else { Bracket::Close })
    })
}
