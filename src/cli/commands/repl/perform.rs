//! What each command does.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use super::command::Command;
use super::environment::ReadSource;
use super::keyboard::Typed;
use super::options::Given;
use super::state::Repl;
use super::stepping::Stepping;
use crate::cli::commands::{graph::PictureFormat, trace};
use crate::cli::{Destination, Exit, Failure, Output, report};
use crate::session::words::count;
use crate::session::{Dialect, Expression, Settings};
use crate::text::{escape, quote};
use crate::trace::{EqualNames, View};
use crate::{Notation, Source};

impl Repl {
    pub fn perform(&mut self, entry: Typed) -> Result<Exit, Failure> {
        match entry {
            Typed::Command(command, arguments) => self.command(command, arguments),
            Typed::Input(source, reading) => {
                let is_plea = matches!(source.text().trim(), "help" | "quit" | "exit");
                let input = ReadSource { source, dialect: self.dialect(), reading };
                let exit = self.evaluate_all(input, false)?;
                if is_plea && io::stdin().is_terminal() {
                    report::note("commands start with a colon, as `:help` and `:quit` do", None);
                }
                Ok(exit)
            }
        }
    }

    fn command(&mut self, command: Command, arguments: Source) -> Result<Exit, Failure> {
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
                trace::follow(&self.expression(arguments)?, &self.options.for_trace())
            }
            (Command::Step, _) => self.step(arguments),
            (Command::Back, text) => self.go(-steps(text).ok_or_else(|| command.misused())?),
            (Command::Redexes, text) => {
                if !text.is_empty() || self.stepping.is_none() {
                    self.start(arguments)?;
                }
                self.while_stepping(Stepping::list)
            }
            (Command::Pick, text) => {
                let number = count(text).map_err(|_| command.misused())?;
                self.while_stepping(|it, settings| it.pick(number, settings))
            }
            (Command::Inside, "") => self.while_stepping(Stepping::open),
            (Command::Graph, _) => self.graph(&arguments),
            (Command::Stats, "") if let Some(stats) = &self.stats => say(stats),
            (Command::Stats, "") => Err(Failure::new("nothing has been reduced yet")),
            (Command::Set, "") => say(&self.options.table()),
            (Command::Set, text) => {
                let (option, value) = text.split_once([' ', '=']).unwrap_or((text, ""));
                self.set(self.options.with(option.trim_start_matches('-'), value.trim())?)
            }
            (Command::Defs, names) => self.show_definitions(names),
            (Command::Free, _) => {
                // Bits have no name for a compiled program's errors, which are no variables.
                let names = self.expression(arguments)?.subject.term(Notation::Blc)?.free();
                say(&format!("{{{}}}", Vec::from_iter(names).join(", ")))
            }
            (Command::Help, _) => say(&Command::help()),
            (Command::Quit, "") => {
                self.has_quit = true;
                Ok(Exit::Normal)
            }
            _ => Err(command.misused()),
        }
    }

    /// The expression in `source`, which becomes the last one, or if it is blank the last one.
    fn expression(&mut self, source: Source) -> Result<Expression, Failure> {
        if source.text().trim().is_empty() {
            let none = || {
                Failure::new("there is no expression yet").with_hint("give one after the command")
            };
            let (source, dialect) = self.last.as_ref().ok_or_else(none)?;
            return Ok(self.environment.expression(source, *dialect)?);
        }
        self.environment.recall(&source, self.dialect())?;
        let expression = self.environment.expression(&source, self.dialect())?;
        (self.last, self.stepping) = (Some((source, self.dialect())), None);
        Ok(expression)
    }

    fn reload(&mut self) -> Result<Exit, Failure> {
        let files = self.environment.reload(&self.options.settings())?;
        self.equal_names = EqualNames::default();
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

    fn set(&mut self, options: Given) -> Result<Exit, Failure> {
        let (old, new) = (self.options.settings(), options.settings());
        new.check().map_err(Failure::new)?;
        if (old.prelude, old.warnings) != (new.prelude, new.warnings) {
            self.environment.reload(&new)?;
            self.equal_names = EqualNames::default();
        }
        self.options = options;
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
        self.start(source)?;
        self.go(steps)
    }

    /// Makes ready to step through the expression in `source`, or the last one.
    fn start(&mut self, source: Source) -> Result<(), Failure> {
        let expression = self.expression(source)?;
        self.stepping = Some(Stepping::new(&expression, &self.options.for_trace())?);
        Ok(())
    }

    fn go(&mut self, steps: i64) -> Result<Exit, Failure> {
        self.while_stepping(|it, settings| it.go(steps, settings))
    }

    fn while_stepping(
        &mut self,
        act: impl FnOnce(&mut Stepping, &Settings) -> Result<Exit, Failure>,
    ) -> Result<Exit, Failure> {
        let none = || {
            Failure::new("nothing is being stepped through").with_hint("start with `:step EXPR`")
        };
        act(self.stepping.as_mut().ok_or_else(none)?, &self.options.settings())
    }

    fn graph(&mut self, arguments: &Source) -> Result<Exit, Failure> {
        let text = arguments.text();
        let (text, file) = text
            .rsplit_once(" -o ")
            .map_or((text, None), |(text, name)| (text, Some(path(name.trim()))));
        let nodes = self.options.settings().detail.max_drawn.unwrap_or(View::NODES);
        let picture = if let Some(stepping) =
            self.stepping.as_mut().filter(|_| text.trim().is_empty())
        {
            stepping.now.picture(nodes)
        } else {
            let source = Source::new(arguments.name(), text).starting_at_line(arguments.line(0));
            let expression = self.expression(source)?;
            expression.tracer(&self.options.for_trace().translated())?.picture(nodes)
        };
        let pictures = [picture.ok_or_else(|| {
            Failure::new("FL's own steps have no graph")
                .with_hint("`:set semantics translation`, and start again")
        })?];
        let mut output = Destination { output: file.clone() }.open(&self.environment.files())?;
        PictureFormat::of(file.as_deref())?.write(&pictures, &mut output)?;
        let is_terminal = output.is_terminal();
        output.finish()?;
        if is_terminal {
            report::note("this is DOT, for Graphviz", Some("`:graph -o FILE.svg` saves a picture"));
        }
        Ok(Exit::Normal)
    }

    fn show_definitions(&self, names: &str) -> Result<Exit, Failure> {
        let dialect = self.dialect();
        let scheme = self.environment.session.scheme_names(dialect);
        let (prelude, own): (Vec<_>, Vec<_>) =
            self.environment.definitions(dialect).partition(|it| it.is_from_prelude());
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
