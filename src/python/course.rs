//! Checking derivations, and marking them against a sheet.

use pyo3::prelude::*;

use super::errors::{diagnostic, parse_error, warn};
use super::interrupt::detached;
use super::options::Keywords;
use crate::course::{Derivations, Sheet};
use crate::session::Dialect;
use crate::{Source, Stop};

/// The name, the line, the verdict and the reason of a block.
type BlockFields<'py> = (String, usize, &'static str, Option<Bound<'py, PyAny>>);

/// The fields of `srl.Grade`.
type GradeFields<'py> = (String, &'static str, f64, f64, bool, Option<Bound<'py, PyAny>>);

/// The limits are those of `options`.
#[pyfunction]
pub(super) fn check<'py>(
    py: Python<'py>,
    text: &str,
    options: &Keywords,
) -> PyResult<Vec<BlockFields<'py>>> {
    let dialect = options.settings.syntax.unwrap_or(Dialect::Lambda);
    let file = py.detach(|| options.session.derivations(&Source::new("<text>", text), dialect));
    let file = file.and_then(Derivations::whole).map_err(parse_error)?;
    warn(py, file.warnings.iter().filter(|_| options.settings.warnings))?;
    let blocks: Vec<_> = detached(py, |signals| {
        let blocks = file.check_with(options.settings.limits, || signals.poll());
        blocks.take_while(|block| block.limit != Some(Stop::Interrupted)).collect()
    })?;
    let blocks = blocks.into_iter().map(|block| {
        let reason = block.reason.map(|it| diagnostic(py, &it)).transpose()?;
        Ok((block.name, block.line, block.verdict.name(), reason))
    });
    blocks.collect()
}

#[pyclass(frozen, name = "Sheet", module = "srl._native")]
pub(super) struct HeldSheet(Sheet);

#[pymethods]
impl HeldSheet {
    #[new]
    fn new(py: Python<'_>, text: &str, options: &Keywords) -> PyResult<Self> {
        let dialect = options.settings.syntax.unwrap_or(Dialect::Lambda);
        let sheet = py.detach(|| options.session.sheet(&Source::new("<sheet>", text), dialect));
        let mut sheet = sheet.map_err(parse_error)?;
        sheet.limits = options.settings.limits;
        if options.settings.warnings {
            warn(py, &py.detach(|| sheet.warnings()))?;
        }
        Ok(Self(sheet))
    }

    fn handout(&self) -> String {
        self.0.handout()
    }

    fn mark<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        bytes: &[u8],
    ) -> PyResult<Vec<GradeFields<'py>>> {
        let grades = detached(py, |signals| match Source::decode(name, bytes) {
            Ok(source) => self.0.mark_with(&source, || signals.poll()),
            Err(error) => self.0.mark_unread(&error),
        })?;
        let grades = grades.into_iter().map(|it| {
            let reason = it.reason.map(|reason| diagnostic(py, &reason)).transpose()?;
            Ok((it.question, it.verdict.name(), it.score, it.points, it.is_hidden, reason))
        });
        grades.collect()
    }
}
