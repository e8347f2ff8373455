//! Terms as values, and whatever stands for one in a call.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::errors::value_error;
use super::options::settings;
use super::pickle::{self, Pickled};
use crate::session::Expression;
use crate::term::{Builtin, Label, MAX_INTEGER_BITS, Token};
use crate::text::quote;
use crate::{Notation, Term, TermView};

#[pyclass(frozen, name = "Term", module = "srl._native")]
pub(super) struct HeldTerm {
    pub term: Term,
    /// The expression that it was read as, which knows its language.
    pub read: Option<Box<Expression>>,
}

impl From<Term> for HeldTerm {
    fn from(term: Term) -> Self {
        Self { term, read: None }
    }
}

#[pymethods]
impl HeldTerm {
    #[staticmethod]
    fn variable(name: &str) -> Self {
        Term::variable(name).into()
    }

    #[staticmethod]
    fn abstraction(name: &str, body: &Self) -> Self {
        Term::lambda(name, &body.term).into()
    }

    #[staticmethod]
    fn application(operator: &Self, operand: &Self) -> Self {
        Term::apply(&operator.term, &operand.term).into()
    }

    #[staticmethod]
    fn sequence(elements: Vec<PyRef<'_, Self>>) -> Self {
        Term::list(elements.iter().map(|element| element.term.clone())).into()
    }

    #[staticmethod]
    fn integer(hexadecimal: &str) -> PyResult<Self> {
        Ok(Term::integer(integer(hexadecimal)?).into())
    }

    #[staticmethod]
    fn builtin(name: &str) -> PyResult<Self> {
        let term = Term::assemble(Label::Builtin(builtin(name)?), || None);
        term.map(Self::from).ok_or_else(|| value_error("a built-in function has no parts"))
    }

    #[staticmethod]
    fn restore(py: Python<'_>, pickled: Pickled) -> PyResult<Self> {
        py.detach(|| pickle::restore(pickled)).map(Self::from)
    }

    fn pickled(&self, py: Python<'_>) -> Pickled {
        py.detach(|| pickle::pickled(&self.term))
    }

    /// The letter of its top node in a pickle.
    fn kind(&self) -> char {
        // Most terms are never taken apart, and a look at their first token spares them that.
        match (!self.term.is_built()).then(|| self.term.flat().body[0]) {
            Some(Token::Lambda(_)) => pickle::letter(&Label::Lambda("".into())),
            _ => pickle::letter(&self.term.node().label),
        }
    }

    /// The name or the number in its top node.
    fn word(&self) -> String {
        pickle::word(&self.term.node().label).unwrap_or_default()
    }

    fn parts(&self) -> Vec<Self> {
        let parts = match self.term.view() {
            TermView::Lambda(_, body) => vec![body],
            TermView::Apply(operator, operand) => vec![operator, operand],
            TermView::List(elements) => elements,
            _ => Vec::new(),
        };
        parts.into_iter().map(|part| part.clone().into()).collect()
    }

    fn size(&self) -> u64 {
        self.term.size()
    }

    fn depth(&self) -> u64 {
        self.term.depth()
    }

    fn free(&self) -> BTreeSet<String> {
        self.term.free()
    }

    fn bits(&self) -> Option<u64> {
        self.term.bits()
    }

    fn equals(&self, other: &Self) -> bool {
        self.term == other.term
    }

    fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.term.hash(&mut hasher);
        hasher.finish()
    }

    fn format(&self, py: Python<'_>, words: Vec<(String, String)>) -> PyResult<String> {
        let style = settings(&words)?.style(Notation::Srl);
        py.detach(|| self.term.print_exactly(&style)).map_err(value_error)
    }
}

/// Python converts this base in linear time, and at any length.
pub(super) fn integer(hexadecimal: &str) -> PyResult<IBig> {
    let value = IBig::from_str_radix(hexadecimal, 16).map_err(value_error)?;
    if (&value).unsigned_abs().bit_len() > MAX_INTEGER_BITS {
        return Err(value_error(format!("an integer may have at most {MAX_INTEGER_BITS} bits")));
    }
    Ok(value)
}

pub(super) fn builtin(name: &str) -> PyResult<Builtin> {
    let all = || Builtin::CONSTANTS.into_iter().chain(Builtin::PREDICATES);
    all().find(|builtin| builtin.text() == name).ok_or_else(|| {
        let names = all().map(Builtin::text).collect::<Vec<_>>().join(" ");
        value_error(format!("{} is not a built-in function: they are {names}", quote(name)))
    })
}

/// An argument that is a term or the text of one.
pub(super) enum TextOrTerm {
    Text(String),
    Term(Py<HeldTerm>),
}

impl FromPyObject<'_, '_> for TextOrTerm {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return object.extract().map(Self::Text);
        }
        let held = object.getattr_opt("_held")?.and_then(|held| held.cast_into().ok());
        let Some(held) = held else {
            let found = object.get_type().name()?;
            return Err(PyTypeError::new_err(format!("expected a str or a Term, not {found}")));
        };
        Ok(Self::Term(held.unbind()))
    }
}
