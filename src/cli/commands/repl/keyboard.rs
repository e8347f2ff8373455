//! Gathers lines into entries: a command, or as many lines as it takes to finish an input.

use std::io::{self, IsTerminal};

use super::command::Command;
use super::completion::Helper;
use super::pipe::Pipe;
use super::state::Repl;
use super::terminal::Terminal;
use crate::Source;
use crate::cli::{Failure, interrupt};
use crate::session::{Dialect, Reading};

/// What messages call the input.
const NAME: &str = "<repl>";

/// Up to this many lines, an unfinished input is parsed again after each.
const SHORT: usize = 64;

/// What a terminal or a pipe gives when it is read.
pub(super) enum Event {
    Line(String),
    /// Ctrl-C.
    Cancel,
    End,
}

pub(super) enum Typed {
    /// Its source is the whole line with the command blanked out, so that columns are right.
    Command(Command, Source),
    /// An input whose definitions have been made.
    Input(Source, Reading),
}

pub(super) struct Keyboard {
    device: Device,
    /// How many lines have been taken.
    lines: usize,
    /// A line that turned out to belong to the next entry.
    unread: Option<String>,
}

enum Device {
    Terminal(Box<Terminal>),
    Pipe(Box<Pipe>),
}

impl Keyboard {
    pub fn open() -> Result<Self, Failure> {
        let device = if io::stdin().is_terminal() {
            Device::Terminal(Box::new(Terminal::open()?))
        } else {
            Device::Pipe(Box::new(Pipe::new(NAME)))
        };
        Ok(Self { device, lines: 0, unread: None })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.device, Device::Terminal(_))
    }

    /// The next entry or its fault, or `None` at the end. The outer error ends the session.
    pub fn entry(&mut self, repl: &mut Repl) -> Result<Option<Result<Typed, Failure>>, Failure> {
        loop {
            let number = self.lines + 1;
            let mut line = match self.line(repl, None)? {
                Event::Line(line) => line,
                Event::Cancel => continue,
                Event::End => return Ok(None),
            };
            if line.trim().is_empty() {
                if !self.is_terminal() || !repl.is_stepping() {
                    continue;
                }
                let nothing = Source::new(NAME, "");
                return Ok(Some(Ok(Typed::Command(Command::Step, nothing))));
            }
            if let Some((command, rest)) = Command::parse(&line) {
                let blanked = " ".repeat(line.len() - rest.len()) + rest;
                let source = Source::new(NAME, blanked).starting_at_line(number);
                self.remember(&line);
                return Ok(Some(command.map(|command| Typed::Command(command, source))));
            }
            let entry = self.finish(&mut line, number, repl)?;
            self.remember(&line);
            if entry.is_some() {
                return Ok(entry);
            }
        }
    }

    /// Adds lines to `text` until it is an input or an error. `None` if the user gives up.
    fn finish(
        &mut self,
        text: &mut String,
        first: usize,
        repl: &mut Repl,
    ) -> Result<Option<Result<Typed, Failure>>, Failure> {
        // Where the last line starts, if it could have been meant as an entry of its own.
        let mut last_line = None;
        loop {
            while let Some(line) = self.waiting(repl.dialect(), self.lines + 1 - first)? {
                last_line = None;
                text.extend(["\n", &line]);
            }
            let source = Source::new(NAME, text.as_str()).starting_at_line(first);
            let error = match repl.read(&source) {
                Ok(reading) => return Ok(Some(Ok(Typed::Input(source, reading)))),
                Err(error) => error,
            };
            if !error.is_incomplete() || text.len() > Source::MAX_BYTES {
                if let Some(start) = last_line.filter(|_| error.line() < self.lines) {
                    self.unread(text.split_off(start));
                    text.pop();
                }
                return Ok(Some(Err(error.into())));
            }
            match self.line(repl, Some(error.message()))? {
                Event::Cancel => return Ok(None),
                Event::Line(line) if is_command(&line) => self.unread(line),
                Event::Line(line) if !(self.is_terminal() && line.trim().is_empty()) => {
                    last_line = (!line.starts_with(' ')).then_some(text.len() + 1);
                    text.extend(["\n", &line]);
                    continue;
                }
                Event::Line(_) | Event::End => {}
            }
            return Ok(Some(Err(error.into())));
        }
    }

    /// A piped line that has already arrived, and should be parsed with the `so_far` before it.
    fn waiting(&mut self, dialect: Dialect, so_far: usize) -> Result<Option<String>, Failure> {
        let Device::Pipe(pipe) = &mut self.device else { return Ok(None) };
        let Some(line) = pipe.peek().filter(|line| !is_command(line)) else { return Ok(None) };
        // In these, a term that looks complete may go on over an indented line.
        let is_open_ended = matches!(dialect, Dialect::Lambda | Dialect::Colon | Dialect::Fl);
        // Parsing a long input again after every line would take quadratic time.
        let is_long = so_far > SHORT && !so_far.is_power_of_two();
        if !(is_long || is_open_ended && line.starts_with(' ')) {
            return Ok(None);
        }
        self.lines += 1;
        Ok(if let Event::Line(line) = pipe.read()? { Some(line) } else { None })
    }

    /// `lack` is what is wrong with the unfinished input, if there is one.
    fn line(&mut self, repl: &Repl, lack: Option<&str>) -> Result<Event, Failure> {
        let event = match (self.unread.take(), &mut self.device) {
            (Some(line), _) => Event::Line(line),
            (None, Device::Pipe(pipe)) => pipe.read()?,
            (None, Device::Terminal(terminal)) => {
                let prompt = repl.prompt();
                let prompt =
                    if lack.is_some() { format!("{:>1$}", "| ", prompt.len()) } else { prompt };
                let reminder = match lack {
                    Some(lack) => Some(format!("{lack}; go on, or press Enter to stop")),
                    None => repl.is_stepping().then(|| "Enter takes the marked step".into()),
                };
                let event = terminal.read(&prompt, Helper { names: repl.names(), reminder })?;
                interrupt::clear();
                event
            }
        };
        if let Event::Line(line) = &event {
            self.lines += line.split('\n').count();
        }
        Ok(event)
    }

    fn unread(&mut self, line: String) {
        self.lines -= line.split('\n').count();
        self.unread = Some(line);
    }

    fn remember(&mut self, entry: &str) {
        if let Device::Terminal(terminal) = &mut self.device {
            terminal.remember(entry);
        }
    }
}

/// Whether `line` is a command in full. In the colon notation, `:s` could continue an expression.
fn is_command(line: &str) -> bool {
    line.split(' ')
        .next()
        .is_some_and(|word| word == ":q" || Command::names().any(|name| name == word))
}
