//! The lines of a file, as they arrive.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::warnings::Warnings;
use crate::batch::{Member, Terms};
use crate::cli::{Failure, Throttle, input, report};
use crate::text::Lines;
use crate::{Diagnostic, Source};

/// Reads a file a block at a time.
pub(in crate::cli) struct Stream {
    path: PathBuf,
    file: Option<Box<dyn Read + Send>>,
    block: Vec<u8>,
    lines: Lines,
    bytes_read: u64,
    lines_read: u64,
    has_warned: bool,
}

impl Stream {
    pub fn new(path: &Path, file: Box<dyn Read + Send>) -> Self {
        Self {
            path: path.into(),
            file: Some(file),
            block: vec![0; 64 << 10],
            lines: Lines::new(&input::name(path)),
            bytes_read: 0,
            lines_read: 0,
            has_warned: false,
        }
    }

    /// Waits for more input. False once there is no more to take with [`Self::next_line`].
    pub fn read(&mut self) -> Result<bool, Failure> {
        let Some(file) = &mut self.file else { return Ok(false) };
        let length = loop {
            match file.read(&mut self.block) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                read => break read.map_err(|error| input::cannot_read(&self.path, &error))?,
            }
        };
        if length == 0 {
            self.file = None;
        }
        let block = &self.block[..length];
        self.bytes_read += length as u64;
        self.lines_read += block.split(|&byte| byte == b'\n').skip(1).count() as u64;
        self.lines.push(block)?;
        Ok(true)
    }

    /// About how many lines there are in `bytes` of this input.
    pub fn lines_in(&self, bytes: u64) -> u64 {
        self.lines_read.saturating_mul(bytes) / self.bytes_read.max(1)
    }

    /// The next line among those that have been read.
    pub fn next_line(&mut self) -> Option<Source> {
        let line = self.lines.next_line()?;
        // How a comment is spelled changes no row.
        let matters = || !line.text().trim_start().starts_with(['#', ';', '-']);
        if line.is_guessed() && matters() && !std::mem::replace(&mut self.has_warned, true) {
            let message = "the text is not UTF-8, so it is read as Windows-1252";
            let warning = line.warning(0..line.text().len(), message);
            report::diagnostic(&warning.with_hint("if that is wrong, save it as UTF-8"));
        }
        Some(line)
    }

    /// Gives each member of a population to `add`. It reports the bad lines, and counts them.
    pub fn population(
        mut self,
        terms: &mut Terms,
        throttle: &mut Throttle,
        mut add: impl FnMut(Member) -> Result<(), Diagnostic>,
    ) -> Result<u64, Failure> {
        let (mut bad_lines, mut warnings) = (0, Warnings::default());
        while self.read()? {
            while let Some(line) = self.next_line() {
                let added = terms.member(line).and_then(|member| {
                    if let Some(member) = &member {
                        warnings.show(&member.warnings);
                    }
                    member.map_or(Ok(()), &mut add)
                });
                if let Err(error) = added {
                    throttle.diagnostic(&error);
                    bad_lines += 1;
                }
            }
            // Ctrl-C also ends the program that feeds a pipe, which looks like the end of input.
            Failure::if_interrupted()?;
        }
        Ok(bad_lines)
    }

    /// Says what there is to say once all the lines are read.
    pub fn conclude(terms: &Terms) {
        if terms.looks_conventional() {
            report::note("the input looks like what `--syntax lambda` reads", None);
        }
        match terms.nulls {
            _ if !terms.has_any => report::note("the input has no expression", None),
            0 => {}
            1 => report::note("1 line of `(null)` is skipped", None),
            nulls => report::note(&format!("{nulls} lines of `(null)` are skipped"), None),
        }
    }
}
