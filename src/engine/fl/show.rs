//! The stepper's state in FL's own syntax, with its substitutions carried out.

use std::fmt::Write;
use std::ops::Range;

use super::number;
use super::pieces::{FlLayout, FlPiece};
use super::value::{FlFrame, FlValue};
use crate::read::fl::program::{FlProgram, Precedence};

/// A number with no more digits than this takes the room of one node.
const SHORT: usize = 1000;

/// An expression as text.
#[derive(Clone, Debug)]
pub(crate) struct Shown {
    pub text: String,
    /// The bytes that the next step rewrites, or that are stuck. A value has none.
    pub redex: Option<Range<usize>>,
    /// Whether there was no room for some part, which then shows as `…`.
    pub elided: bool,
}

pub(super) struct FlWriter<'a> {
    pub program: &'a FlProgram,
    /// How many more nodes may be written.
    pub room: usize,
    elided: bool,
}

impl<'a> FlWriter<'a> {
    pub fn new(program: &'a FlProgram, room: usize) -> Self {
        Self { program, room, elided: false }
    }

    /// Writes the redex and then each context around it, as long as there is room.
    pub fn state(mut self, frames: &'a [FlFrame], mut values: &'a [FlValue]) -> Shown {
        if frames.is_empty() {
            let text = self.write(&[FlPiece::Value(&values[0], Precedence::Open)]);
            return Shown { text, redex: None, elided: self.elided };
        }
        let (mut before, mut redex, mut after) = (Vec::new(), None, String::new());
        let mut inner = Precedence::Atom;
        for frame in frames.iter().rev() {
            if self.room == 0 && redex.is_some() {
                before.push("… ".to_owned());
                after.push_str(" …");
                self.elided = true;
                break;
            }
            self.room = self.room.saturating_sub(1);
            let known;
            (values, known) = values.split_at(frame.base);
            let (own, pieces) = self.node(frame.node, &frame.substitution, Some(known));
            let hole = pieces.iter().enumerate().find_map(|(at, piece)| match piece {
                FlPiece::Hole(least) => Some((at, inner < *least)),
                _ => None,
            });
            if let Some((at, bracketed)) = hole {
                let (open, close) = if bracketed { ("(", ")") } else { ("", "") };
                before.push(self.write(&pieces[..at]) + open);
                after.push_str(close);
                after.push_str(&self.write(&pieces[at + 1..]));
            } else {
                redex = Some(self.write(&pieces));
            }
            inner = own;
        }
        let (before, redex): (String, _) =
            (before.into_iter().rev().collect(), redex.unwrap_or_default());
        let range = before.len()..before.len() + redex.len();
        Shown { text: before + &redex + &after, redex: Some(range), elided: self.elided }
    }

    fn write(&mut self, pieces: &[FlPiece<'a>]) -> String {
        let mut text = String::new();
        let mut todo: Vec<FlPiece> = pieces.iter().rev().copied().collect();
        while let Some(piece) = todo.pop() {
            let mut open = |least, (own, parts): FlLayout<'a>, room: &mut usize| {
                *room -= 1;
                if own < least {
                    text.push('(');
                    todo.push(FlPiece::Text(")"));
                }
                todo.extend(parts.into_iter().rev());
            };
            match piece {
                FlPiece::Text(word) => text.push_str(word),
                FlPiece::Small(n) => _ = write!(text, "{n}"),
                FlPiece::Index(n) => _ = write!(text, "#{n} "),
                FlPiece::Number(n) if number::size(n) <= SHORT => _ = write!(text, "{n}"),
                FlPiece::Number(n) if number::size(n) <= self.room => {
                    self.room -= number::size(n);
                    _ = write!(text, "{n}");
                }
                FlPiece::Expression(id, substitution, least) if self.room > 0 => {
                    open(least, self.node(id, substitution, None), &mut self.room);
                }
                FlPiece::Value(value, least) if self.room > 0 => {
                    open(least, self.value(value), &mut self.room);
                }
                _ => self.elide(&mut text),
            }
        }
        text
    }

    fn elide(&mut self, text: &mut String) {
        self.elided = true;
        if text.ends_with("…, ") {
            text.truncate(text.len() - ", ".len());
        } else {
            text.push('…');
        }
    }
}
