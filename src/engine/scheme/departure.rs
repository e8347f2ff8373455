//! The ways in which the encodings depart from Scheme, and what a warning says about each.

use std::fmt;

use super::heap::SchemeValue;
use crate::read::scheme::form::{SchemeId, TopForm};
use crate::read::scheme::words::{Primitive, Unary};
use crate::text::{Diagnostic, quote};

#[derive(Clone, Copy)]
pub(super) enum Departure<'a> {
    /// Subtraction went this far below zero.
    Negative(u128),
    Condition(SchemeValue),
    /// `pair?` or `null?` of what is no list.
    ListTest(Primitive, SchemeValue),
    /// A primitive, or else the library's `repeat`, is given the wrong kind of value.
    Operand(Option<Primitive>, SchemeValue),
    NotAProcedure(SchemeValue),
    Arity {
        name: Option<&'a str>,
        takes: usize,
        given: usize,
        scheme_allows: bool,
    },
    NoClause,
    DivisionByZero,
    Undefined(&'a str),
    /// The λ-term sees another definition of this name than Scheme does.
    Redefined(&'a str),
}

/// A place in the user's program.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub form: &'a TopForm,
    pub node: SchemeId,
    /// The function of the library that was called there, if the run is inside it.
    pub inside: Option<&'a str>,
}

impl PartialEq for Site<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.form, other.form) && self.node == other.node
    }
}

const UNNOTICED: &str = "the λ-term cannot notice this, so its result may mean nothing";

impl Departure<'_> {
    /// Whether this is an error that usually ends the run of the λ-term too.
    pub fn ends_both(self) -> bool {
        use Primitive::Unary as Of;
        matches!(
            self,
            Self::DivisionByZero
                | Self::Undefined(_)
                | Self::Operand(Some(Of(Unary::Car | Unary::Cdr)), SchemeValue::Empty)
        )
    }

    pub fn warning(self, site: Site) -> Diagnostic {
        let (message, hint) = self.words(site.inside.is_some());
        let inside = site.inside.map_or_else(String::new, |name| format!("inside `{name}`, "));
        site.form.source.warning(site.form.span(site.node), inside + &message).with_hint(hint)
    }

    /// Its message, and its hint.
    fn words(self, in_library: bool) -> (String, String) {
        let error = |what: String| (format!("{what}, which is an error in Scheme"), UNNOTICED);
        let (message, hint) = match self {
            Self::Negative(by) => (
                format!("subtraction gives 0, where Scheme gives -{by}"),
                "a Church numeral cannot be negative",
            ),
            Self::Condition(value) => (
                format!("the condition is {value}, which Scheme counts as true"),
                "here a condition must be #t or #f, or the result may mean nothing",
            ),
            Self::ListTest(_, value) if in_library => {
                error(format!("a list is needed, but {value} is found"))
            }
            Self::ListTest(test, value) => (
                format!("`{}` is given {value}, for which Scheme gives #f", test.name()),
                "here it works only on a pair or '(), and otherwise the result may mean nothing",
            ),
            Self::Operand(Some(it), value) => error(format!("`{}` is given {value}", it.name())),
            Self::Operand(None, value) => {
                error(format!("a number is needed, but {value} is found"))
            }
            Self::NotAProcedure(value) => error(format!("{value} is called")),
            Self::Arity { name, takes, given, scheme_allows } => {
                let name = name.map_or_else(|| "a procedure".into(), quote);
                let operands = |n| format!("{n} operand{}", if n == 1 { "" } else { "s" });
                if scheme_allows {
                    return (
                        format!("{name} is given {}, which Scheme allows", operands(given)),
                        format!("here it takes exactly {takes}, so the result may mean nothing"),
                    );
                }
                error(format!("{name} takes {} but is given {given}", operands(takes)))
            }
            Self::NoClause => (
                "no clause applies, and Scheme goes on with an unspecified value".into(),
                "here that is an error; add an `else` clause",
            ),
            Self::DivisionByZero => error("a number is divided by zero".into()),
            Self::Undefined(name) => {
                let (message, _) = error(format!("{} is used before its definition", quote(name)));
                (message, "move the definition up")
            }
            Self::Redefined(name) => (
                format!("here Scheme uses another definition of {}", quote(name)),
                "the name has more than one meaning in this program; give each its own name",
            ),
        };
        (message, hint.into())
    }
}

impl fmt::Display for SchemeValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Number(n) => return write!(f, "the number {n}"),
            Self::Boolean(true) => "#t",
            Self::Boolean(false) => "#f",
            Self::Empty => "'()",
            Self::Pair(_) => "a pair",
            Self::Closure(_) | Self::Primitive(_) => "a procedure",
        })
    }
}

/// Why the check goes no further.
pub(super) enum Halt<'a> {
    /// From here on, the λ-term and Scheme have nothing to do with each other.
    Departed(Departure<'a>),
    /// It would need more of this.
    Exhausted(&'static str),
    Interrupted,
}

impl<'a> From<Departure<'a>> for Halt<'a> {
    fn from(departure: Departure<'a>) -> Self {
        Self::Departed(departure)
    }
}
