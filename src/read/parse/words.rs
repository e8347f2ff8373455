//! The words of a text that a grammar has been over: its pairs, and the characters between them.

use std::ops::Range;

use crate::read::Syntax;
use crate::text::letter::{is_in_pure_name, is_letter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum WordKind {
    Name,
    Integer,
    Symbol,
    Lambda,
    Dot,
    Open,
    Close,
    OpenList,
    CloseList,
    Comma,
    Colon,
    Semicolon,
    Equals,
    Let,
    In,
    /// A character that the notation has no use for.
    Foreign,
}

impl WordKind {
    pub fn is_atom(self) -> bool {
        matches!(self, Self::Name | Self::Integer | Self::Symbol)
    }

    pub fn starts_expression(self) -> bool {
        self.is_atom() || matches!(self, Self::Lambda | Self::Open | Self::OpenList | Self::Let)
    }

    #[inline(always)]
    fn of_character(c: char, pure: bool) -> Self {
        match c {
            '(' => Self::Open,
            ')' => Self::Close,
            'λ' | '\\' => Self::Lambda,
            '.' => Self::Dot,
            ';' => Self::Semicolon,
            '=' => Self::Equals,
            _ if is_letter(c) || pure && is_in_pure_name(c) => Self::Name,
            '→' | '↦' if pure => Self::Dot,
            '≡' | '≔' | '≜' | '≝' if pure => Self::Equals,
            _ if pure => Self::Foreign,
            '0'..='9' => Self::Integer,
            '[' => Self::OpenList,
            ']' => Self::CloseList,
            ',' => Self::Comma,
            ':' => Self::Colon,
            '+' | '-' | '*' | '/' | '^' | '~' | '&' | '?' => Self::Symbol,
            _ => Self::Foreign,
        }
    }

    fn of_pair(text: &str, syntax: Syntax) -> Self {
        let (mut chars, pure) = (text.chars(), syntax.is_pure());
        match (chars.next(), chars.as_str()) {
            (Some(only), "") => Self::of_character(only, pure),
            (Some('l'), "et") => Self::Let,
            (Some('i'), "n") if pure && syntax != Syntax::Elsa => Self::In,
            (Some('-'), ">") => Self::Dot,
            (Some(':'), "=") => Self::Equals,
            (Some('-' | '0'..='9'), _) if !pure => Self::Integer,
            _ => Self::Name,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Word<'a> {
    pub kind: WordKind,
    pub text: &'a str,
    pub start: usize,
}

impl Word<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    /// Whether it is in the first column of `text`.
    pub fn starts_line(&self, text: &str) -> bool {
        self.start == 0 || text.as_bytes()[self.start - 1] == b'\n'
    }
}

pub(super) struct Words<'a> {
    text: &'a str,
    at: usize,
    pairs: Vec<Range<u32>>,
    next_pair: usize,
    syntax: Syntax,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str, start: usize, pairs: Vec<Range<u32>>, syntax: Syntax) -> Self {
        Self { text, at: start, pairs, next_pair: 0, syntax }
    }

    /// The source without its comments, as far as these words go.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Where the last word that was taken ends.
    pub fn taken(&self) -> usize {
        self.at
    }

    /// What `look` finds in the words to come, which are then still to come.
    pub fn ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let place = (self.at, self.next_pair);
        let found = look(self);
        (self.at, self.next_pair) = place;
        found
    }

    /// The next word, if it is of this kind.
    #[inline(always)]
    pub fn next_of(&mut self, kind: WordKind) -> Option<Word<'a>> {
        let place = (self.at, self.next_pair);
        self.next().filter(|word| word.kind == kind).or_else(|| {
            (self.at, self.next_pair) = place;
            None
        })
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Word<'a>> {
        while matches!(self.text.as_bytes().get(self.at)?, b' ' | b'\n') {
            self.at += 1;
        }
        let (start, rest) = (self.at, &self.text[self.at..]);
        let (kind, length) = match self.pairs.get(self.next_pair) {
            Some(pair) if pair.start as usize == start => {
                self.next_pair += 1;
                (WordKind::of_pair(&rest[..pair.len()], self.syntax), pair.len())
            }
            // A shortcut has a pair only for the digits of `x12`.
            Some(pair)
                if pair.start as usize == start + 1
                    && matches!(rest.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b'0'..=b'9', ..]) =>
            {
                self.next_pair += 1;
                (WordKind::Name, 1 + pair.len())
            }
            _ => {
                let c = rest.chars().next()?;
                (WordKind::of_character(c, self.syntax.is_pure()), c.len_utf8())
            }
        };
        self.at += length;
        Some(Word { kind, text: &rest[..length], start })
    }
}
