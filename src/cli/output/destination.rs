//! `-o`, and what its path leads to.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::draft::DraftFile;
use super::{Output, SinkKind, cannot_write};
use crate::cli::{Failure, input};

#[derive(clap::Args, Clone, Debug, Default)]
pub(in crate::cli) struct Destination {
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
            Some(path) => open_file(path, &name).map_err(|error| cannot_write(&name, &error))?,
            None => Output::stdout(),
        };
        output.is_pipe = is_pipe(target);
        Ok(output)
    }
}

fn open_file(path: &Path, name: &str) -> io::Result<Output> {
    Ok(if let Some(target) = replaceable(path) {
        let (draft, file) = DraftFile::new(target)?;
        Output::new(name, file, SinkKind::File(draft))
    } else if path == "/dev/stderr" {
        // Opened anew, it would not share its place in a file with the messages.
        Output::new(name, io::stderr(), SinkKind::Stream)
    } else {
        Output::new(name, File::options().append(true).open(path)?, SinkKind::Stream)
    })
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
    path == "/dev/stdout" && !io::IsTerminal::is_terminal(&io::stdout())
}
