//! What each command does.

use std::io::Write;
use std::path::PathBuf;

use super::command::Command;
use super::namesakes::Namesakes;
use super::session::Session;
use super::settings::Settings;
use super::stepping::Stepping;
use crate::Source;
use crate::cli::commands::{graph, trace};
use crate::cli::dialect::Dialect;
use crate::cli::exit::{Exit, Failure};
use crate::cli::options::count;
use crate::cli::output::{Destination, Output};
use crate::cli::reader::{Expression, Semantics};
use crate::cli::report::{self, Throttle};
use crate::text::{escape, quote};
use crate::trace::View;

impl Session {
    pub fn obey(&mut self, command: Command, arguments: Source) -> Result<Exit, Failure> {
        match (command, arguments.text().trim()) {
            (Command::Load, name) if !name.is_empty() => {
                let path = path(name);
                // The colon notation has no extension of its own.
                let dialect = match (Dialect::of(&path), self.dialect()) {
                    (Some(Dialect::Srl), current @ Dialect::Colon) | (None, current) => current,
                    (Some(dialect), _) => dialect,
                };
                self.load(&path, dialect)
            }
            (Command::Reload, "") => self.reload(),
            (Command::Trace, _) => {
                let (expression, mut output) =
                    (self.expression(arguments, None)?, Output::stdout());
                let settings = self.settings.for_trace();
                trace::follow(&expression, &settings, &mut output, &mut Throttle::default())
            }
            (Command::Step, _) => self.step(arguments),
            (Command::Back, text) => self.go(-steps(text).ok_or_else(|| command.misused())?),
            (Command::Graph, _) => self.graph(&arguments),
            (Command::Stats, "") => say(self
                .stats
                .as_deref()
                .ok_or_else(|| Failure::new("nothing has been reduced yet"))?),
            (Command::Set, "") => say(&self.settings.table()),
            (Command::Set, text) => {
                let (option, value) = text.split_once([' ', '=']).unwrap_or((text, ""));
                self.set(self.settings.with(option.trim_start_matches('-'), value.trim())?)
            }
            (Command::Defs, names) => self.show_definitions(names),
            (Command::Help, _) => say(&Command::help()),
            (Command::Quit, "") => {
                self.has_quit = true;
                Ok(Exit::Normal)
            }
            _ => Err(command.misused()),
        }
    }

    /// The expression in `source`, which becomes the last one, or if it is blank the last one.
    fn expression(
        &mut self,
        source: Source,
        semantics: Option<Semantics>,
    ) -> Result<Expression, Failure> {
        if source.text().trim().is_empty() {
            let none = || {
                Failure::new("there is no expression yet").with_hint("give one after the command")
            };
            let (source, dialect) = self.last.as_ref().ok_or_else(none)?;
            return Ok(self.workspace.expression(source, *dialect, semantics)?);
        }
        let expression = self.workspace.expression(&source, self.dialect(), semantics)?;
        (self.last, self.stepping) = (Some((source, self.dialect())), None);
        Ok(expression)
    }

    fn reload(&mut self) -> Result<Exit, Failure> {
        let files = self.workspace.reload(self.settings.parsing)?;
        self.namesakes = Namesakes::default();
        if files.is_empty() {
            report::note("no file has been loaded", Some("`:load FILE` reads one"));
        }
        let mut exit = Exit::Normal;
        for file in files {
            if exit != Exit::Interrupted {
                exit = exit.max(self.evaluate_all(file, true)?);
            }
        }
        Ok(exit)
    }

    fn set(&mut self, settings: Settings) -> Result<Exit, Failure> {
        if settings.parsing.no_prelude != self.settings.parsing.no_prelude {
            self.workspace.reload(settings.parsing)?;
            self.namesakes = Namesakes::default();
        }
        self.workspace.use_semantics(
            settings.evaluation.suit(settings.parsing).semantics.unwrap_or_default(),
        );
        self.settings = settings;
        Ok(Exit::Normal)
    }

    fn step(&mut self, arguments: Source) -> Result<Exit, Failure> {
        let text = arguments.text().trim();
        let is_bits = self.dialect() == Dialect::Blc && text.starts_with('0');
        let (source, steps) = match steps(text).filter(|_| !is_bits) {
            Some(steps) if self.stepping.is_some() => return self.go(steps),
            Some(steps) if !text.is_empty() => (Source::new("", ""), steps),
            _ => (arguments, 0),
        };
        let expression = self.expression(source, None)?;
        self.stepping = Some(Stepping::new(expression, &self.settings.for_trace()));
        self.go(steps)
    }

