//! A file of derivations as a program, so that its definitions can be used elsewhere.

use super::file::{declared, parts, passage};
use super::grammar::{self, Rule};
use crate::{Source, Syntax};

/// The definitions of `source` alone, each on the line where it was, and their syntax. None unless
/// it is a file of derivations with a block, which no other notation reads.
pub(crate) fn definitions_of(source: &Source) -> Option<(Source, Syntax)> {
    let items = grammar::items(source).ok()?;
    items.clone().find(|item| item.as_rule() == Rule::block)?;
    let syntax = declared(source).unwrap_or(Syntax::Lambda);
    let (mut text, mut line) = (String::new(), 1);
    for item in items.filter(|item| item.as_rule() == Rule::definition) {
        let name = parts(&item, Rule::name).next()?.as_str();
        let body = passage(&parts(&item, Rule::text).next()?).text.replace('\n', " ");
        let gap = source.line(item.as_span().start()).saturating_sub(line);
        text += &"\n".repeat(gap);
        let definition = match syntax {
            Syntax::Lambda => format!("{name} = {}", body.replace("->", ".").replace('→', ".")),
            _ => format!("let {name} = {body}"),
        };
        text.extend([&definition, "\n"]);
        line += gap + 1;
    }
    Some((Source::new(source.name(), text), syntax))
}
