//! The conventional notation.

use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::Rejection;
use crate::syntax::item::{Builder, Item};
use crate::term::Token;
use crate::text::Source;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/lambda.pest"]
struct Grammar;

pub(super) fn item(source: &Source, span: Range<usize>) -> Result<Item, Rejection> {
    let mut builder = Builder::new(span.start);
    for pair in Grammar::parse(Rule::item, &source.text()[span])? {
        if pair.as_rule() == Rule::term {
            term(pair.into_inner(), &mut builder);
        } else if let Some((name, value)) = binding(pair) {
            builder.define(name);
            term(value, &mut builder);
        }
    }
    Ok(builder.finish())
}

fn binding(pair: Pair<'_, Rule>) -> Option<(&str, Pairs<'_, Rule>)> {
    let mut parts = pair.into_inner();
    Some((parts.next()?.as_str(), parts.next()?.into_inner()))
}

fn is_atom(part: &Pair<Rule>) -> bool {
    matches!(part.as_rule(), Rule::name | Rule::term)
}

/// Recurses once for each level of brackets, and of `let` within a binding.
fn term<'a>(mut parts: Pairs<'a, Rule>, to: &mut Builder<'a>) {
    let depth = to.depth();
    // `let a = e in b` is `(λa.b) e`, so the values come after the body, innermost first.
    let mut values = Vec::new();
    applications(&parts, to);
    while let Some(part) = parts.next() {
        match part.as_rule() {
            Rule::name => to.variable(part.as_str(), part.as_span().start()),
            Rule::term => term(part.into_inner(), to),
            Rule::binder => {
                part.into_inner().for_each(|name| to.lambda(name.as_str()));
                applications(&parts, to);
            }
            _ => {
                for (name, value) in part.into_inner().filter_map(binding) {
                    values.push((to.depth(), name, value));
                    to.token(Token::Apply);
                    to.lambda(name);
                }
                applications(&parts, to);
            }
        }
    }
    while let Some((depth, name, value)) = values.pop() {
        to.close_to(depth);
        to.recursion(name);
        term(value, to);
    }
    to.close_to(depth);
}

/// Opens the applications of the atoms that come next. A prefix starts their last operand.
fn applications(parts: &Pairs<Rule>, to: &mut Builder) {
    let atoms = parts.clone().take_while(is_atom).count();
    let operands = if atoms == parts.len() { atoms - 1 } else { atoms };
    (0..operands).for_each(|_| to.token(Token::Apply));
}
