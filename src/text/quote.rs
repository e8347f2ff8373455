//! A user's text, made fit to show.

/// The most characters that [`quote`] shows.
const QUOTED: usize = 36;

/// A user's text for a message: in backticks, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text.chars().take_while(|&c| c != '\n').take(QUOTED).collect();
    format!("`{start}{}`", if start.len() < text.len() { "…" } else { "" })
}

/// Spells out the characters that are not safe to show.
pub(crate) fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_safe(c) {
            safe.push(c);
        } else {
            safe.extend(c.escape_default());
        }
    }
    safe
}

/// Whether `c` can neither move a terminal's cursor nor reorder the text around it.
pub(crate) fn is_safe(c: char) -> bool {
    let reorders = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    !(c.is_control() || reorders)
}

/// At most `limit` characters of `text`, the last of them `…` if there were more.
pub(crate) fn clip(text: &str, limit: usize) -> std::borrow::Cow<'_, str> {
    let mut rest = text.char_indices().skip(limit - 1);
    match (rest.next(), rest.next()) {
        (Some((end, _)), Some(_)) => format!("{}…", &text[..end]).into(),
        _ => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_counts_characters() {
        assert_eq!(clip("αβγ", 3), "αβγ");
        assert_eq!(clip("αβγδ", 3), "αβ…");
    }
}
