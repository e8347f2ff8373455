//! The definitions of a session, and where they came from.

use std::path::{Path, PathBuf};

use crate::cli::dialect::{Dialect, FrontEnd};
use crate::cli::exit::Failure;
use crate::cli::input::{self, Parsing};
use crate::cli::reader::{Expression, Reader, Reading, Semantics};
use crate::syntax::Definition;
use crate::{Diagnostic, Source};

pub(super) struct Workspace {
    reader: Reader,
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
    pub fn new(parsing: Parsing) -> Self {
        let reader =
            Reader { session: crate::session::Compiler::interactive(), ..parsing.reader() };
        Self { reader, origins: Vec::new() }
    }

    pub fn use_semantics(&mut self, semantics: Semantics) {
        self.reader.semantics = semantics;
    }

    /// Keeps the definitions of a typed input.
    pub fn read(&mut self, source: &Source, dialect: Dialect) -> Result<Reading, Diagnostic> {
        let before = self.reader.program.count();
        let reading = self.reader.read(source, dialect)?;
        let defines = dialect == Dialect::Scheme && source.text().contains("define");
        if defines || self.reader.program.count() > before {
            self.origins.push((Origin::Typed(source.clone()), dialect));
        }
        Ok(reading)
    }

    /// The last expression of `source`. Its definitions are not kept.
    pub fn expression(
        &self,
        source: &Source,
        dialect: Dialect,
        semantics: Option<Semantics>,
    ) -> Result<Expression, Diagnostic> {
        let mut reader = self.reader.clone();
        reader.semantics = semantics.unwrap_or(reader.semantics);
        let last = reader.read(source, dialect)?.expressions.pop();
        last.ok_or_else(|| source.error(0..0, "there is no expression here"))
    }

    /// A file that has an error is remembered all the same, to be mended and reloaded.
    pub fn load(&mut self, path: &Path, dialect: Dialect) -> Result<Loaded, Failure> {
        let source = input::source(path)?;
        self.origins.retain(|(origin, _)| !matches!(origin, Origin::File(old) if old == path));
        self.origins.push((Origin::File(path.into()), dialect));
        Ok(Loaded { reading: self.reader.read(&source, dialect)?, source, dialect })
    }

    /// Starts afresh, and reads the files and the typed definitions again in their order.
    /// After an error, all is as it was.
    pub fn reload(&mut self, parsing: Parsing) -> Result<Vec<Loaded>, Failure> {
        let (mut fresh, mut files) = (Self::new(parsing), Vec::new());
        fresh.use_semantics(self.reader.semantics);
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

    /// The definitions that a notation for terms sees, oldest first.
    pub fn definitions(&self, dialect: Dialect) -> impl DoubleEndedIterator<Item = Definition<'_>> {
        let syntax = match dialect.front_end() {
            FrontEnd::Parser(syntax) => Some(syntax),
            FrontEnd::Compiler(_) => None,
        };
        syntax.into_iter().flat_map(|syntax| self.reader.program.definitions(syntax))
    }

    /// The names that have been defined in Scheme, if that is the dialect.
    pub fn scheme_names(&self, dialect: Dialect) -> Vec<&str> {
        let names = self.reader.session.names().filter(|_| dialect == Dialect::Scheme);
        let mut names: Vec<_> = names.collect();
        names.sort_unstable();
        names
    }
}
