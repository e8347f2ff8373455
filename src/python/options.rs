//! Keyword arguments, and the reading of a text under them.

use pyo3::prelude::*;

use super::errors::{parse_error, value_error, warn};
use crate::session::words::Choice;
use crate::session::{Dialect, Expression, Session, Settings};
use crate::text::quote;
use crate::{Diagnostic, Source};

#[pyclass(frozen, module = "srl._native")]
#[derive(Clone)]
pub(super) struct Options {
    pub settings: Settings,
    pub syntax: Option<Dialect>,
    /// With the definitions that every text sees.
    pub session: Session,
}

#[pymethods]
impl Options {
    /// Each setting has the name and the value that the command would take.
    #[new]
    fn new(
        py: Python<'_>,
        syntax: Option<&str>,
        definitions: Option<&str>,
        settings: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let (words, mut settings) = (settings, Settings::default());
        words.iter().try_for_each(|(name, word)| settings.set(name, word)).map_err(value_error)?;
        settings.check().map_err(value_error)?;
        let syntax = syntax.map(|word| {
            Dialect::from_word(word)
                .map_err(|hint| value_error(format!("{} is not a syntax: {hint}", quote(word))))
        });
        let (syntax, mut session) = (syntax.transpose()?, Session::new(&settings));
        if let Some(text) = definitions {
            let source = Source::new("<definitions>", text);
            let reading = py.detach(|| session.read(&source, syntax.unwrap_or_default()));
            warn(py, &reading.map_err(parse_error)?.warnings)?;
        }
        Ok(Self { settings, syntax, session })
    }
}

impl Options {
    /// The expressions of a program, and its warnings.
    pub fn read(&self, source: &Source) -> Result<(Vec<Expression>, Vec<Diagnostic>), Diagnostic> {
        let reading = self.session.clone().read(source, self.syntax.unwrap_or_default())?;
        Ok((reading.expressions, reading.warnings))
    }
}

/// The only expression of `source`.
pub(super) fn only<'a>(
    source: &Source,
    expressions: &'a [Expression],
) -> Result<&'a Expression, Diagnostic> {
    match expressions {
        [only] => Ok(only),
        [] => Err(source.error(0..0, "there is no expression")),
        [_, second, ..] => {
            let lines = source.text().split_inclusive('\n').take(second.line() - 1);
            let start = lines.map(str::len).sum();
            let message = "expected one expression, but a second starts on this line";
            Err(source.error(start..start, message).with_hint("`run_all` takes any number"))
        }
    }
}
