//! The definitions of a session, and where they came from.

use std::path::{Path, PathBuf};

use super::last_result::{self, LastResult};
use crate::cli::input::ProgramFile;
use crate::cli::{Failure, report};
use crate::read::Definition;
use crate::session::{Dialect, Expression, Reading, Session, Settings};
use crate::{Diagnostic, Source};

pub(super) struct Environment {
    pub session: Session,
    /// In order, so that `:reload` can make the definitions again.
    origins: Vec<(Definer, Dialect)>,
    /// It is defined only once an input mentions it, so that results do not pile up.
    pub last_result: Option<LastResult>,
    /// Whether Scheme's `it` is the last result, and not the user's.
    has_scheme_result: bool,
}

/// What has made definitions.
enum Definer {
    File(PathBuf),
    Typed(Source),
    Result(LastResult),
}

/// A file or a typed input, as it has just been read.
pub(super) struct ReadSource {
    pub source: Source,
    pub dialect: Dialect,
    pub reading: Reading,
}

impl Environment {
    pub fn new(settings: &Settings) -> Self {
        Self {
            session: Session::interactive(settings),
            origins: Vec::new(),
            last_result: None,
            has_scheme_result: false,
        }
    }

    /// Keeps the definitions of a typed input.
    pub fn read(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        self.recall(source, dialect)?;
        let before = self.session.count();
        let reading = self.session.read(source, dialect)?;
        if self.session.count() > before {
            self.origins.push((Definer::Typed(source.clone()), dialect));
        }
        Ok(reading)
    }

    /// The last expression of `source`. Its definitions are not kept.
    pub fn expression(&self, source: &Source, dialect: Dialect) -> Result<Expression, Diagnostic> {
        let last = self.session.clone().read(source, dialect)?.expressions.pop();
        last.ok_or_else(|| source.error(0..0, "there is no expression here"))
    }

    /// Gives `it` its meaning if `source` needs that, unless the user has defined the name.
    pub fn recall(&mut self, source: &Source, dialect: Dialect) -> Result<(), Diagnostic> {
        let Some(at) = LastResult::mention(source) else { return Ok(()) };
        let is_own = self.definitions(dialect).any(|it| it.name == last_result::NAME)
            || !self.has_scheme_result
                && self.session.scheme_names(dialect).contains(&last_result::NAME);
        match self.last_result.take_if(|_| !is_own) {
            None => Ok(()),
            Some(LastResult::Lost) => {
                let span = at..at + last_result::NAME.len();
                let warning = source.warning(span, "the last result was not kept as `it`");
                let hint = "it was very large, or a procedure; give it a definition instead";
                report::diagnostic(&warning.with_hint(hint));
                Ok(())
            }
            Some(result) => self.keep(result, dialect),
        }
    }

    fn keep(&mut self, result: LastResult, dialect: Dialect) -> Result<(), Diagnostic> {
        result.define(&mut self.session)?;
        self.has_scheme_result |= matches!(result, LastResult::Datum(_));
        self.origins.push((Definer::Result(result), dialect));
        Ok(())
    }

    /// The definitions that a notation for terms sees, oldest first, without the last result.
    pub fn definitions(&self, dialect: Dialect) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        self.session.definitions(dialect).filter(|it| it.text != last_result::TEXT)
    }

    /// A file that has an error is remembered all the same, to be mended and reloaded.
    pub fn load(&mut self, path: &Path, dialect: Dialect) -> Result<ReadSource, Failure> {
        let (source, dialect) = ProgramFile::read(path, dialect)?.source()?;
        self.origins.retain(|(origin, _)| !matches!(origin, Definer::File(old) if old == path));
        self.origins.push((Definer::File(path.into()), dialect));
        Ok(ReadSource { reading: self.session.read(&source, dialect)?, source, dialect })
    }

    /// Starts afresh, and reads the files and the typed definitions again in their order.
    /// After an error, all is as it was.
    pub fn reload(&mut self, settings: &Settings) -> Result<Vec<ReadSource>, Failure> {
        let (mut fresh, mut files) = (Self::new(settings), Vec::new());
        for (origin, dialect) in &self.origins {
            match origin {
                Definer::File(path) => files.push(fresh.load(path, *dialect)?),
                Definer::Result(result) => fresh.keep(result.clone(), *dialect)?,
                Definer::Typed(source) => drop(fresh.read(source, *dialect)?),
            }
        }
        *self = Self { last_result: self.last_result.take(), ..fresh };
        Ok(files)
    }

    pub fn files(&self) -> Vec<PathBuf> {
        let files = self.origins.iter().filter_map(|(origin, _)| match origin {
            Definer::File(path) => Some(path.clone()),
            Definer::Typed(_) | Definer::Result(_) => None,
        });
        files.collect()
    }
}
