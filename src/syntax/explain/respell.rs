//! Reads a short text as other languages would, and spells it in SRL.

use std::iter::Peekable;
use std::ops::Range;

use crate::syntax::Syntax;
use crate::syntax::lexer::{Gap, Kind, Lexeme, Lexer};

/// The longest text worth showing again. It also bounds the recursion.
const MAX_BYTES: usize = 120;

/// The SRL for the item in `span`, or failing that for its line that holds `at`.
pub(super) fn around(text: &str, span: &Range<usize>, at: usize) -> Option<String> {
    let start = text[span.start..at].rfind('\n').map_or(span.start, |end| span.start + end + 1);
    let end = text[at..span.end].find('\n').map_or(span.end, |end| at + end);
    [span.clone(), start..end].into_iter().filter(|span| span.len() <= MAX_BYTES).find_map(|span| {
        let lexemes = Lexer::new(text, span, Syntax::Srl);
        let original: String = lexemes.clone().map(|lexeme| lexeme.text).collect();
        let spelling = Loose(lexemes.peekable()).item()?;
        // A respelling that only drops brackets, such as `f` for `(f)`, hides a missing operand.
        let compact = spelling.replace(' ', "");
        let hides = !spelling.contains('(') && compact == original.replace(['(', ')'], "");
        (compact != original && !hides).then_some(spelling)
    })
}

struct Loose<'a>(Peekable<Lexer<'a>>);

impl<'a> Loose<'a> {
    fn item(&mut self) -> Option<String> {
        let is_definition = self.0.clone().any(|lexeme| lexeme.kind == Kind::Equals);
        let spelling = if is_definition {
            self.take(Kind::Let);
            let name = self.take(Kind::Name)?.text;
            let binders = self.binders();
            self.take(Kind::Equals)?;
            format!("let {name} = {binders}{}", self.expression()?)
        } else {
            self.expression()?
        };
        self.0.next().is_none().then_some(spelling)
    }

    fn expression(&mut self) -> Option<String> {
        let mut left = self.product()?;
        loop {
            if let Some(sign) = self.0.next_if(|it| matches!(it.text, "+" | "-")) {
                left = format!("(({}){left}){}", sign.text, self.product()?);
            } else if let Some(negative) = self.0.next_if(is_subtraction) {
                left = format!("((-){left}){}", &negative.text[1..]);
            } else if self.take(Kind::Colon).is_some() {
                return Some(format!("({left}){}", self.expression()?));
            } else {
                return Some(left);
            }
        }
    }

    fn product(&mut self) -> Option<String> {
        let mut left = self.juxtaposition()?;
        while let Some(sign) = self.0.next_if(|it| matches!(it.text, "*" | "/")) {
            left = format!("(({}){left}){}", sign.text, self.juxtaposition()?);
        }
        Some(left)
    }

    /// `f x y`, or `f(x, y)`.
    fn juxtaposition(&mut self) -> Option<String> {
        let mut left = self.one()?;
        while self.0.peek().is_some_and(is_operand) {
            left = self.primary()?.iter().fold(left, |left, operand| format!("({left}){operand}"));
        }
        Some(left)
    }

    /// A tuple on its own is taken for a list.
    fn one(&mut self) -> Option<String> {
        let parts = self.primary()?;
        Some(if parts.len() == 1 { parts.concat() } else { format!("[{}]", parts.join(", ")) })
    }

    /// One expression, or the several of `(x, y)`.
    fn primary(&mut self) -> Option<Vec<String>> {
        let first = self.0.next()?;
        let parts = match first.kind {
            Kind::Lambda => {
                let binders = self.binders();
                self.take(Kind::Dot)?;
                return Some(vec![binders + &self.expression()?]);
            }
            Kind::OpenList => {
                return Some(vec![format!("[{}]", self.until(Kind::CloseList)?.join(", "))]);
            }
            Kind::Open => self.until(Kind::Close)?,
            // Another language's keywords would be taken for variables.
            _ if matches!(first.text, "in" | "if" | "define" | "lambda") => return None,
            kind if kind.is_atom() => vec![first.text.into()],
            _ => return None,
        };
        // With nothing between, `(f)x` and `^x` take just the next expression.
        let is_operator = parts.len() == 1 && matches!(first.text, "(" | "^" | "~" | "?" | "&");
        let touches = |next: &Lexeme| {
            next.gap == Gap::None && (is_operand(next) || next.kind == Kind::Integer)
        };
        if is_operator && self.0.peek().is_some_and(touches) {
            return Some(vec![format!("({}){}", parts[0], self.one()?)]);
        }
        Some(parts)
    }

    fn until(&mut self, close: Kind) -> Option<Vec<String>> {
        let mut parts = Vec::new();
        while self.take(close).is_none() {
            if !parts.is_empty() {
                self.take(Kind::Comma)?;
            }
            parts.push(self.expression()?);
        }
        Some(parts)
    }

    fn binders(&mut self) -> String {
        let mut binders = String::new();
        while let Some(name) = self.take(Kind::Name) {
            binders.extend(["λ", name.text, "."]);
            self.take(Kind::Comma);
        }
        binders
    }

    fn take(&mut self, kind: Kind) -> Option<Lexeme<'a>> {
        self.0.next_if(|next| next.kind == kind)
    }
}

/// The `-1` of `n-1`.
fn is_subtraction(next: &Lexeme) -> bool {
    next.kind == Kind::Integer && next.gap == Gap::None && next.text.starts_with('-')
}

fn is_operand(next: &Lexeme) -> bool {
    next.kind.starts_expression()
        && !matches!(next.text, "+" | "-" | "*" | "/")
        && !is_subtraction(next)
}
