//! What the line editor offers while the user types.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Result};

use super::command::Command;
use super::options::Given;

#[derive(Default)]
pub(super) struct Helper {
    /// The names that mean something in an expression.
    pub names: Vec<String>,
    /// Shown on an empty line.
    pub reminder: Option<String>,
}

impl Helper {
    /// The start of the word that `line` ends in, and all that could stand there.
    fn choices(&self, line: &str) -> (usize, Vec<String>) {
        let start_after = |is_end: fn(char) -> bool| line.trim_end_matches(|c| !is_end(c)).len();
        match Command::parse(line) {
            _ if line.trim_start() == ":" => {
                (line.len() - 1, Command::names().map(String::from).collect())
            }
            Some((_, "")) => {
                (start_after(|c| c == ' '), Command::names().map(String::from).collect())
            }
            Some((Ok(Command::Set), rest)) => {
                let start = start_after(|c| c == ' ');
                let option = rest.trim_start().split_once(' ').map(|(option, _)| option);
                (start, option.map_or_else(Given::names, Given::words))
            }
            _ => {
                let start = start_after(|c| " \n()[],;:.=\\λ".contains(c));
                (start, self.names.clone())
            }
        }
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        if matches!(Command::parse(before), Some((Ok(Command::Load), rest)) if !rest.is_empty()) {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let (start, mut choices) = self.choices(before);
        choices.retain(|choice| choice.starts_with(&before[start..]));
        choices.sort_unstable();
        choices.dedup();
        let pairs = choices.into_iter().map(|it| Pair { display: it.clone(), replacement: it });
        Ok((start, pairs.collect()))
    }
}

/// A hint that is only to be read: no key completes the line with it.
pub(super) struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Reminder;

    fn hint(&self, line: &str, _: usize, _: &Context<'_>) -> Option<Reminder> {
        self.reminder.clone().filter(|_| line.is_empty()).map(Reminder)
    }
}

impl Highlighter for Helper {
    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        let dim = anstyle::Style::new().dimmed();
        if anstream::AutoStream::choice(&std::io::stderr()) == anstream::ColorChoice::Never {
            return hint.into();
        }
        format!("{dim}{hint}{dim:#}").into()
    }
}

impl Validator for Helper {}

impl rustyline::Helper for Helper {}
