//! The lines of a file that give rows.

use std::borrow::Cow;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cli::failure::Failure;
use crate::cli::options::{Parsing, settings};
use crate::cli::{input, report};
use crate::session::{Dialect, Expression, Session};
use crate::text::Lines;
use crate::{Diagnostic, Source};

/// A line that should hold a term.
pub(in crate::cli) enum TermLine {
    /// With the definitions above it.
    Unparsed(Source, Dialect, Arc<Session>),
    Parsed(usize, Result<Expression, Diagnostic>),
}

impl TermLine {
    pub fn number(&self) -> usize {
        match self {
            Self::Unparsed(source, ..) => source.line(0),
            Self::Parsed(number, _) => *number,
        }
    }

    pub fn parse(&self) -> Result<Cow<'_, Expression>, Diagnostic> {
        match self {
            Self::Unparsed(source, dialect, session) => {
                session.one(source, *dialect).map(Cow::Owned)
            }
            Self::Parsed(_, read) => read.as_ref().map(Cow::Borrowed).map_err(Diagnostic::clone),
        }
    }
}

/// Reads a stream a block at a time, keeps its definitions, and passes over blanks and comments.
pub(in crate::cli) struct Terms {
    path: PathBuf,
    stream: Option<Box<dyn Read + Send>>,
    block: Vec<u8>,
    lines: Lines,
    pub dialect: Dialect,
    pub session: Arc<Session>,
    bytes_read: u64,
    lines_read: u64,
    has_warned: bool,
    is_empty: bool,
    definitions: u64,
    since_definition: u64,
}

impl Terms {
    pub fn new(path: &Path, stream: Box<dyn Read + Send>, parsing: Parsing) -> Self {
        Self {
            path: path.into(),
            stream: Some(stream),
            block: vec![0; 64 << 10],
            lines: Lines::new(&input::name(path)),
            dialect: parsing.dialect(path),
            session: Arc::new(Session::new(&settings(&[&parsing]))),
            bytes_read: 0,
            lines_read: 0,
            has_warned: false,
            is_empty: true,
            definitions: 0,
            since_definition: 0,
        }
    }

    /// Waits for more input. False once there is no more to take with [`Self::next_term`].
    pub fn read(&mut self) -> Result<bool, Failure> {
        let Some(stream) = &mut self.stream else {
            if self.is_empty {
                report::note("the input has no expression", None);
            }
            return Ok(false);
        };
        let length = loop {
            match stream.read(&mut self.block) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                read => break read.map_err(|error| input::cannot_read(&self.path, &error))?,
            }
        };
        if length == 0 {
            self.stream = None;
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

    /// The next line that gives a row, among those that have been read.
    pub fn next_term(&mut self) -> Option<TermLine> {
        let mut source = self.lines.next_line()?;
        while self.is_blank(&source) || self.define(&source) {
            source = self.lines.next_line()?;
        }
        self.is_empty = false;
        if source.is_guessed() && !std::mem::replace(&mut self.has_warned, true) {
            let message = "the text is not UTF-8, so it is read as Windows-1252";
            let warning = source.warning(0..source.text().len(), message);
            report::diagnostic(&warning.with_hint("if that is wrong, save it as UTF-8"));
        }
        // A definition copies all the others if an unparsed line still shares them. To keep the
        // work linear, share them only once as many terms as definitions have gone by in a row.
        self.since_definition += 1;
        if self.since_definition <= self.definitions {
            return Some(TermLine::Parsed(source.line(0), self.session.one(&source, self.dialect)));
        }
        Some(TermLine::Unparsed(source, self.dialect, Arc::clone(&self.session)))
    }

    // A line that looks like a term is left unparsed by the next two, so that the workers share the
    // parsing and a shard skips the lines of the others.

    fn is_blank(&self, line: &Source) -> bool {
        let text = line.text().trim_ascii();
        text.is_empty()
            || text.starts_with(['#', ';', '-']) && Session::is_blank(line, self.dialect)
    }

    /// Keeps the definitions of a line, and says whether that is all it holds.
    fn define(&mut self, line: &Source) -> bool {
        if !self.dialect.may_define(line.text().trim_ascii()) {
            return false;
        }
        (self.definitions, self.since_definition) = (self.definitions + 1, 0);
        let reading = Arc::make_mut(&mut self.session).read(line, self.dialect);
        reading.is_ok_and(|reading| reading.expressions.is_empty())
    }
}
