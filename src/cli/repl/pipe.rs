//! Lines from standard input that is not a terminal.

use std::io::{self, BufRead};
use std::path::Path;

use super::keyboard::Event;
use crate::Source;
use crate::cli::exit::Failure;
use crate::cli::input;
use crate::syntax::Lines;

pub(super) struct Pipe {
    lines: Lines,
    next: Option<Source>,
    ended: bool,
}

impl Pipe {
    pub fn new(name: &str) -> Self {
        Self { lines: Lines::new(name), next: None, ended: false }
    }

    pub fn read(&mut self) -> Result<Event, Failure> {
        while self.peek().is_none() && !self.ended {
            let mut stdin = io::stdin().lock();
            let bytes =
                stdin.fill_buf().map_err(|error| input::cannot_read(Path::new("-"), &error))?;
            let length = bytes.len();
            self.lines.push(bytes)?;
            stdin.consume(length);
            self.ended = length == 0;
        }
        Ok(self.next.take().map_or(Event::End, |line| Event::Line(line.text().into())))
    }

    /// The next line, if it has already arrived.
    pub fn peek(&mut self) -> Option<&str> {
        self.next = self.next.take().or_else(|| self.lines.next_line());
        self.next.as_ref().map(Source::text)
    }
}
