//! Finds the first lexeme of an item that cannot be where it is.

use std::iter::Peekable;

use super::fault::Fault;
use crate::syntax::Syntax;
use crate::syntax::layout::Extent;
use crate::syntax::lexer::{Gap, Kind, Lexeme, Lexer};

pub(super) fn first_fault<'a>(text: &'a str, syntax: Syntax, item: &Extent) -> Option<Fault<'a>> {
    let mut lexemes = Lexer::new(text, item.span.clone(), syntax).peekable();
    let last = *lexemes.peek()?;
    Walk { syntax, lexemes, last, open: Vec::new(), unclosed: item.unclosed }.item().err()
}

struct Walk<'a> {
    syntax: Syntax,
    lexemes: Peekable<Lexer<'a>>,
    last: Lexeme<'a>,
    /// Brackets, and in the conventional notation each `let` that awaits its `in`.
    open: Vec<Lexeme<'a>>,
    unclosed: bool,
}

/// What the lexemes so far amount to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    NeedsExpression,
    Complete,
}

impl<'a> Walk<'a> {
    fn item(&mut self) -> Result<(), Fault<'a>> {
        let is_definition = match self.syntax {
            Syntax::Lambda => self.lexemes.clone().nth(1).is_some_and(|it| it.kind == Kind::Equals),
            _ => self.take(Kind::Let),
        };
        if is_definition {
            self.definition_head()?;
        }
        let mut state = State::NeedsExpression;
        while let Some(next) = self.lexemes.next() {
            let last = std::mem::replace(&mut self.last, next);
            let applies = match self.syntax {
                Syntax::Colon => last.kind == Kind::Close,
                _ => self.syntax == Syntax::Lambda,
            };
            state = if next.kind == Kind::Foreign {
                return Err(Fault::Foreign(next));
            } else if state == State::Complete && self.starts_binding(next) {
                self.take(Kind::Equals);
                State::NeedsExpression
            } else if state == State::NeedsExpression || applies && next.kind.starts_expression() {
                self.start(last, next)?
            } else {
                self.follow(last, next)?
            };
        }
        match (self.open.last(), state) {
            (Some(&open), _) => Err(Fault::Unclosed { open, at_end: true }),
            (None, State::NeedsExpression) => Err(Fault::NoExpression(self.last, None)),
            (None, State::Complete) => Ok(()),
        }
    }

    /// Whether `next` starts a line and, with no `;` before it, another binding of a `let`.
    fn starts_binding(&mut self, next: Lexeme) -> bool {
        (next.kind == Kind::Name && next.gap > Gap::Space)
            && self.open.last().is_some_and(|open| open.kind == Kind::Let)
            && self.lexemes.peek().is_some_and(|it| it.kind == Kind::Equals && it.gap <= Gap::Space)
    }

    /// `next` must start an expression.
    fn start(&mut self, last: Lexeme<'a>, next: Lexeme<'a>) -> Result<State, Fault<'a>> {
        match next.kind {
            Kind::Lambda => self.binder()?,
            Kind::OpenList if self.take(Kind::CloseList) => return Ok(State::Complete),
            Kind::Open | Kind::OpenList => self.open.push(next),
            Kind::Let if self.syntax == Syntax::Lambda => {
                self.open.push(next);
                self.definition_head()?;
            }
            Kind::Let if self.lexemes.peek().is_some_and(|it| it.kind == Kind::Name) => {
                return Err(match next.gap {
                    Gap::None | Gap::Space => Fault::InnerDefinition(next),
                    _ => self.unclosed_or(Fault::NoExpression(last, Some(next))),
                });
            }
            kind if kind.starts_expression() => return Ok(State::Complete),
            _ if last.start == next.start => return Err(Fault::Misplaced(next)),
            _ => return Err(Fault::NoExpression(last, Some(next))),
        }
        Ok(State::NeedsExpression)
    }

    /// `next` comes after a complete expression.
    fn follow(&mut self, last: Lexeme<'a>, next: Lexeme<'a>) -> Result<State, Fault<'a>> {
        let open = self.open.last().copied();
        match (open.map(|open| open.kind), next.kind) {
            (Some(Kind::Open), Kind::Close) => {
                self.open.pop();
                Ok(if self.syntax == Syntax::Srl {
                    State::NeedsExpression
                } else {
                    State::Complete
                })
            }
            (Some(Kind::OpenList), Kind::CloseList) => {
                self.open.pop();
                Ok(State::Complete)
            }
            (Some(Kind::OpenList), Kind::Comma) => Ok(State::NeedsExpression),
            (_, Kind::Colon) if self.syntax == Syntax::Colon => Ok(State::NeedsExpression),
            (Some(Kind::Let), Kind::Semicolon | Kind::In) => {
                if next.kind == Kind::In || self.take(Kind::In) {
                    self.open.pop();
                } else {
                    self.definition_head()?;
                }
                Ok(State::NeedsExpression)
            }
            _ => Err(self.cannot_follow(last, next)),
        }
    }

    fn cannot_follow(&self, last: Lexeme<'a>, next: Lexeme<'a>) -> Fault<'a> {
        match (self.open.last(), next.kind) {
            (Some(&open), Kind::Close | Kind::CloseList | Kind::In) => {
                Fault::Mismatched(open, next)
            }
            (Some(&open), Kind::Semicolon) => Fault::Unclosed { open, at_end: false },
            (_, Kind::Dot) if last.kind == Kind::Integer => Fault::Fraction(next),
            (_, kind) if !kind.starts_expression() => Fault::Misplaced(next),
            (open, _) => {
                let in_list = open.is_some_and(|open| open.kind == Kind::OpenList);
                let fault = if in_list && last.kind != Kind::Symbol && next.kind != Kind::Symbol {
                    Fault::NoComma(last, next)
                } else {
                    Fault::Juxtaposed(last, next)
                };
                if next.gap > Gap::Space { self.unclosed_or(fault) } else { fault }
            }
        }
    }

    /// A line that does not fit is most likely the next item, after a bracket that was left open.
    fn unclosed_or(&self, fault: Fault<'a>) -> Fault<'a> {
        let open = self.open.last().filter(|_| self.unclosed);
        open.map_or(fault, |&open| Fault::Unclosed { open, at_end: false })
    }

    fn binder(&mut self) -> Result<(), Fault<'a>> {
        if !self.take_name() {
            return Err(Fault::NoName(self.last, self.lexemes.next()));
        }
        if self.syntax == Syntax::Lambda {
            let mut ahead = self.lexemes.clone();
            if let Some(dot) =
                ahead.find(|it| it.kind != Kind::Name).filter(|it| it.kind == Kind::Dot)
            {
                (self.lexemes, self.last) = (ahead, dot);
            }
        } else if !self.take(Kind::Dot) {
            return Err(Fault::NoDot(self.last, self.lexemes.next()));
        }
        Ok(())
    }

    fn definition_head(&mut self) -> Result<(), Fault<'a>> {
        if !self.take_name() {
            Err(Fault::NoName(self.last, self.lexemes.next()))
        } else if !self.take(Kind::Equals) {
            Err(Fault::NoEquals(self.last, self.lexemes.next()))
        } else {
            Ok(())
        }
    }

    fn take_name(&mut self) -> bool {
        self.take(Kind::Name) || self.syntax != Syntax::Lambda && self.take(Kind::Let)
    }

    fn take(&mut self, kind: Kind) -> bool {
        self.lexemes.next_if(|next| next.kind == kind).map(|next| self.last = next).is_some()
    }
}
