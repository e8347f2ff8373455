//! The ways in which an item goes wrong, in the user's terms.

use std::ops::Range;

use crate::syntax::Syntax;
use crate::syntax::lexer::{Gap, Kind, Lexeme};
use crate::text::quote;

/// Two lexemes are the last good one and the one after it, which is `None` at the end.
#[derive(Clone, Copy)]
pub(super) enum Fault<'a> {
    Foreign(Lexeme<'a>),
    Misplaced(Lexeme<'a>),
    Fraction(Lexeme<'a>),
    InnerDefinition(Lexeme<'a>),
    Unclosed {
        open: Lexeme<'a>,
        at_end: bool,
    },
    /// A bracket, and the wrong one that closes it.
    Mismatched(Lexeme<'a>, Lexeme<'a>),
    Juxtaposed(Lexeme<'a>, Lexeme<'a>),
    NoComma(Lexeme<'a>, Lexeme<'a>),
    NoExpression(Lexeme<'a>, Option<Lexeme<'a>>),
    NoName(Lexeme<'a>, Option<Lexeme<'a>>),
    NoDot(Lexeme<'a>, Option<Lexeme<'a>>),
    NoEquals(Lexeme<'a>, Option<Lexeme<'a>>),
}

use Fault::{
    Foreign, Fraction, InnerDefinition, Juxtaposed, Mismatched, Misplaced, NoComma, NoDot,
    NoEquals, NoExpression, NoName, Unclosed,
};

impl Fault<'_> {
    pub fn span(self) -> Range<usize> {
        match self {
            Foreign(it) | Misplaced(it) | Fraction(it) | InnerDefinition(it) => it.span(),
            Unclosed { open, .. } => open.span(),
            Mismatched(_, next) | Juxtaposed(_, next) | NoComma(_, next) => next.span(),
            // What is missing at the end of a line is missing there, not on the next.
            NoExpression(last, next)
            | NoName(last, next)
            | NoDot(last, next)
            | NoEquals(last, next) => {
                next.filter(|next| next.gap <= Gap::Space).unwrap_or(last).span()
            }
        }
    }

    /// Whether the item was right as far as it went.
    pub fn is_at_end(self) -> bool {
        matches!(
            self,
            Unclosed { at_end: true, .. }
                | NoExpression(_, None)
                | NoName(_, None)
                | NoDot(_, None)
                | NoEquals(_, None)
        )
    }

    /// Whether it could be an expression as some other language spells it.
    pub fn is_spelling(self) -> bool {
        match self {
            Juxtaposed(..) | NoDot(..) | NoEquals(..) | Misplaced(_) => true,
            NoExpression(last, _) => last.kind == Kind::Close,
            _ => false,
        }
    }

    pub fn message(self) -> String {
        let expected = |what: &str, last: Lexeme, next: Option<Lexeme>| {
            let found = next.map(|next| format!(", found {}", quote(next.text)));
            format!("expected {what} after {}{}", quote(last.text), found.unwrap_or_default())
        };
        match self {
            Foreign(it) => match it.text.chars().find(|c| !c.is_ascii()) {
                Some(c) => format!("unexpected character `{c}` (U+{:04X})", u32::from(c)),
                None => format!("unexpected character {}", quote(it.text)),
            },
            Misplaced(it) => format!("unexpected {}", quote(it.text)),
            Fraction(_) => "a number has no fractional part".into(),
            InnerDefinition(_) => "a definition cannot be part of an expression".into(),
            Unclosed { open, .. } if open.kind == Kind::Let => "this `let` has no `in`".into(),
            Unclosed { open, .. } => format!("this {} is never closed", quote(open.text)),
            Mismatched(open, next) => {
                format!("expected `{}`, found {}", closer(open), quote(next.text))
            }
            Juxtaposed(last, next) => {
                format!("{} cannot follow {} directly", quote(next.text), quote(last.text))
            }
            NoComma(last, next) => expected("`,` or `]`", last, Some(next)),
            NoExpression(last, next) if last.kind == Kind::Close => {
                expected("an operand", last, next)
            }
            NoExpression(last, next) => expected("an expression", last, next),
            NoName(last, next) => expected("a name", last, next),
            NoDot(last, next) => expected("`.`", last, next),
            NoEquals(last, next) => expected("`=`", last, next),
        }
    }

    pub fn hint(self, syntax: Syntax) -> String {
        let pure = syntax.is_pure();
        let definition = if pure {
            "a definition is `name = term`"
        } else {
            "a definition is `let name = expression`"
        };
        match self {
            Foreign(it) | NoDot(_, Some(it)) | NoEquals(_, Some(it)) if it.kind == Kind::Foreign => foreign(it.text, pure),
            Foreign(it) | Misplaced(it) => misplaced(it.kind, pure),
            Fraction(_) => "all numbers are integers, and `((/)a)b` rounds toward zero",
            InnerDefinition(_) => "put it on a line of its own, or write `(λname.body)value`",
            Unclosed { open, .. } if open.kind == Kind::Let => {
                "write `let a = e; b = e in body`, or `name = term` for a definition on its own"
            }
            Unclosed { open, .. } | Mismatched(open, _) => {
                return format!("each {} needs its own `{}`", quote(open.text), closer(open));
            }
            Juxtaposed(_, next) if next.text == "in" => "there is no `let … in`; write `(λname.body)value`",
            Juxtaposed(..) if syntax == Syntax::Colon => "an application is `f : x` or `(f)x`",
            Juxtaposed(..) => "an application has its operator in brackets: `(f)x`, `((+)a)b`",
            NoComma(..) => "a list is `[a, b]`, and an application is `(f)x`",
            NoExpression(last, _) => match last.kind {
                Kind::Close => "brackets go around an operator and nothing else: `(f)x`, `(f)(g)x`",
                Kind::Comma | Kind::OpenList => "a list is `[]`, `[a]` or `[a, b]`",
                Kind::Open if pure => "brackets hold a term: `f (g x)`",
                Kind::Open => "brackets hold an operator, as in `(f)x`; the empty list is `[]`",
                Kind::Colon => "an application is `f : x`",
                Kind::Equals => definition,
                Kind::In => "a `let` needs a body: `let a = e in body`",
                _ => "an abstraction needs a body: `λx.x`",
            },
            NoName(_, Some(next)) if matches!(next.kind, Kind::Let | Kind::In) => "`let` and `in` are keywords, and cannot be names",
            NoName(_, Some(next)) if next.kind.is_atom() => {
                "a constant cannot be bound; a name is a letter, then letters or digits, as in `λx.x`"
            }
            NoName(last, _) if last.kind == Kind::Lambda => "an abstraction is `λx.body`",
            NoDot(..) => "each variable has its own `λ` and dot: `λx.λy.x`",
            NoEquals(_, Some(next)) if next.kind == Kind::Name => "parameters go on the right, as in `f = λx.body`",
            NoName(..) | NoEquals(..) => definition,
        }
        .into()
    }
}

fn closer(open: Lexeme) -> &'static str {
    match open.kind {
        Kind::Open => ")",
        Kind::OpenList => "]",
        _ => "in",
    }
}

fn misplaced(kind: Kind, pure: bool) -> &'static str {
    match kind {
        Kind::Close | Kind::CloseList => "no bracket is open here",
        Kind::In => "no `let` is open here",
        Kind::Comma => "commas belong in lists: `[a, b]`",
        Kind::Colon => "an application is `(f)x`",
        Kind::Equals if pure => {
            "a definition starts in the first column, with its parameters on the right: `f = \\x.body`"
        }
        Kind::Equals => "a definition is `let name = expression`, and a comparison is `((eq)a)b`",
        _ => "a dot belongs to an abstraction: `λx.body`",
    }
}

fn foreign(character: &str, pure: bool) -> &'static str {
    match character {
        "#" => "a comment starts with `--`",
        "-" | "→" | "↦" if pure => {
            "an abstraction is `\\x.body`, and a comment starts with `--`"
        }
        _ if pure => "this notation has only names, `\\x.body`, application, brackets and `let`",
        "{" | "}" => "renamings such as `{z/x}` appear in traces, but are never input",
        "@" => "indirections appear in pictures of the graph, but are never input",
        "_" | "'" => "a name is a letter, then letters or digits",
        "<" | ">" | "≤" | "≥" | "≠" => "comparisons have names, as in `((lt)a)b`",
        "×" | "·" | "÷" | "%" => "arithmetic is written `((*)a)b`, `((/)a)b` and `((mod)a)b`",
        "\"" => "there are no strings; a free variable serves as a symbol",
        _ => {
            "an expression is a name, an integer, one of `+ - * / ^ ~ & ?`, `[a, b]`, `(f)x` or `λx.x`"
        }
    }
}
