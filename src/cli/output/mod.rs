//! Where results go.

mod destination;
mod draft;

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
pub(super) use destination::Destination;
use draft::DraftFile;
pub(super) use draft::discard_draft;

use super::failure::{Failure, reason};
use super::{interrupt, report};

/// A buffered sink whose errors name it. A file is changed only by [`Output::finish`].
pub(super) struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    kind: SinkKind,
    is_pipe: bool,
}

enum SinkKind {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream,
    File(DraftFile),
}

impl Output {
    pub fn stdout() -> Self {
        Self::new("standard output", io::stdout(), SinkKind::Stdout)
    }

    fn new(name: &str, sink: impl Write + 'static, kind: SinkKind) -> Self {
        let writer = BufWriter::with_capacity(64 << 10, Box::new(sink) as Box<dyn Write>);
        Self { name: name.into(), writer, kind, is_pipe: false }
    }

    /// Whether writing may have to wait for a reader.
    pub fn is_pipe(&self) -> bool {
        self.is_pipe
    }

    /// Sends whole lines on at once, and so that Ctrl-C cuts none of them short.
    pub fn write_lines(&mut self, mut lines: &[u8]) -> io::Result<()> {
        /// A pipe takes this many bytes all at once or not at all.
        const PIPE_BUF: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };
        let is_end = |&byte: &u8| byte == b'\n';
        while !lines.is_empty() {
            let last = if self.is_pipe && lines.len() > PIPE_BUF {
                let fitting = lines[..PIPE_BUF].iter().rposition(is_end);
                fitting.or_else(|| lines.iter().position(is_end))
            } else {
                None
            };
            let (part, rest) = lines.split_at(last.map_or(lines.len(), |last| last + 1));
            let _hold = (part.len() > PIPE_BUF).then(interrupt::hold);
            self.write_all(part)?;
            self.flush()?;
            lines = rest;
        }
        Ok(())
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.kind, SinkKind::Stdout) && io::stdout().is_terminal()
    }

    /// Whether it is a terminal whose user has not turned colour off.
    pub fn wants_colour(&self) -> bool {
        self.is_terminal() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    /// Ends the output and puts a file in its place.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let SinkKind::File(draft) = self.kind else { return Ok(()) };
        draft.publish().map_err(|error| cannot_write(&self.name, &error))
    }

    /// As [`Self::finish`], but a file stays as it was after Ctrl-C, or if nothing was written.
    pub fn finish_if_used(mut self) -> Result<(), Failure> {
        self.flush()?;
        Failure::if_interrupted()?;
        match &self.kind {
            SinkKind::File(draft) if draft.is_empty() => Ok(()),
            _ => Ok(self.finish()?),
        }
    }

    /// Ends an unfinished output that is worth keeping. It replaces no file, and a note that starts with
    /// `what` says where it is.
    pub fn salvage(mut self, what: &str) -> io::Result<()> {
        self.flush()?;
        let SinkKind::File(draft) = self.kind else { return Ok(()) };
        let path = draft.salvage().map_err(|error| cannot_write(&self.name, &error))?;
        report::note(&format!("{what} in {}", path.display()), None);
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| cannot_write(&self.name, &error))
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes).map_err(|error| cannot_write(&self.name, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| cannot_write(&self.name, &error))
    }
}

fn cannot_write(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {}", reason(error)))
}
