//! A named text, and places in it.

use std::sync::{Arc, OnceLock};

use encoding_rs::WINDOWS_1252;

use super::normalize::normalize;

/// Bytes between the places that are remembered, so that finding one takes constant time.
const STRIDE: usize = 256;

/// A text to be parsed, with the name that diagnostics call it by.
#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub struct Source {
    name: Arc<str>,
    text: String,
    first_line: usize,
    /// Whether some bytes were not UTF-8, and so were taken for Windows-1252.
    guessed: bool,
    /// Whether it is one line of a stream whose other lines are unknown.
    is_line: bool,
    /// Whether it is a file of derivations, of which a program takes the definitions.
    holds_derivations: bool,
    /// Whether nothing but a default says which notation it is in.
    is_unlabelled: bool,
    places: OnceLock<Vec<Position>>,
}

/// Lines and characters passed.
#[derive(Clone, Copy, Debug, Default)]
struct Position {
    line: usize,
    column: usize,
}

impl Position {
    fn after(self, bytes: &[u8]) -> Self {
        let count = |bytes: &[u8], is: fn(u8) -> bool| bytes.iter().filter(|&&it| is(it)).count();
        let line_start = bytes.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
        let columns = count(&bytes[line_start.unwrap_or(0)..], |byte| !matches!(byte, 0x80..0xc0));
        Self {
            line: self.line + count(bytes, |byte| byte == b'\n'),
            column: columns + if line_start.is_some() { 0 } else { self.column },
        }
    }
}

impl Source {
    /// Takes `text` as people type and paste it: with any line ends, spaces and look-alikes.
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        Self::named(name.into(), text.into())
    }

    fn named(name: Arc<str>, text: String) -> Self {
        let (text, places) = (normalize(text), OnceLock::new());
        Self {
            name,
            text,
            first_line: 1,
            guessed: false,
            is_line: false,
            holds_derivations: false,
            is_unlabelled: false,
            places,
        }
    }

    /// Reads bytes that are not UTF-16.
    pub(super) fn from_narrow(name: Arc<str>, bytes: &[u8]) -> Self {
        match str::from_utf8(bytes) {
            Ok(text) => Self::named(name, text.into()),
            Err(_) => Self { guessed: true, ..Self::named(name, mixed(bytes)) },
        }
    }

    /// For text that data follows. Each byte is one character, so an offset is the same in both.
    pub(crate) fn byte_for_byte(name: &str, bytes: &[u8]) -> Self {
        let mark = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let text = bytes.iter().enumerate().map(|(at, &byte)| match byte {
            _ if at < mark => ' ',
            b'\r' if bytes.get(at + 1) != Some(&b'\n') => '\n',
            b'\r' | b'\t' => ' ',
            0x80.. => '?',
            _ => char::from(byte),
        });
        Self { text: text.collect(), ..Self::new(name, "") }
    }

    /// For a part of a longer text. Lines count from 1.
    pub(crate) fn starting_at_line(self, first_line: usize) -> Self {
        Self { first_line, ..self }
    }

    /// For the line of a stream that has this number.
    pub(super) fn into_line(self, first_line: usize) -> Self {
        Self { first_line, is_line: true, ..self }
    }

    /// For a file of derivations.
    pub(crate) fn of_derivations(self) -> Self {
        Self { holds_derivations: true, ..self }
    }

    pub(crate) fn unlabelled(self, is_unlabelled: bool) -> Self {
        Self { is_unlabelled, ..self }
    }

    pub(crate) fn is_unlabelled(&self) -> bool {
        self.is_unlabelled
    }

    pub(crate) fn holds_derivations(&self) -> bool {
        self.holds_derivations
    }

    pub(crate) fn is_line(&self) -> bool {
        self.is_line
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The text, in which `\n` is the only line end and ` ` the only space.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn is_guessed(&self) -> bool {
        self.guessed
    }

    /// The number of the line that holds a byte of [`Self::text`].
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.first_line + self.place(offset).line
    }

    pub(super) fn column(&self, offset: usize) -> usize {
        1 + self.place(offset).column
    }

    fn place(&self, offset: usize) -> Position {
        let bytes = self.text.as_bytes();
        let offset = offset.min(bytes.len());
        let Some(stride) = (offset / STRIDE).checked_sub(1) else {
            return Position::default().after(&bytes[..offset]);
        };
        let places = self.places.get_or_init(|| {
            let mut place = Position::default();
            let ends = bytes.chunks(STRIDE).map(|chunk| {
                place = place.after(chunk);
                place
            });
            ends.collect()
        });
        places[stride].after(&bytes[offset - offset % STRIDE..offset])
    }
}

/// Reads as Windows-1252 whatever is not UTF-8, since files get edited in both.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
