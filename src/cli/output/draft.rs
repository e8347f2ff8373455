//! A file that is written beside its place and moved there once it is whole.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::TempPath;

/// The draft in progress, for a Ctrl-C that ends the program without running destructors.
static CURRENT: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Removes the draft in progress.
pub(in crate::cli) fn discard_draft() {
    if let Ok(Some(path)) = CURRENT.lock().as_deref() {
        _ = fs::remove_file(path);
    }
}

/// Dropping it removes the draft and leaves the target as it was.
pub(super) struct DraftFile {
    file: File,
    path: TempPath,
    target: PathBuf,
}

impl DraftFile {
    /// Starts a draft of `target`, which is a plain file or does not exist.
    pub fn new(target: PathBuf) -> io::Result<(Self, File)> {
        // Renaming would replace a read-only file too, so ask first whether it may be written.
        let old = match File::options().write(true).open(&target) {
            Ok(old) => Some(old.metadata()?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let name = target.file_name().ok_or(io::ErrorKind::NotFound)?.to_string_lossy();
        let (file, path) = tempfile::Builder::new()
            .prefix(&format!("{name:.50}."))
            .suffix(".partial")
            .make_in(target.parent().unwrap_or(Path::new(".")), |path| File::create_new(path))?
            .into_parts();
        if let Ok(mut current) = CURRENT.lock() {
            *current = Some(path.to_path_buf());
        }
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok((Self { file: file.try_clone()?, path, target }, file))
    }

    pub fn is_empty(&self) -> bool {
        self.file.metadata().is_ok_and(|metadata| metadata.len() == 0)
    }

    /// Moves it into place.
    pub fn publish(self) -> io::Result<()> {
        if self.target.exists() {
            // Some file systems report a full disk only now, and the old file is still there.
            self.file.sync_data()?;
        }
        Ok(self.path.persist(self.target)?)
    }

    /// Keeps unfinished work without replacing a file, and says where it is.
    pub fn salvage(self) -> io::Result<PathBuf> {
        match self.path.persist_noclobber(&self.target) {
            Ok(()) => Ok(self.target),
            Err(taken) => {
                Ok(self.target.with_file_name(taken.path.keep()?.file_name().unwrap_or_default()))
            }
        }
    }
}
