//! One spelling for text that looks the same, so that no grammar has to know the others.

use std::iter::once;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// What DOS editors leave at the end of a file.
const CTRL_Z: char = '\x1a';

/// Leaves `\n` as the only line end and ` ` as the only space, and replaces look-alikes.
pub(super) fn normalize(text: String) -> String {
    if is_plain(text.as_bytes()) {
        return text;
    }
    let mut clean = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\r' if chars.peek() == Some(&'\n') => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => clean.push('\n'),
            _ if c.is_whitespace() => clean.push(' '),
            // A soft hyphen, zero-width spaces and joiners, direction marks, byte-order marks.
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => {}
            'ˆ' => clean.push('^'),
            '˜' | '∼' => clean.push('~'),
            '−' | '‐'..='–' => clean.push('-'),
            '—' => clean.push_str("--"),
            '∗' => clean.push('*'),
            '∕' | '⁄' => clean.push('/'),
            '‘' | '’' | '′' => clean.push('\''),
            '“' | '”' => clean.push('"'),
            // Ligatures, full-width forms and the letters of typeset mathematics.
            'ﬀ'..='ﬆ' | '！'..='～' | 'ℎ' | '𝐀'..='𝟿' => clean.extend(once(c).nfkc()),
            _ => clean.push(c),
        }
    }
    let end = clean.trim_end_matches(['\n', ' ', CTRL_Z]).len();
    if let Some(mark) = clean[end..].find(CTRL_Z) {
        clean.truncate(end + mark);
    }
    if is_nfc(&clean) { clean } else { clean.nfc().collect() }
}

/// Whether `text` is lines of printable ASCII and `λ`. With no branch, it goes many bytes at a time.
#[expect(clippy::needless_bitwise_bool)]
fn is_plain(text: &[u8]) -> bool {
    let is_ascii = |byte: u8| matches!(byte, b' '..=b'~' | b'\n');
    let pairs = text.iter().zip(text.iter().skip(1));
    text.last().is_none_or(|&last| is_ascii(last) || last == 0xbb)
        && pairs.fold(true, |plain, (&byte, &next)| {
            plain & (is_ascii(byte) | (byte == 0xbb) | (byte == 0xce) & (next == 0xbb))
        })
}
