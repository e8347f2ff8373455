//! Files, standard input and `-e`.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::failure::{Failure, reason};
use super::options::{Parsing, settings};
use super::program_input::ProgramInput;
use super::{Throttle, report};
use crate::machine::streams::packed;
use crate::read::derivation;
use crate::session::{Dialect, Expression, Session, Settings};
use crate::text::clip;
use crate::{Source, Syntax, Term};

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
        self.read_with(None)
    }

    /// Reads the one program of `--io`, and gives its input. That starts with what follows the
    /// program in a binary file.
    pub fn program(&self) -> Result<(Expression, ProgramInput), Failure> {
        let mut input = ProgramInput::default();
        let expressions = self.read_with(Some(&mut input))?;
        Ok((only("the input", expressions)?, input))
    }

    fn read_with(&self, mut data: Option<&mut ProgramInput>) -> Result<Vec<Expression>, Failure> {
        if self.files.is_empty() && self.expression.is_empty() && io::stdin().is_terminal() {
            return Err(Failure::new("there is nothing to read")
                .with_hint("name a file, or give an expression with -e"));
        }
        let mut session = Session::new(&settings(&[&self.parsing]));
        let (mut expressions, mut throttle) = (Vec::new(), Throttle::default());
        let mut read = |source: Source, dialect| -> Result<Vec<Expression>, Failure> {
            let reading = session.read(&source, dialect)?;
            reading.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
            Ok(reading.expressions)
        };
        let mut dialect = self.parsing.syntax().unwrap_or_default();
        let mut is_unlabelled = self.parsing.syntax().is_none();
        for path in self.paths() {
            dialect = self.parsing.dialect(&path);
            is_unlabelled = self.parsing.syntax().or_else(|| Dialect::of(&path)).is_none();
            if let (Some(data), Dialect::Blc | Dialect::Blc8) = (&mut data, dialect) {
                expressions.push(data.take_program(&path, dialect)?);
            } else {
                let source;
                (source, dialect) = ProgramFile::read(&path, dialect)?.source()?;
                expressions.extend(read(source.unlabelled(is_unlabelled), dialect)?);
            }
        }
        for text in &self.expression {
            expressions.extend(read(Source::new("-e", text).unlabelled(is_unlabelled), dialect)?);
        }
        if expressions.is_empty() && data.is_none() {
            report::note("the input has no expression", Some("add one, or give one with -e"));
        }
        Ok(expressions)
    }
}

/// The one expression that `name` must have.
pub(super) fn only(name: &str, expressions: Vec<Expression>) -> Result<Expression, Failure> {
    <[_; 1]>::try_from(expressions).map(|[only]| only).map_err(|all| {
        Failure::new(format!("{name} has {} expressions, where one is needed", all.len()))
    })
}

/// A file that holds a program, as text or packed.
pub(super) struct ProgramFile {
    pub name: String,
    pub bytes: Vec<u8>,
    pub dialect: Dialect,
    /// Whether it is named like a file of derivations.
    may_derive: bool,
}

impl ProgramFile {
    pub fn read(path: &Path, dialect: Dialect) -> Result<Self, Failure> {
        Self::of(path, bytes(path)?, dialect)
    }

    pub fn of(path: &Path, bytes: Vec<u8>, mut dialect: Dialect) -> Result<Self, Failure> {
        let name = name(path);
        // Tromp's packed programs end in `.Blc`, and no closed term packs to a first `0` or `1`.
        let is_text = |it: Source| it.text().trim_start().starts_with(['0', '1', '#', '-']);
        if dialect == Dialect::Blc && !Source::decode(&name, &bytes).is_ok_and(is_text) {
            let is_closed = |(term, _): (Term, _)| term.bits().is_some();
            if path.extension().is_some_and(|it| it == "Blc") {
                dialect = Dialect::Blc8;
            } else if !is_text(Source::byte_for_byte(&name, &bytes))
                && !bytes.trim_ascii().is_empty()
                && Term::first_in_blc(&name, &packed::unpack(&bytes)).is_ok_and(is_closed)
            {
                let message = "these are not the characters `0` and `1`";
                let error = Source::new(&name, "").error(0..0, message).suggesting("blc8");
                return Err(error.with_hint("the bits may be packed eight to a byte").into());
            }
        }
        Ok(Self { name, bytes, dialect, may_derive: has_extension(path, "lc") })
    }

    /// Its text, and the dialect of that. Of a file of derivations, a program takes the
    /// definitions.
    pub fn source(self) -> Result<(Source, Dialect), Failure> {
        if self.dialect != Dialect::Blc8 {
            let source = Source::decode(&self.name, &self.bytes)?;
            let reads = |source: Source, dialect| {
                Session::new(&Settings::default()).read(&source, dialect).is_ok()
            };
            // Without a block it may be a program, and is taken for one if it can be.
            let only_defines = || {
                !reads(source.clone(), self.dialect)
                    && reads(source.clone().of_derivations(), Dialect::Lambda)
            };
            if !(self.may_derive && (derivation::has_block(&source) || only_defines())) {
                return Ok((source, self.dialect));
            }
            let dialect = match derivation::declared(&source) {
                Some(Syntax::Srl) => Dialect::Srl,
                Some(Syntax::Colon) => Dialect::Colon,
                Some(Syntax::Compact) => Dialect::Compact,
                _ => Dialect::Lambda,
            };
            return Ok((source.of_derivations(), dialect));
        }
        let bits = packed::unpack(&self.bytes);
        let (_, end) = Term::first_in_blc(&self.name, &bits)?;
        if end.div_ceil(8) < self.bytes.len() {
            let message = format!(
                "{}: the term ends in byte {}, and the rest is not read",
                self.name,
                end.div_ceil(8)
            );
            report::note(&message, Some("with --io, the rest is the program's input"));
        }
        Ok((Source::new(&self.name, String::from_utf8_lossy(&bits[..end])), self.dialect))
    }
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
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
