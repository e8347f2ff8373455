//! Keyword arguments, and the reading of a text under them.

use pyo3::prelude::*;

use super::errors::{parse_error, value_error, warn};
use super::term::TextOrTerm;
use crate::session::{Expression, Session, Settings};
use crate::{Diagnostic, Source};

#[pyclass(frozen, name = "Options", module = "srl._native")]
#[derive(Clone)]
pub(super) struct Keywords {
    pub settings: Settings,
    /// With the definitions that every text sees.
    pub session: Session,
}

#[pymethods]
impl Keywords {
    /// Each setting has the name and the value that the command would take.
    #[new]
    fn new(
        py: Python<'_>,
        definitions: Option<&str>,
        words: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let settings = settings(&words)?;
        let mut session = Session::new(&settings);
        if let Some(text) = definitions {
            let source = Source::new("<definitions>", text);
            let reading = py.detach(|| session.read(&source, settings.syntax.unwrap_or_default()));
            warn(py, &reading.map_err(parse_error)?.warnings)?;
        }
        Ok(Self { settings, session })
    }
}

impl Keywords {
    /// The expressions of a program or a term, and its warnings.
    pub fn read(
        &self,
        name: &str,
        given: &TextOrTerm,
    ) -> Result<(Source, Vec<Expression>, Vec<Diagnostic>), Diagnostic> {
        let dialect = self.settings.syntax.unwrap_or_default();
        let held = match given {
            TextOrTerm::Text(text) => {
                let source = Source::new(name, text).unlabelled(self.settings.syntax.is_none());
                let reading = self.session.clone().read(&source, dialect)?;
                return Ok((source, reading.expressions, reading.warnings));
            }
            TextOrTerm::Term(held) => held.get(),
        };
        // A term that was read stays in its language, unless the call names another.
        let expression = match &held.read {
            Some(read) if self.settings.syntax.is_none_or(|it| it == read.dialect) => {
                (**read).clone()
            }
            _ => Expression::of_term(held.term.clone(), dialect),
        };
        Ok((Source::new(name, ""), vec![expression], Vec::new()))
    }
}

pub(super) fn settings(words: &[(String, String)]) -> PyResult<Settings> {
    let mut settings = Settings::default();
    words.iter().try_for_each(|(name, word)| settings.set(name, word)).map_err(value_error)?;
    settings.check().map_err(value_error)?;
    Ok(settings)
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
