//! The ways in which the encodings depart from Scheme, and what a warning says about each.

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

    fn words(self, in_library: bool) -> (String, String) {
        let error =
            |what: String| (format!("{what}, which is an error in Scheme"), UNNOTICED.into());
        match self {
            Self::Negative(by) => (
                format!("subtraction gives 0, where Scheme gives -{by}"),
                "a Church numeral cannot be negative".into(),
            ),
            Self::Condition(value) => (
                format!("the condition is {}, which Scheme counts as true", describe(value)),
                "here a condition must be #t or #f, or the result may mean nothing".into(),
            ),
            Self::ListTest(_, value) if in_library => {
                error(format!("a list is needed, but {} is found", describe(value)))
            }
            Self::ListTest(test, value) => (
                format!(
                    "`{}` is given {}, for which Scheme gives #f",
                    test.name(),
                    describe(value)
                ),
                "here it works only on a pair or '(), and otherwise the result may mean nothing"
                    .into(),
            ),
            Self::Operand(Some(primitive), value) => {
                error(format!("`{}` is given {}", primitive.name(), describe(value)))
            }
            Self::Operand(None, value) => {
                error(format!("a number is needed, but {} is found", describe(value)))
            }
            Self::NotAProcedure(value) => error(format!("{} is called", describe(value))),
            Self::Arity { name, takes, given, scheme_allows } => {
                let name = name.map_or_else(|| "a procedure".into(), quote);
                let operands = |n| format!("{n} operand{}", if n == 1 { "" } else { "s" });
                if scheme_allows {
                    let message =
                        format!("{name} is given {}, which Scheme allows", operands(given));
                    (
                        message,
                        format!("here it takes exactly {takes}, so the result may mean nothing"),
                    )
                } else {
                    error(format!("{name} takes {} but is given {given}", operands(takes)))
                }
            }
            Self::NoClause => (
                "no clause applies, and Scheme goes on with an unspecified value".into(),
                "here that is an error; add an `else` clause".into(),
            ),
            Self::DivisionByZero => error("a number is divided by zero".into()),
            Self::Undefined(name) => (
                format!(
                    "{} is used before its definition, which is an error in Scheme",
                    quote(name)
                ),
                "move the definition up".into(),
            ),
            Self::Redefined(name) => (
                format!("here Scheme uses another definition of {}", quote(name)),
                "the name has more than one meaning in this program; give each its own name".into(),
            ),
        }
    }
}

fn describe(value: SchemeValue) -> String {
    match value {
        SchemeValue::Number(n) => return format!("the number {n}"),
        SchemeValue::Boolean(true) => "#t",
        SchemeValue::Boolean(false) => "#f",
        SchemeValue::Empty => "'()",
        SchemeValue::Pair(_) => "a pair",
        SchemeValue::Closure(_) | SchemeValue::Primitive(_) => "a procedure",
    }
    .into()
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
