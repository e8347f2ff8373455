//! From bytes to characters.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{Diagnostic, Source};

/// How many bytes decide the encoding.
pub(super) const SAMPLE: usize = 4096;

impl Source {
    /// The most bytes that one source may have.
    pub(crate) const MAX_BYTES: usize = 64 << 20;

    /// Reads UTF-8, UTF-16 with or without a byte-order mark, or Windows-1252.
    ///
    /// # Errors
    ///
    /// If `bytes` are more than 64 MiB, or are not text.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        if bytes.len() > Self::MAX_BYTES {
            return Err(too_large(&Self::new(name, ""), "the input"));
        }
        let source = match utf16(name, bytes)? {
            Some(encoding) => Self::new(name, encoding.decode_without_bom_handling(bytes).0),
            None => Self::from_narrow(name.into(), bytes),
        };
        match source.text().find('\0') {
            Some(at) => Err(not_text(&source, at)),
            None => Ok(source),
        }
    }
}

/// Which UTF-16, if any, a text that starts with `bytes` is in.
pub(super) fn utf16(name: &str, bytes: &[u8]) -> Result<Option<&'static Encoding>, Diagnostic> {
    let refuse =
        |message: &str, hint: &str| Err(Source::new(name, "").error(0..0, message).with_hint(hint));
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            refuse("the text is in UTF-32", "save it as UTF-8")
        }
        [0xff, 0xfe, ..] => Ok(Some(UTF_16LE)),
        [0xfe, 0xff, ..] => Ok(Some(UTF_16BE)),
        [b'{', b'\\', b'r', b't', b'f', b'1', ..]
        | [b'%', b'P', b'D', b'F', b'-', ..]
        | [b'P', b'K', 3, 4, ..] => {
            refuse("this is a document or an archive, not plain text", "save it as plain text")
        }
        _ => {
            // Without a mark, the ASCII characters give it away: each has a zero on the same side.
            let units = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
            let zeros = |side: usize| units.clone().filter(|unit| unit[side] == 0).count();
            let leans = |side| zeros(side) > units.len() / 8 + 4 * zeros(1 - side);
            Ok([UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|it| leans(it.1)).map(|it| it.0))
        }
    }
}

pub(super) fn too_large(source: &Source, what: &str) -> Diagnostic {
    source
        .error(0..0, format!("{what} is larger than the limit of {} MiB", Source::MAX_BYTES >> 20))
}

pub(super) fn not_text(source: &Source, zero: usize) -> Diagnostic {
    let error = source.error(zero..zero + 1, "this is not text: it holds a zero byte");
    error.with_hint("a program is plain text in UTF-8, UTF-16 or Windows-1252")
}
