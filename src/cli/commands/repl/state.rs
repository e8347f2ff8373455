//! What a session remembers, and how it reduces an input.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use super::environment::{Environment, ReadSource};
use super::last_result::LastResult;
use super::options::{Given, STATS};
use super::stepping::Stepping;
use crate::cli::ending::note_if_strong;
use crate::cli::{Exit, Failure, Output, Throttle, interrupt, progress, report, stats};
use crate::session::words::Choice;
use crate::session::{Dialect, Expression, Reading};
use crate::term::Builtin;
use crate::trace::EqualNames;
use crate::{Diagnostic, Source};

/// The most definitions that a result is said to equal.
const MOST_NAMES: usize = 5;

pub(super) struct Repl {
    pub options: Given,
    pub environment: Environment,
    pub equal_names: EqualNames,
    /// The source that ends in the last expression. It is read again when that is asked for.
    pub last: Option<(Source, Dialect)>,
    /// What the last reduction cost.
    pub stats: Option<String>,
    pub stepping: Option<Stepping>,
    pub has_quit: bool,
}

impl Repl {
    pub fn new(options: Given) -> Self {
        Self {
            environment: Environment::new(&options.settings()),
            options,
            equal_names: EqualNames::default(),
            last: None,
            stats: None,
            stepping: None,
            has_quit: false,
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.options.settings().syntax.unwrap_or_default()
    }

    pub fn prompt(&self) -> String {
        format!("{}> ", self.dialect().word())
    }

    /// Whether a reduction is being stepped through, and has a step left.
    pub fn is_stepping(&self) -> bool {
        self.stepping.as_ref().is_some_and(|it| it.next.rule().is_some())
    }

    /// The names to complete.
    pub fn names(&self) -> Vec<String> {
        let dialect = self.dialect();
        let defined = self.environment.definitions(dialect).map(|definition| definition.name);
        let predicates = Builtin::PREDICATES.map(Builtin::text);
        let built_in: &[&str] = match dialect {
            Dialect::Srl | Dialect::Colon => &predicates,
            _ => &[],
        };
        let names = defined
            .chain(self.environment.session.scheme_names(dialect))
            .chain(built_in.iter().copied());
        names.map(String::from).collect()
    }

    pub fn read(&mut self, source: &Source) -> Result<Reading, Diagnostic> {
        let is_unlabelled = self.options.value("syntax").is_none();
        self.environment.read(&source.clone().unlabelled(is_unlabelled), self.dialect())
    }

    /// Reads a file, and goes on in its dialect.
    pub fn load(&mut self, path: &Path, dialect: Dialect) -> Result<Exit, Failure> {
        if path == "-" {
            return Err(Failure::new("standard input is the session itself, and cannot be loaded"));
        }
        let loaded = self.environment.load(path, dialect)?;
        if loaded.dialect != self.dialect() {
            self.options = self.options.with("syntax", loaded.dialect.word())?;
        }
        self.evaluate_all(loaded, true)
    }

    /// Shows the warnings and the results. A message gives the place only of what is `in_file`.
    pub fn evaluate_all(&mut self, loaded: ReadSource, in_file: bool) -> Result<Exit, Failure> {
        let ReadSource { source, dialect, reading } = loaded;
        let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
        reading.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
        if !reading.expressions.is_empty() {
            (self.last, self.stepping) = (Some((source, dialect)), None);
        }
        for expression in &reading.expressions {
            exit = exit.max(self.evaluate(expression, in_file, &mut throttle)?);
            if exit == Exit::Interrupted {
                break;
            }
        }
        Ok(exit)
    }

    fn evaluate(
        &mut self,
        expression: &Expression,
        in_file: bool,
        throttle: &mut Throttle,
    ) -> Result<Exit, Failure> {
        let dialect = expression.dialect;
        let (mut engine, start) = (expression.engine(&self.options.settings()), Instant::now());
        let wants_term = engine.plan.wants_term();
        let outcome = engine.evaluate(&expression.subject, progress::watch());
        let stats = self.stats.insert(stats::summary(&outcome.cost, start.elapsed()));
        if let Some(result) = &outcome.result {
            let mut output = Output::stdout();
            let written = write!(Interruptible(&mut output), "{result}");
            writeln!(output)?;
            output.finish()?;
            if interrupt::pressed() {
                report::error("interrupted", None);
                return Ok(Exit::Interrupted);
            }
            written?;
        }
        outcome.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
        let place = in_file.then_some(&expression.place);
        let exit = throttle.ending(&outcome.ending, place, &outcome.limits);
        note_if_strong(expression, &self.options.settings());
        let is_term = wants_term && outcome.result.is_some();
        let result = match (&outcome.result, dialect) {
            (None, _) | (_, Dialect::Fl) => None,
            (Some(value), Dialect::Scheme) => {
                Some(if is_term { LastResult::Lost } else { LastResult::datum(value.to_string()) })
            }
            (Some(_), _) => Some(LastResult::term(&engine)),
        };
        if result.is_some() {
            self.environment.last_result = result;
        }
        if is_term && let Some(term) = engine.term(EqualNames::NODES) {
            let mut names = self.equal_names.of(&term, self.environment.definitions(dialect));
            if names.len() > MOST_NAMES {
                names.splice(MOST_NAMES.., ["…"]);
            }
            if !names.is_empty() {
                report::line(&format!("  = {}", names.join(", ")));
            }
        }
        if self.options.value(STATS.name).is_some() {
            report::line(stats);
        }
        Ok(exit)
    }
}

/// Lets Ctrl-C end a result that would take long to print.
struct Interruptible<W>(W);

impl<W: Write> Write for Interruptible<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if interrupt::pressed() {
            Err(io::Error::other("interrupted"))
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
