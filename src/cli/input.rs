//! Files, standard input and `-e`.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::failure::{Failure, reason};
use super::options::{Parsing, settings};
use super::report::{self, Throttle};
use crate::Source;
use crate::session::{Dialect, Expression, Session};
use crate::text::clip;

/// What to read.
#[derive(clap::Args, Clone, Debug, Default)]
pub(super) struct Input {
    /// Files to read in order; - is standard input. Later files see earlier definitions
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Text to read after the files, in the language of the last one
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, help_heading = "Input")]
    pub expression: Vec<String>,
    #[command(flatten)]
    pub parsing: Parsing,
}

impl Input {
    /// The files that will be read: standard input, if nothing else is named.
    pub fn paths(&self) -> Vec<PathBuf> {
        let nothing = self.files.is_empty() && self.expression.is_empty();
        if nothing { vec!["-".into()] } else { self.files.clone() }
    }

    /// Parses everything, and shows the warnings.
    pub fn read(&self) -> Result<Vec<Expression>, Failure> {
        if self.files.is_empty() && self.expression.is_empty() && io::stdin().is_terminal() {
            return Err(Failure::new("there is nothing to read")
                .with_hint("name a file, or give an expression with -e"));
        }
        let mut session = Session::new(&settings(&[&self.parsing]));
        let mut throttle = Throttle::default();
        let mut expressions = Vec::new();
        let mut take = |source: Source, dialect| -> Result<(), Failure> {
            let reading = session.read(&source, dialect)?;
            reading.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
            expressions.extend(reading.expressions);
            Ok(())
        };
        let mut dialect = self.parsing.syntax.unwrap_or_default();
        for path in self.paths() {
            dialect = self.parsing.dialect(&path);
            take(source(&path)?, dialect)?;
        }
        for text in &self.expression {
            take(Source::new("-e", text), dialect)?;
        }
        if expressions.is_empty() {
            report::note("the input has no expression", Some("add one, or give one with -e"));
        }
        Ok(expressions)
    }
}

/// What messages call `path`.
pub(super) fn name(path: &Path) -> String {
    /// No file has a longer path in practice, but a term that is given in place of one may.
    const LONGEST: usize = 500;
    let name = if path == "-" { "<stdin>".into() } else { path.to_string_lossy() };
    clip(&name, LONGEST).into()
}

pub(super) fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if path == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| cannot_read(path, &error))?))
}

/// The text of a file, or of standard input for `-`.
pub(super) fn source(path: &Path) -> Result<Source, Failure> {
    Ok(Source::decode(&name(path), &bytes(path)?)?)
}

/// All of a file, unless it is past the limit.
pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    // One byte past the limit is enough to be refused.
    let mut bounded = open(path)?.take(Source::MAX_BYTES as u64 + 1);
    bounded.read_to_end(&mut bytes).map_err(|error| cannot_read(path, &error))?;
    // Ctrl-C also ends the program that feeds a pipe, which looks like the end of input.
    Failure::if_interrupted()?;
    if bytes.len() > Source::MAX_BYTES {
        let (name, limit) = (name(path), Source::MAX_BYTES >> 20);
        return Err(Failure::new(format!("{name} is larger than the limit of {limit} MiB"))
            .with_hint("`srl batch` takes any number of terms, one a line"));
    }
    Ok(bytes)
}

pub(super) fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    let name = name(path);
    let failure = Failure::new(format!("cannot read {name}: {}", reason(error)));
    if !path.exists() && name.contains(['(', '[', 'λ', '\\']) && Dialect::of(path).is_none() {
        return failure.with_hint("this names a file; `srl run -e EXPR` takes an expression");
    }
    failure
}
