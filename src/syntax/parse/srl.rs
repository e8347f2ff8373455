//! SRL, and its relaxed form with colons.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use pest::Parser;
use pest::iterators::Pair;

use super::{Rejection, Syntax};
use crate::syntax::item::{Builder, Item};
use crate::term::{Builtin, MAX_INTEGER_BITS, Token};
use crate::text::{Cause, Source};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/srl.pest"]
#[grammar = "grammar/colon.pest"]
struct Grammar;

pub(super) fn item(source: &Source, span: Range<usize>, syntax: Syntax) -> Result<Item, Rejection> {
    let rule = if syntax == Syntax::Colon { Rule::colon_item } else { Rule::item };
    let mut builder = Builder::new(span.start);
    for pair in Grammar::parse(rule, &source.text()[span])? {
        build(pair, &mut builder, source)?;
    }
    Ok(builder.finish())
}

/// Recurses once for each level of brackets.
fn build<'a>(pair: Pair<'a, Rule>, to: &mut Builder<'a>, source: &Source) -> Result<(), Rejection> {
    match pair.as_rule() {
        Rule::definition | Rule::colon_definition => {
            for part in pair.into_inner() {
                match part.as_rule() {
                    Rule::variable => to.define(part.as_str()),
                    _ => build(part, to, source)?,
                }
            }
        }
        // Each part but the last is a binder of, or is applied to, all that follows it.
        Rule::expression | Rule::chain => {
            let (depth, mut parts) = (to.depth(), pair.into_inner());
            while let Some(part) = parts.next() {
                if part.as_rule() != Rule::binder && !parts.is_empty() {
                    to.token(Token::Apply);
                }
                build(part, to, source)?;
            }
            to.close_to(depth);
        }
        Rule::binder => to.lambda(pair.into_inner().as_str()),
        Rule::list | Rule::colon_list => {
            for element in pair.into_inner() {
                to.token(Token::Cell);
                build(element, to, source)?;
            }
            to.token(Token::Empty);
        }
        Rule::variable => to.variable(pair.as_str(), pair.as_span().start()),
        Rule::symbol => {
            let named = Builtin::CONSTANTS.into_iter().filter(|it| it.text() == pair.as_str());
            named.for_each(|constant| to.token(Token::Builtin(constant)));
        }
        Rule::integer => {
            let start = to.start() + pair.as_span().start();
            to.integer(integer(pair.as_str()).ok_or_else(|| too_large(source, start, &pair))?);
        }
        _ => {}
    }
    Ok(())
}

/// The value of a literal, unless it is over the limit.
fn integer(literal: &str) -> Option<IBig> {
    if let Ok(small) = literal.parse::<i64>() {
        return Some(small.into());
    }
    // A digit carries more than 3.3219 bits, which refuses most without the cost of converting.
    let digits = literal.trim_start_matches(['-', '0']).len() as u64;
    if (digits - 1) * 33_219 / 10_000 > MAX_INTEGER_BITS as u64 {
        return None;
    }
    literal.parse().ok().filter(|value: &IBig| value.unsigned_abs().bit_len() <= MAX_INTEGER_BITS)
}

#[cold]
fn too_large(source: &Source, start: usize, literal: &Pair<Rule>) -> Rejection {
    let span = start..start + literal.as_str().len();
    let error = source.error(span, "this integer is over the fixed limit of 2^24 bits");
    Rejection::Limit(error.because(Cause::SizeLimit))
}
