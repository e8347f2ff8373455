//! The definitions of a session, and where they came from.

use std::path::{Path, PathBuf};

use crate::cli::failure::Failure;
use crate::cli::input;
use crate::session::{Dialect, Expression, Reading, Session, Settings};
use crate::{Diagnostic, Source};

pub(super) struct Workspace {
    pub session: Session,
    /// In order, so that `:reload` can make the definitions again.
    origins: Vec<(Origin, Dialect)>,
}

#[derive(Clone)]
enum Origin {
    File(PathBuf),
    Typed(Source),
}

/// A file as it has just been read.
pub(super) struct Loaded {
    pub source: Source,
    pub dialect: Dialect,
    pub reading: Reading,
}

impl Workspace {
    pub fn new(settings: &Settings) -> Self {
        Self { session: Session::interactive(settings), origins: Vec::new() }
    }

    /// Keeps the definitions of a typed input.
    pub fn read(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        let before = self.session.count();
        let reading = self.session.read(source, dialect)?;
        if self.session.count() > before {
            self.origins.push((Origin::Typed(source.clone()), dialect));
        }
        Ok(reading)
    }

    /// The last expression of `source`. Its definitions are not kept.
    pub fn expression(&self, source: &Source, dialect: Dialect) -> Result<Expression, Diagnostic> {
        let last = self.session.clone().read(source, dialect)?.expressions.pop();
        last.ok_or_else(|| source.error(0..0, "there is no expression here"))
    }

    /// A file that has an error is remembered all the same, to be mended and reloaded.
    pub fn load(&mut self, path: &Path, dialect: Dialect) -> Result<Loaded, Failure> {
        let source = input::source(path)?;
        self.origins.retain(|(origin, _)| !matches!(origin, Origin::File(old) if old == path));
        self.origins.push((Origin::File(path.into()), dialect));
        Ok(Loaded { reading: self.session.read(&source, dialect)?, source, dialect })
    }

    /// Starts afresh, and reads the files and the typed definitions again in their order.
    /// After an error, all is as it was.
    pub fn reload(&mut self, settings: &Settings) -> Result<Vec<Loaded>, Failure> {
        let (mut fresh, mut files) = (Self::new(settings), Vec::new());

        for (origin, dialect) in &self.origins {
            match origin {
                Origin::File(path) => files.push(fresh.load(path, *dialect)?),
                Origin::Typed(source) => drop(fresh.read(source, *dialect)?),
            }
        }
        *self = fresh;
        Ok(files)
    }

    pub fn files(&self) -> Vec<PathBuf> {
        let files = self.origins.iter().filter_map(|(origin, _)| match origin {
            Origin::File(path) => Some(path.clone()),
            Origin::Typed(_) => None,
        });
        files.collect()
    }
}
