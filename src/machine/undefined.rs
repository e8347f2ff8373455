//! Operations that can never proceed.

use std::fmt;

use crate::term::Builtin;

/// An operation that can never proceed. Its `Display` names the operation and says why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undefined(pub(super) Flaw);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    EmptyList(Builtin),
    DivisionByZero,
    IntegerApplied,
    Operand { operation: Builtin, wanted: ValueKind, found: ValueKind },
    Fault(Box<str>),
}

/// What a value is, whatever its free variables stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueKind {
    Integer,
    List,
    Function,
}

impl Undefined {
    /// The name of the front end's fault that was applied, if that is what happened.
    pub(crate) fn fault(&self) -> Option<&str> {
        if let Flaw::Fault(name) = &self.0 { Some(name) } else { None }
    }
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |operation: Builtin| match operation {
            Builtin::Head => "`^` (head)".to_owned(),
            Builtin::Tail => "`~` (tail)".to_owned(),
            _ => format!("`{}`", operation.text()),
        };
        let noun = |kind| match kind {
            ValueKind::Integer => "an integer",
            ValueKind::List => "a list",
            ValueKind::Function => "a function",
        };
        match self.0 {
            Flaw::EmptyList(operation) => {
                write!(f, "{} is applied to the empty list", label(operation))
            }
            Flaw::DivisionByZero => f.write_str("`/` is asked for a division by zero"),
            Flaw::IntegerApplied => f.write_str("an integer is applied to something"),
            Flaw::Operand { operation, wanted, found } => {
                write!(
                    f,
                    "{} needs {}, but is given {}",
                    label(operation),
                    noun(wanted),
                    noun(found)
                )
            }
            Flaw::Fault(ref name) => write!(f, "`{name}` is applied to something"),
        }
    }
}
