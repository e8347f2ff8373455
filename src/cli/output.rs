//! Where results go.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};

use super::draft::Draft;
use super::exit::{Failure, reason};
use super::{input, interrupt};

/// `-o`.
#[derive(clap::Args, Clone, Debug, Default)]
pub(super) struct Destination {
    /// Write to FILE, which is replaced only once the output is whole
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
}

impl Destination {
    /// Opens it, unless it is one of `inputs`.
    pub fn open(&self, inputs: &[PathBuf]) -> Result<Output, Failure> {
        let standard = |path: &&Path| matches!(path.to_str(), Some("-" | "/dev/stdout"));
        let path = self.output.as_deref().filter(|path| !standard(path));
        let target = path.unwrap_or(Path::new("/dev/stdout"));
        let name = path.map_or("standard output".into(), input::name);
        let stdin = Path::new("/dev/stdin");
        if inputs.iter().any(|input| same_file(if input == "-" { stdin } else { input }, target)) {
            return Err(Failure::new(format!("{name} is also an input"))
                .with_hint("write the results to another file"));
        }
        let mut output = match path {
            Some(path) => Output::file(path, &name).map_err(|error| cannot_write(&name, &error))?,
            None => Output::stdout(),
        };
        output.is_pipe = is_pipe(target);
        Ok(output)
    }
}

/// A buffered sink whose errors name it. A file is changed only by [`Output::finish`].
pub(super) struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    kind: Kind,
    is_pipe: bool,
}

enum Kind {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream,
    File(Draft),
}

impl Output {
    pub fn stdout() -> Self {
        Self::new("standard output", io::stdout(), Kind::Stdout)
    }

    fn file(path: &Path, name: &str) -> io::Result<Self> {
        Ok(if let Some(target) = replaceable(path) {
            let (draft, file) = Draft::new(target)?;
            Self::new(name, file, Kind::File(draft))
        } else if path == "/dev/stderr" {
            // Opened anew, it would not share its place in a file with the messages.
            Self::new(name, io::stderr(), Kind::Stream)
        } else {
            Self::new(name, File::options().append(true).open(path)?, Kind::Stream)
        })
    }

    fn new(name: &str, sink: impl Write + 'static, kind: Kind) -> Self {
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
        matches!(self.kind, Kind::Stdout) && io::stdout().is_terminal()
    }

    /// Whether it is a terminal whose user has not turned colour off.
    pub fn wants_colour(&self) -> bool {
        self.is_terminal() && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    /// Ends the output and puts a file in its place.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let Kind::File(draft) = self.kind else { return Ok(()) };
        draft.publish().map_err(|error| cannot_write(&self.name, &error))
    }

    /// As [`Self::finish`], but a file stays as it was after Ctrl-C, or if nothing was written.
    pub fn finish_if_used(mut self) -> Result<(), Failure> {
        self.flush()?;
        interrupt::check()?;
        match &self.kind {
            Kind::File(draft) if draft.is_empty() => Ok(()),
            _ => Ok(self.finish()?),
        }
    }

    /// Ends an unfinished output that is worth keeping. For a file, says where it was kept.
    pub fn salvage(mut self) -> io::Result<Option<PathBuf>> {
        self.flush()?;
        let Kind::File(draft) = self.kind else { return Ok(None) };
        draft.salvage().map(Some).map_err(|error| cannot_write(&self.name, &error))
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

/// The plain file, old or new, that `path` leads to through any symbolic links.
fn replaceable(path: &Path) -> Option<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // These name a file that is already open, such as the shell's `>> log`.
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return None;
        }
        if path.to_string_lossy().ends_with(std::path::is_separator) {
            return None;
        }
        let Ok(link) = fs::read_link(&path) else {
            return fs::metadata(&path).as_ref().map_or(true, Metadata::is_file).then_some(path);
        };
        path = path.parent()?.join(link);
    }
    None
}

/// Whether both paths lead to one plain file.
fn same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(unix)]
fn is_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    fs::metadata(path).is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}

#[cfg(not(unix))]
fn is_pipe(path: &Path) -> bool {
    path == "/dev/stdout" && !io::stdout().is_terminal()
}
