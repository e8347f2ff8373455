//! The input of a program under `--io`. In BLC it may come straight after the program, even on one pipe.

use std::io::{self, BufRead, Read};
use std::path::Path;

use super::Failure;
use super::input::{ProgramFile, cannot_read};
use crate::Source;
use crate::session::{Dialect, Expression};

/// What has been read past the program, and then standard input.
#[derive(Default)]
pub(super) struct ProgramInput {
    ahead: io::Cursor<Vec<u8>>,
    /// The program came as text on standard input, so all that follows may be its line end.
    may_be_line_end: bool,
}

/// Editors end a file with one, and so does every writer of text.
fn is_line_end(bytes: &[u8]) -> bool {
    matches!(bytes, b"\n" | b"\r\n")
}

impl ProgramInput {
    /// Reads the term that `path` starts with. From standard input, it waits for no more than that.
    pub fn take_program(&mut self, path: &Path, dialect: Dialect) -> Result<Expression, Failure> {
        let (is_piped, mut bytes) = (path == "-", Vec::new());
        loop {
            let has_ended = !is_piped || !more(&mut bytes).map_err(|it| cannot_read(path, &it))?;
            Failure::if_interrupted()?;
            let file = if is_piped {
                ProgramFile::of(path, bytes, dialect)?
            } else {
                ProgramFile::read(path, dialect)?
            };
            match Expression::from_binary(&file.name, &file.bytes, file.dialect) {
                Err(error)
                    if error.is_incomplete()
                        && !has_ended
                        && file.bytes.len() <= Source::MAX_BYTES => {}
                Err(error) => return Err(error.into()),
                Ok((program, rest)) => {
                    let is_text = file.dialect == Dialect::Blc;
                    self.may_be_line_end = is_piped && is_text;
                    if is_piped || !is_text || !is_line_end(rest) {
                        self.ahead.get_mut().extend(rest);
                    }
                    return Ok(program);
                }
            }
            bytes = file.bytes;
        }
    }
}

/// Waits for some of standard input, and says whether any came. While it comes in whole blocks, it
/// goes on to twice the length, so that a long program is not parsed again for each.
fn more(bytes: &mut Vec<u8>) -> io::Result<bool> {
    const BLOCK: usize = 8192;
    let (before, mut stdin) = (bytes.len(), io::stdin().lock());
    loop {
        let block = stdin.fill_buf()?;
        let length = block.len();
        bytes.extend(block);
        stdin.consume(length);
        if length < BLOCK || bytes.len() >= 2 * before {
            return Ok(bytes.len() > before);
        }
    }
}

impl Read for ProgramInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let ahead = self.ahead.get_mut();
        while self.may_be_line_end
            && matches!(&ahead[..], b"" | b"\r" | b"\n" | b"\r\n")
            && more(ahead)?
        {}
        if std::mem::take(&mut self.may_be_line_end) && is_line_end(ahead) {
            ahead.clear();
        }
        (&mut self.ahead).chain(io::stdin()).read(buffer)
    }
}
