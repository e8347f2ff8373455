//! The words and signs of a text, for the jobs that must work on text that a grammar rejects.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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

impl Kind {
    pub fn is_atom(self) -> bool {
        matches!(self, Self::Name | Self::Integer | Self::Symbol)
    }

    pub fn starts_expression(self) -> bool {
        self.is_atom() || matches!(self, Self::Lambda | Self::Open | Self::OpenList | Self::Let)
    }
}

/// What comes between a lexeme and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    IndentedLine,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    pub gap: Gap,
}

impl Lexeme<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end()
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// The conventional notation has its own names and comments, and no constants.
    pure: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, span: Range<usize>, syntax: Syntax) -> Self {
        Self { text: &text[..span.end], at: span.start, pure: syntax == Syntax::Lambda }
    }

    fn skip_gap(&mut self) -> Gap {
        let mut gap = Gap::None;
        loop {
            let rest = &self.text[self.at..];
            let comment = || rest.find('\n').unwrap_or(rest.len());
            let (length, after) = match rest.as_bytes() {
                [b'\n', ..] => (1, Gap::Line),
                [b' ', ..] => (1, gap.clamp(Gap::Space, Gap::IndentedLine)),
                [b'#', ..] if !self.pure => (comment(), gap),
                [b'#', b'!', ..] if self.at == 0 => (comment(), gap),
                [b'-', b'-', ..] if self.pure => (comment(), gap),
                _ => return gap,
            };
            self.at += length;
            gap = after;
        }
    }

    fn is_in_name(&self, c: char) -> bool {
        match c {
            '_' | '\'' => self.pure,
            _ if c.is_ascii() => c.is_ascii_alphanumeric(),
            _ => c != 'λ' && (c.is_alphanumeric() || is_combining_mark(c)),
        }
    }

    fn sign(&self, c: char) -> Kind {
        match c {
            'λ' | '\\' => Kind::Lambda,
            '.' => Kind::Dot,
            '(' => Kind::Open,
            ')' => Kind::Close,
            ';' => Kind::Semicolon,
            '=' => Kind::Equals,
            _ if self.pure => Kind::Foreign,
            '[' => Kind::OpenList,
            ']' => Kind::CloseList,
            ',' => Kind::Comma,
            ':' => Kind::Colon,
            '+' | '-' | '*' | '/' | '^' | '~' | '&' | '?' => Kind::Symbol,
            _ => Kind::Foreign,
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        let gap = self.skip_gap();
        let (start, rest) = (self.at, &self.text[self.at..]);
        let first = rest.chars().next()?;
        let unsigned = rest.strip_prefix('-').unwrap_or(rest);
        let (kind, length) = if self.is_in_name(first) && (self.pure || first.is_alphabetic()) {
            let length = rest.find(|c| !self.is_in_name(c)).unwrap_or(rest.len());
            match &rest[..length] {
                "let" => (Kind::Let, length),
                "in" if self.pure => (Kind::In, length),
                _ => (Kind::Name, length),
            }
        } else if !self.pure && unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
            (Kind::Integer, rest.len() - after.len())
        } else {
            (self.sign(first), first.len_utf8())
        };
        self.at += length;
        Some(Lexeme { kind, text: &rest[..length], start, gap })
    }
}
