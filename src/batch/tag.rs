//! Fontana's `{id count system}` at the end of a line.

use crate::{Diagnostic, Source};

/// The line without its tag, and the count, if it has a tag.
pub(super) fn split(line: &Source) -> Result<Option<(Source, u64)>, Diagnostic> {
    let text = line.text();
    let Some(open) = text.find('{') else { return Ok(None) };
    let comment = ["#", "--", ";"].iter().filter_map(|mark| text.find(mark)).min();
    let code = text[..comment.unwrap_or(text.len())].trim_end();
    let open = code.rfind('{').unwrap_or(open);
    let Some(inside) = code.get(open + 1..).and_then(|rest| rest.strip_suffix('}')) else {
        return Ok(None);
    };
    let term = code[..open].trim_end();
    // `x_{1}` and `\mathbf{2}` are LaTeX.
    let command = code[..open].trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let is_latex = code[..open].ends_with('_') || command.ends_with('\\');
    if term.is_empty() || is_latex || !inside.trim().starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(None);
    }
    let fields: Vec<_> = inside.split_whitespace().map(str::parse::<u64>).collect();
    let [Ok(_), Ok(count), Ok(_)] = fields[..] else {
        let error = line.error(open..code.len(), "expected three whole numbers");
        return Err(error.with_hint("they are an id, the count and a system, as in `{1 50 0}`"));
    };
    Ok(Some((Source::new(line.name(), term).starting_at_line(line.line(0)), count)))
}
