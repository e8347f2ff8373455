//! Diagnostics and errors, as the classes of `srl._errors`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::Diagnostic;

/// The most warnings about one call.
pub(super) const MAX_WARNINGS: usize = 10;

pub(super) fn diagnostic<'py>(py: Python<'py>, it: &Diagnostic) -> PyResult<Bound<'py, PyAny>> {
    let (excerpt, marked) = it.excerpt();
    let parts = (&excerpt[..marked.start], &excerpt[marked.clone()], &excerpt[marked.end..]);
    let hints = it.hints_naming(|syntax| format!("`syntax=\"{syntax}\"`"));
    let fields = (it.file(), it.line(), it.column(), it.message(), hints, parts);
    py.import("srl._errors")?.call_method1("Diagnostic", fields)
}

pub(super) fn warn<'a>(
    py: Python<'_>,
    warnings: impl IntoIterator<Item = &'a Diagnostic>,
) -> PyResult<()> {
    warnings.into_iter().take(MAX_WARNINGS).try_for_each(|warning| {
        py.import("srl._errors")?.call_method1("warn", (diagnostic(py, warning)?,)).map(drop)
    })
}

pub(super) fn parse_error(error: Diagnostic) -> PyErr {
    Python::attach(|py| {
        let made = diagnostic(py, &error)
            .and_then(|it| py.import("srl._errors")?.call_method1("ParseError", (it,)));
        made.map_or_else(|other| other, PyErr::from_value)
    })
}

pub(super) fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}
