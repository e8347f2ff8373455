//! Decoding a stream one line at a time.

use std::sync::Arc;

use encoding_rs::{Decoder, Encoding};

use super::{Diagnostic, Source, decode};

/// Takes bytes as they arrive, and gives each line as soon as it is whole.
pub(crate) struct Lines {
    name: Arc<str>,
    width: Width,
    /// UTF-16 is put here as UTF-8.
    buffer: Vec<u8>,
    /// Where the next line starts in the buffer, and how far it is known not to end.
    start: usize,
    searched: usize,
    number: usize,
    after_cr: bool,
    ended: bool,
}

enum Width {
    Unknown,
    Narrow,
    Wide(Decoder),
}

impl Lines {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            width: Width::Unknown,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            number: 0,
            after_cr: false,
            ended: false,
        }
    }

    /// Takes the result of one `read`: no bytes mean the end. After an error, read no further.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), Diagnostic> {
        self.buffer.drain(..self.start);
        self.searched -= std::mem::take(&mut self.start);
        self.ended = bytes.is_empty();
        if self.searched > Source::MAX_BYTES {
            let line = Source::new(&self.name, "").starting_at_line(self.number + 1);
            return Err(decode::too_large(&line, "this line"));
        }
        match &mut self.width {
            Width::Narrow => self.buffer.extend_from_slice(bytes),
            Width::Wide(decoder) => {
                let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default();
                let mut text = String::with_capacity(room);
                // With that much room, everything is read.
                _ = decoder.decode_to_string(bytes, &mut text, self.ended);
                self.buffer.extend_from_slice(text.as_bytes());
            }
            Width::Unknown => {
                self.buffer.extend_from_slice(bytes);
                let enough = self.buffer.len() >= decode::SAMPLE;
                if self.ended || enough || self.buffer.iter().copied().any(is_line_end) {
                    return self.choose_width();
                }
            }
        }
        Ok(())
    }

    fn choose_width(&mut self) -> Result<(), Diagnostic> {
        let (first, ended) = (std::mem::take(&mut self.buffer), self.ended);
        // A stream that does not even start as text is refused whole.
        let encoding = decode::utf16(&self.name, &first)?;
        if encoding.is_none() {
            let faults = first.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
            let is_binary = faults > first.len() / 8;
            let end = first.iter().position(|&byte| is_line_end(byte)).filter(|_| !is_binary);
            Source::decode(&self.name, &first[..end.unwrap_or(first.len())])?;
        }
        let decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        self.width = decoder.map_or(Width::Narrow, Width::Wide);
        self.push(&first)?;
        self.ended = ended;
        Ok(())
    }

    /// The next whole line, which knows its number. Take them all before the next `push`.
    pub fn next_line(&mut self) -> Option<Source> {
        if matches!(self.width, Width::Unknown) {
            return None;
        }
        let &first = self.buffer.get(self.start)?;
        if std::mem::take(&mut self.after_cr) && first == b'\n' {
            self.start += 1;
            self.searched = self.start;
        }
        let length = self.buffer[self.searched..].iter().position(|&byte| is_line_end(byte));
        self.searched = length.map_or(self.buffer.len(), |length| self.searched + length);
        if length.is_none() && (!self.ended || self.start == self.searched) {
            return None;
        }
        let line = Source::from_narrow(self.name.clone(), &self.buffer[self.start..self.searched]);
        self.after_cr = self.buffer.get(self.searched) == Some(&b'\r');
        self.start = self.buffer.len().min(self.searched + 1);
        self.searched = self.start;
        self.number += 1;
        Some(line.into_line(self.number))
    }
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(bytes: &[u8], at_once: usize) -> Vec<(usize, String)> {
        let (mut lines, mut found) = (Lines::new("-"), Vec::new());
        for chunk in bytes.chunks(at_once).chain([&[][..]]) {
            lines.push(chunk).unwrap();
            while let Some(line) = lines.next_line() {
                found.push((line.line(0), line.text().to_owned()));
            }
        }
        found
    }

    #[test]
    fn lines_do_not_depend_on_the_encoding_or_on_how_the_bytes_arrive() {
        let text = "λx.x\r\n\n𝜆y.y\rb\r\nc";
        let expected: Vec<_> =
            (1..).zip(["λx.x", "", "λy.y", "b", "c"].map(String::from)).collect();
        for text in [text.to_owned(), format!("\u{feff}{text}\r\n")] {
            let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [little, big, text.into_bytes()] {
                for at_once in 1..=bytes.len() {
                    assert_eq!(lines(&bytes, at_once), expected, "{bytes:?} by {at_once}");
                }
            }
        }
    }

    #[test]
    fn a_line_is_given_without_waiting_for_the_next() {
        let mut lines = Lines::new("-");
        lines.push(b"a\r").unwrap();
        assert_eq!(lines.next_line().unwrap().text(), "a");
    }

    #[test]
    fn a_binary_stream_is_refused_at_once() {
        for bytes in [vec![0; decode::SAMPLE], (1..=255).chain([0]).collect()] {
            let error = Lines::new("-").push(&bytes).unwrap_err();
            assert_eq!(error.message(), "this is not text: it holds a zero byte");
        }
        assert_eq!(lines(b"the first line\n\0\nthe last line", 99).len(), 3);
    }
}
