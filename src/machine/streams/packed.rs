//! Binary lambda calculus with eight bits to a byte, highest first.

use std::io::{self, Write};

/// The characters `0` and `1` that `bytes` hold.
pub(crate) fn unpack(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| b'0' + (byte >> bit & 1))).collect()
}

/// Packs the characters `0` and `1` that are written to it.
pub(crate) struct Packer<W> {
    sink: W,
    /// The bits that do not fill a byte yet, after a leading 1.
    pending: u16,
}

impl<W: Write> Packer<W> {
    pub fn new(sink: W) -> Self {
        Self { sink, pending: 1 }
    }

    /// Fills the last byte with zeros.
    pub fn finish(mut self) -> io::Result<()> {
        while self.pending != 1 {
            self.write_all(b"0")?;
        }
        Ok(())
    }
}

impl<W: Write> Write for Packer<W> {
    fn write(&mut self, digits: &[u8]) -> io::Result<usize> {
        for digit in digits {
            self.pending = self.pending << 1 | u16::from(digit & 1);
            if let [1, byte] = self.pending.to_be_bytes() {
                self.pending = 1;
                self.sink.write_all(&[byte])?;
            }
        }
        Ok(digits.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
