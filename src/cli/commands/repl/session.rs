//! What a session remembers, and how it reduces an input.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use clap::ValueEnum;

use super::keyboard::Entry;
use super::namesakes::Namesakes;
use super::settings::Settings;
use super::stepping::Stepping;
use super::workspace::{Loaded, Workspace};
use crate::cli::dialect::Dialect;
use crate::cli::exit::{Exit, Failure};
use crate::cli::outcome::Text;
use crate::cli::output::Output;
use crate::cli::reader::{Expression, Reading};
use crate::cli::report::{self, Throttle};
use crate::cli::{interrupt, progress};
use crate::term::Builtin;
use crate::trace::Next;
use crate::{Diagnostic, Source};

/// The most definitions that a result is said to equal.
const NAMESAKES: usize = 5;

pub(super) struct Session {
    pub settings: Settings,
    pub workspace: Workspace,
    pub namesakes: Namesakes,
    /// The source that ends in the last expression. It is read again when that is asked for.
    pub last: Option<(Source, Dialect)>,
    /// What the last reduction cost.
    pub stats: Option<String>,
    pub stepping: Option<Stepping>,
    pub has_quit: bool,
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        Self {
            workspace: Workspace::new(settings.evaluation.suit(settings.parsing)),
            settings,
            namesakes: Namesakes::default(),
            last: None,
            stats: None,
            stepping: None,
            has_quit: false,
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.settings.parsing.syntax.unwrap_or_default()
    }

    pub fn prompt(&self) -> String {
        format!("{}> ", word(self.dialect()))
    }

    /// Whether a reduction is being stepped through, and has a step left.
    pub fn is_stepping(&self) -> bool {
        self.stepping.as_ref().is_some_and(|it| matches!(it.next, Next::Step(_)))
    }

    /// The names to complete.
    pub fn names(&self) -> Vec<String> {
        let dialect = self.dialect();
        let defined = self.workspace.definitions(dialect).map(|definition| definition.name);
        let predicates = Builtin::PREDICATES.map(Builtin::text);
        let built_in: &[&str] = match dialect {
            Dialect::Srl | Dialect::Colon => &predicates,
            _ => &[],
        };
        let names =
            defined.chain(self.workspace.scheme_names(dialect)).chain(built_in.iter().copied());
        names.map(String::from).collect()
    }

    pub fn read(&mut self, source: &Source) -> Result<Reading, Diagnostic> {
        self.workspace.read(source, self.dialect())
    }

    pub fn perform(&mut self, entry: Entry) -> Result<Exit, Failure> {
        match entry {
            Entry::Command(command, arguments) => self.obey(command, arguments),
            Entry::Input(source, reading) => {
                let is_plea = matches!(source.text().trim(), "help" | "quit" | "exit");
                let exit =
                    self.evaluate_all(Loaded { source, dialect: self.dialect(), reading }, false)?;
                if is_plea && io::stdin().is_terminal() {
                    report::note("commands start with a colon, as `:help` and `:quit` do", None);
                }
                Ok(exit)
            }
        }
    }

    /// Reads a file, and goes on in its dialect.
    pub fn load(&mut self, path: &Path, dialect: Dialect) -> Result<Exit, Failure> {
        if path == "-" {
            return Err(Failure::new("standard input is the session itself, and cannot be loaded"));
        }
        let loaded = self.workspace.load(path, dialect)?;
        if dialect != self.dialect() {
            self.settings = self.settings.with("syntax", &word(dialect))?;
        }
        self.evaluate_all(loaded, true)
    }

    /// Shows the warnings and the results. A message gives the place only of what is `in_file`.
    pub fn evaluate_all(&mut self, loaded: Loaded, in_file: bool) -> Result<Exit, Failure> {
        let Loaded { source, dialect, reading } = loaded;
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
        let mut evaluator = self.settings.evaluation.evaluator(dialect, dialect.notation());
        let (subject, limits) = (expression.subject(evaluator.style.notation), evaluator.limits);
        let start = Instant::now();
        let outcome = evaluator.evaluate(subject, progress::watch());
        let stats = self.stats.insert(outcome.cost.summary(start.elapsed()));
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
        if let Some(problem) = &outcome.problem {
            problem.report(in_file.then_some(&expression.place), &limits, throttle);
        }
        let (exit, is_term) =
            (outcome.status().exit(), matches!(outcome.result, Some(Text::Term(_))));
        drop(outcome);
        if let Some(machine) = evaluator.machine.as_ref().filter(|_| is_term) {
            let names = self.namesakes.of(machine, self.workspace.definitions(dialect));
            if !names.is_empty() {
                let more = if names.len() > NAMESAKES { ", …" } else { "" };
                report::line(&format!(
                    "  = {}{more}",
                    names[..names.len().min(NAMESAKES)].join(", ")
                ));
            }
        }
        if self.settings.stats {
            report::line(stats);
        }
        Ok(exit)
    }
}

/// What `--syntax` calls it.
fn word(dialect: Dialect) -> String {
    dialect.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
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
