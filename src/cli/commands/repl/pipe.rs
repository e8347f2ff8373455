//! Lines from standard input that is not a terminal.

use std::io::{self, BufRead, BufReader, Stdin};
use std::path::Path;

use super::keyboard::Event;
use crate::Source;
use crate::cli::{Failure, input};
use crate::text::Lines;

/// An unfinished input is parsed again after each read, so reads are as large as they can be.
const BLOCK: usize = 4 << 20;

pub(super) struct Pipe {
    stdin: BufReader<Stdin>,
    lines: Lines,
    next: Option<Source>,
    ended: bool,
}

impl Pipe {
    pub fn new(name: &str) -> Self {
        let stdin = BufReader::with_capacity(BLOCK, io::stdin());
        Self { stdin, lines: Lines::new(name), next: None, ended: false }
    }

    pub fn read(&mut self) -> Result<Event, Failure> {
        while self.peek().is_none() && !self.ended {
            let unreadable = |error| input::cannot_read(Path::new("-"), &error);
            let bytes = self.stdin.fill_buf().map_err(unreadable)?;
            let length = bytes.len();
            self.lines.push(bytes)?;
            self.stdin.consume(length);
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
