//! What a name means where the program has not bound it.

use crate::church::encoding::{
    AT_LEAST, AT_MOST, CAR, CDR, CONS, Combinator, EQUAL, GREATER, IS_NULL, IS_PAIR, IS_ZERO, LESS,
    MUL, NOT, SINGLETON, SUB, SUM,
};

#[derive(Clone, Copy)]
pub(super) enum Word {
    Keyword(Keyword),
    Primitive(Primitive),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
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

#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Unary(&'static Combinator),
    Cons,
    /// `+` or `*`, with its value for no operands.
    Fold(&'static Combinator, usize),
    Subtract,
    Compare(&'static Combinator),
    List,
}

/// Real Scheme's, and common enough that "unbound" would mislead.
const UNSUPPORTED: &str = "=> / abs append apply assoc begin0 call-with-current-continuation \
    call/cc case define-record-type define-struct define-syntax define-values delay display \
    displayln do eq? equal? eqv? error eval force import let-values load module modulo newline \
    number? printf procedure? provide quasiquote quotient remainder require set! set-car! \
    set-cdr! struct symbol? unless use-modules values vector when write";

pub(super) fn is_unsupported(text: &str) -> bool {
    UNSUPPORTED.split(' ').any(|word| word == text)
}

impl Word {
    pub fn of(text: &str) -> Option<Self> {
        Keyword::of(text).map(Self::Keyword).or_else(|| Primitive::of(text).map(Self::Primitive))
    }
}

impl Keyword {
    fn of(text: &str) -> Option<Self> {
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

impl Primitive {
    fn of(text: &str) -> Option<Self> {
        Some(match text {
            "not" => Self::Unary(&NOT),
            "zero?" => Self::Unary(&IS_ZERO),
            "car" => Self::Unary(&CAR),
            "cdr" => Self::Unary(&CDR),
            "pair?" => Self::Unary(&IS_PAIR),
            "null?" => Self::Unary(&IS_NULL),
            "cons" => Self::Cons,
            "+" => Self::Fold(&SUM, 0),
            "*" => Self::Fold(&MUL, 1),
            "-" => Self::Subtract,
            "=" => Self::Compare(&EQUAL),
            "<" => Self::Compare(&LESS),
            "<=" => Self::Compare(&AT_MOST),
            ">" => Self::Compare(&GREATER),
            ">=" => Self::Compare(&AT_LEAST),
            "list" => Self::List,
            _ => return None,
        })
    }

    /// What it is as a value. Functions are curried, so each has a fixed number of operands.
    pub fn value(self) -> &'static Combinator {
        match self {
            Self::Unary(value) | Self::Fold(value, _) | Self::Compare(value) => value,
            Self::Cons => &CONS,
            Self::Subtract => &SUB,
            Self::List => &SINGLETON,
        }
    }
}
