//! What `check` and `mark` share: their options, and the way through many files.

use std::path::{Path, PathBuf};
use std::sync::mpsc::RecvTimeoutError;

use serde::Serialize;

use super::options::choice;
use super::table::{TICK, no_thread};
use super::{Exit, Failure, Throttle, input};
use crate::batch::{relay, threads};
use crate::course::Derivations;
use crate::engine::Ending;
use crate::session::Prelude;
use crate::session::words::{count, lifted};
use crate::text::escape;
use crate::{Diagnostic, Limits, Program, Syntax};

#[derive(clap::Args)]
pub(super) struct Homework {
    /// The notation of the terms [default: srl for a .srl file, otherwise lambda]
    #[arg(long)]
    syntax: Option<SyntaxArg>,
    /// The definitions to start with [default: none]
    #[arg(long, value_name = "NAME", value_parser = choice::<Prelude>())]
    prelude: Option<Prelude>,
    /// Definitions for every file, whose own replace them
    #[arg(short, long, value_name = "FILE")]
    load: Vec<PathBuf>,
    /// Do not warn about input that is valid but probably not meant
    #[arg(long)]
    no_warnings: bool,
    /// The most small steps, or as much work, for one search [default: 10000000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true, help_heading = LIMITS)]
    max_steps: Option<u64>,
    /// The most nodes in a term [default: 4000000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true, help_heading = LIMITS)]
    max_nodes: Option<u64>,
}

pub(super) const LIMITS: &str = "Limits (0 lifts a limit)";

#[derive(clap::ValueEnum, Clone, Copy)]
enum SyntaxArg {
    /// \f x -> f (f x)
    Lambda,
    /// λfx.f(fx), where each letter is a variable
    Compact,
    /// λf.λx.(f)(f)x, with the paper's axioms as steps
    Srl,
    /// λf.λx.f : f : x, with the paper's axioms as steps
    Colon,
}

impl Homework {
    pub fn limits(&self) -> Limits {
        let nodes = self.max_nodes.map(|nodes| usize::try_from(nodes).unwrap_or(usize::MAX));
        Limits {
            steps: self.max_steps.or(Derivations::LIMITS.steps).and_then(lifted),
            nodes: nodes.or(Derivations::LIMITS.nodes).and_then(lifted),
            time: None,
        }
    }

    /// The prelude and the loaded files, or else the exit code for their errors.
    pub fn program(&self) -> Result<Result<Program, Exit>, Failure> {
        let mut program = match self.prelude {
            Some(Prelude::Standard) => Program::new(),
            Some(Prelude::Church) => Program::new().with_church_prelude(),
            _ => Program::without_prelude(),
        };
        for path in &self.load {
            let source = input::source(path)?;
            let source =
                if input::has_extension(path, "lc") { source.of_derivations() } else { source };
            let (reading, errors) = program.read_on(&source, self.syntax(path));
            if let Some(exit) = self.tell(&errors, &reading.warnings) {
                return Ok(Err(exit));
            }
        }
        Ok(Ok(program))
    }

    pub fn syntax(&self, path: &Path) -> Syntax {
        match self.syntax {
            Some(SyntaxArg::Srl) => Syntax::Srl,
            Some(SyntaxArg::Colon) => Syntax::Colon,
            Some(SyntaxArg::Compact) => Syntax::Compact,
            None if input::has_extension(path, "srl") => Syntax::Srl,
            _ => Syntax::Lambda,
        }
    }

    /// Shows the errors of a file and gives their exit code, or else shows its warnings.
    pub fn tell(&self, errors: &[Diagnostic], warnings: &[Diagnostic]) -> Option<Exit> {
        let (mut throttle, warns) = (Throttle::default(), errors.is_empty() && !self.no_warnings);
        for diagnostic in if warns { warnings } else { errors } {
            throttle.diagnostic(diagnostic);
        }
        errors.first().map(|error| Ending::from(error.clone()).status().into())
    }
}

/// Does `work` on each file, on all cores, and gives `take` the results in order.
pub(super) fn each_file<R: Send>(
    files: &[PathBuf],
    work: impl Fn(&Path) -> R + Sync,
    mut take: impl FnMut(&Path, R) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let threads = threads(None).min(files.len());
    let taken = relay(
        threads,
        1,
        files.iter(),
        |path, to| _ = to.send((path, work(path))),
        |mut results| {
            loop {
                let result = results.take(TICK);
                // What Ctrl-C has cut short is no verdict.
                Failure::if_interrupted()?;
                match result {
                    Ok((path, result)) => take(path, result)?,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
            }
        },
    );
    taken.map_err(|error| no_thread(&error))?
}

/// A file's name at the start of a row. With `./` before it, no spreadsheet takes it for a formula.
pub(super) fn cell(path: &Path) -> String {
    let name = escape(&input::name(path));
    if name.starts_with(['=', '+', '-', '@', '"', ' ']) { format!("./{name}") } else { name }
}

/// A reason under `--json`.
#[derive(Serialize)]
pub(super) struct ReasonRecord<'a> {
    line: usize,
    column: usize,
    message: &'a str,
    hints: &'a [String],
}

impl<'a> From<&'a Diagnostic> for ReasonRecord<'a> {
    fn from(it: &'a Diagnostic) -> Self {
        Self { line: it.line(), column: it.column(), message: it.message(), hints: it.hints() }
    }
}
