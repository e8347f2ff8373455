//! Keeps a user's text as text.

use std::fmt::{self, Display, Formatter, Write};

use crate::text::is_safe;

/// Text in HTML or SVG, between tags or in a quoted attribute.
pub(crate) struct Markup<'a>(pub &'a str);

impl Display for Markup<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            other => out.write_char(visible(other)),
        })
    }
}

/// A quoted string of DOT.
pub(super) struct Dot<'a>(pub &'a str);

impl Display for Dot<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_char('"')?;
        self.0.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            // Graphviz reads entities even in a plain label.
            '&' => out.write_str("&amp;"),
            other => out.write_char(visible(other)),
        })?;
        out.write_char('"')
    }
}

/// JSON inside a `<script>` element, which `</script` or `<!--` in a string would break out of.
pub(super) fn script_json(value: &impl serde::Serialize) -> serde_json::Result<String> {
    Ok(serde_json::to_string(value)?.replace('<', "\\u003c"))
}

/// XML forbids most of the others even as references.
fn visible(character: char) -> char {
    let is_fit = is_safe(character) && !matches!(character, '\u{fffe}' | '\u{ffff}');
    if is_fit { character } else { char::REPLACEMENT_CHARACTER }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NASTY: &str = "</script>\"\\N&lt;\u{1b}";

    #[test]
    fn text_stays_text() {
        assert_eq!(Markup(NASTY).to_string(), "&lt;/script&gt;&quot;\\N&amp;lt;\u{fffd}");
        assert_eq!(Dot(NASTY).to_string(), "\"</script>\\\"\\\\N&amp;lt;\u{fffd}\"");
        assert_eq!(Markup("a\u{202e}").to_string(), "a\u{fffd}");
        assert_eq!(script_json(&NASTY).unwrap(), r#""\u003c/script>\"\\N&lt;\u001b""#);
    }
}
