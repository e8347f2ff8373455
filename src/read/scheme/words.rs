//! What a name means where the program has not bound it.

use crate::read::church::encoding::{
    AT_LEAST, AT_MOST, CAR, CDR, CONS, Combinator, EQUAL, GREATER, IS_NULL, IS_PAIR, IS_ZERO, LESS,
    MUL, NOT, SINGLETON, SUB, SUM,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keyword {
    And,
    Begin,
    Cond,
    Define,
    Else,
    If,
    Lambda,
    Let,
    LetStar,
    Letrec,
    Or,
    Quote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Unary(Unary),
    Cons,
    Add,
    Multiply,
    Subtract,
    Compare(Relation),
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Not,
    IsZero,
    Car,
    Cdr,
    IsPair,
    IsNull,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// Real Scheme's, and common enough that "unbound" would mislead.
const UNSUPPORTED: &str = "=> / apply assoc begin0 call-with-current-continuation call/cc case \
    define-record-type define-struct define-syntax define-values delay display displayln do eq? \
    equal? eqv? error eval force import let-values load module newline number? printf procedure? \
    provide quasiquote require set! set-car! set-cdr! struct symbol? unless use-modules values \
    vector when write";

pub(crate) fn is_unsupported(text: &str) -> bool {
    UNSUPPORTED.split(' ').any(|word| word == text)
}

impl Keyword {
    pub fn of(text: &str) -> Option<Self> {
        Some(match text {
            "and" => Self::And,
            "begin" => Self::Begin,
            "cond" => Self::Cond,
            "define" => Self::Define,
            "else" => Self::Else,
            "if" => Self::If,
            "λ" | "lambda" => Self::Lambda,
            "let" => Self::Let,
            "let*" => Self::LetStar,
            "letrec" | "letrec*" => Self::Letrec,
            "or" => Self::Or,
            "quote" => Self::Quote,
            _ => return None,
        })
    }

    /// How its form is written.
    pub fn usage(self) -> &'static str {
        match self {
            Self::And => "(and test …)",
            Self::Begin => "(begin expression …)",
            Self::Cond | Self::Else => "(cond [test body] … [else body])",
            Self::Define => "(define name value) or (define (name parameter …) body)",
            Self::If => "(if test then else)",
            Self::Lambda => "(λ (parameter …) body)",
            Self::Let => "(let ([name value] …) body)",
            Self::LetStar => "(let* ([name value] …) body)",
            Self::Letrec => "(letrec ([name value] …) body)",
            Self::Or => "(or test …)",
            Self::Quote => "(quote datum)",
        }
    }
}

/// Each primitive's name, and what it is as a value.
const PRIMITIVES: [(&str, Primitive, &Combinator); 16] = [
    ("not", Primitive::Unary(Unary::Not), &NOT),
    ("zero?", Primitive::Unary(Unary::IsZero), &IS_ZERO),
    ("car", Primitive::Unary(Unary::Car), &CAR),
    ("cdr", Primitive::Unary(Unary::Cdr), &CDR),
    ("pair?", Primitive::Unary(Unary::IsPair), &IS_PAIR),
    ("null?", Primitive::Unary(Unary::IsNull), &IS_NULL),
    ("cons", Primitive::Cons, &CONS),
    ("+", Primitive::Add, &SUM),
    ("*", Primitive::Multiply, &MUL),
    ("-", Primitive::Subtract, &SUB),
    ("=", Primitive::Compare(Relation::Equal), &EQUAL),
    ("<", Primitive::Compare(Relation::Less), &LESS),
    ("<=", Primitive::Compare(Relation::AtMost), &AT_MOST),
    (">", Primitive::Compare(Relation::Greater), &GREATER),
    (">=", Primitive::Compare(Relation::AtLeast), &AT_LEAST),
    ("list", Primitive::List, &SINGLETON),
];

impl Primitive {
    pub fn of(text: &str) -> Option<Self> {
        PRIMITIVES.iter().find(|row| row.0 == text).map(|row| row.1)
    }

    fn row(self) -> &'static (&'static str, Self, &'static Combinator) {
        PRIMITIVES.iter().find(|row| row.1 == self).expect("each has a row")
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn value(self) -> &'static Combinator {
        self.row().2
    }

    /// How many operands it takes as a value. Functions are curried, so that number is fixed.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Unary(_) | Self::List) { 1 } else { 2 }
    }
}