    fn go(&mut self, steps: i64) -> Result<Exit, Failure> {
        let none = || {
            Failure::new("nothing is being stepped through").with_hint("start with `:step EXPR`")
        };
        let limits = self.settings.evaluation.limits.limits();
        self.stepping.as_mut().ok_or_else(none)?.go(steps, &self.settings.for_trace(), limits)
    }

    fn graph(&mut self, arguments: &Source) -> Result<Exit, Failure> {
        let text = arguments.text();
        let (text, file) = text
            .rsplit_once(" -o ")
            .map_or((text, None), |(text, name)| (text, Some(path(name.trim()))));
        let nodes = self.settings.shown.max_drawn.unwrap_or(View::NODES);
        let picture = if let Some(stepping) =
            self.stepping.as_mut().filter(|_| text.trim().is_empty())
        {
            stepping.now.picture(nodes)
        } else {
            let source = Source::new(arguments.name(), text).starting_at_line(arguments.line(0));
            let expression = self.expression(source, Some(Semantics::Translation))?;
            trace::tracer(
                &expression,
                self.settings.evaluation.reduction,
                self.settings.shown.expand,
            )
            .picture(nodes)
        };
        let pictures = [picture.ok_or_else(|| {
            Failure::new("FL's own steps have no graph")
                .with_hint("`:set semantics translation`, and start again")
        })?];
        let mut output = Destination { output: file.clone() }.open(&self.workspace.files())?;
        graph::write(&pictures, None, file.as_deref(), &mut output)?;
        let is_terminal = output.is_terminal();
        output.finish()?;
        if is_terminal {
            report::note("this is DOT, for Graphviz", Some("`:graph -o FILE.svg` saves a picture"));
        }
        Ok(Exit::Normal)
    }

    fn show_definitions(&self, names: &str) -> Result<Exit, Failure> {
        let dialect = self.dialect();
        let scheme = self.workspace.scheme_names(dialect);
        let (prelude, own): (Vec<_>, Vec<_>) =
            self.workspace.definitions(dialect).partition(|it| it.is_from_prelude());
        let mut lines = Vec::new();
        for name in names.split_whitespace() {
            let text = own.iter().chain(&prelude).find(|it| it.name == name).map(|it| it.text);
            let text = text.or(scheme.contains(&name).then_some(name));
            lines
                .push(text.ok_or_else(|| Failure::new(format!("{} is not defined", quote(name))))?);
        }
        if !names.is_empty() {
            return say(&lines.join("\n"));
        }
        lines.extend(own.iter().map(|it| it.text).chain(scheme));
        if lines.is_empty() {
            report::note("you have defined nothing yet", None);
        } else {
            say(&lines.join("\n"))?;
        }
        if !prelude.is_empty() {
            let names: Vec<_> = prelude.iter().map(|it| it.name).collect();
            report::note(&format!("the prelude has {}", names.join(" ")), None);
        }
        Ok(Exit::Normal)
    }
}

/// A number of steps, which may be negative. None at all means one.
fn steps(text: &str) -> Option<i64> {
    let magnitude = |text| count(text).ok().map(|steps| i64::try_from(steps).unwrap_or(i64::MAX));
    match text.strip_prefix('-') {
        _ if text.is_empty() => Some(1),
        Some(back) => magnitude(back).map(|steps| -steps),
        None => magnitude(text),
    }
}

/// A file's name as a shell would take it: perhaps in quotes, with `\ ` for a space, or after `~/`.
fn path(name: &str) -> PathBuf {
    let quoted =
        ['"', '\''].into_iter().find_map(|mark| name.strip_prefix(mark)?.strip_suffix(mark));
    let name = match quoted {
        Some(name) => name.into(),
        None => rustyline::completion::unescape(name, cfg!(unix).then_some('\\')),
    };
    match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(&*name),
    }
}

/// Prints a command's answer, which may hold the user's text.
fn say(text: &str) -> Result<Exit, Failure> {
    let mut output = Output::stdout();
    text.lines().try_for_each(|line| writeln!(output, "{}", escape(line)))?;
    output.finish()?;
    Ok(Exit::Normal)
}
