//! Says why FL text did not parse.

use pest::error::{Error, ErrorVariant};

use super::grammar::{Rule, brackets, token};
use crate::text::brackets::{offset, unclosed};
use crate::text::{Cause, Diagnostic, Source, quote};

/// How an error names what it expected. Of those that could come next, the first here is named.
const EXPECTED: [(Rule, &str); 10] = [
    (Rule::dot, "`.`"),
    (Rule::equals, "`=`"),
    (Rule::index, "the number of an item"),
    (Rule::THEN, "`then`"),
    (Rule::ELSE, "`else`"),
    (Rule::IN, "`in`"),
    (Rule::close, "`)`"),
    (Rule::EOI, "an operator or an operand"),
    (Rule::name, "a name"),
    (Rule::definition, "a name"),
];

pub(super) fn explain(source: &Source, error: &Error<Rule>) -> Diagnostic {
    let (text, at) = (source.text(), offset(error));
    let rules = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => &positives[..],
        ErrorVariant::CustomError { .. } => &[],
    };
    let starts_operand = rules.contains(&Rule::number) && !rules.contains(&Rule::operator);
    let expected = EXPECTED.iter().find(|(rule, _)| !starts_operand && rules.contains(rule));
    let expected = expected.map_or("an expression", |(_, words)| words);

    let found = token(&text[at..]);
    if found.is_empty() {
        let open = unclosed(brackets(text)).filter(|_| rules.contains(&Rule::operator));
        let error = if let Some(open) = open {
            source.error(open.clone(), format!("this {} has no {expected}", quote(&text[open])))
        } else {
            let end = text.trim_end().len();
            source.error(end..end, format!("expected {expected}, found the end of the text"))
        };
        return error.because(Cause::Incomplete);
    }
    let error =
        source.error(at..at + found.len(), format!("expected {expected}, found {}", quote(found)));
    match found {
        "-" if expected == "an expression" => error.with_hint("FL has no negative numbers"),
        "\"" => error.with_hint("FL has no strings"),
        "." if expected != "a name" => error.with_hint("FL's numbers are whole"),
        ">" | "/" | "!" | "%" | "&" | "|" => error.with_hint("FL's operators are + - * = <"),
        ";" => error.with_hint("an FL program is one expression, and `--` starts a comment"),
        _ => error,
    }
}
