//! The members of a soup, as they are read.

use std::path::Path;

use pyo3::{exceptions::PyValueError, prelude::*};

use super::errors::{MAX_WARNINGS, parse_error, warn};
use super::options::Keywords;
use super::term::{HeldTerm, TextOrTerm};
use crate::batch::{Member, Terms};
use crate::session::{Dialect, words::Choice};
use crate::soup::Population;
use crate::text::Lines;
use crate::{Diagnostic, Source};

/// A population that is being read.
#[pyclass(module = "srl._native")]
pub(super) struct Members {
    pub population: Population,
    terms: Terms,
    syntax: Option<Dialect>,
    skips_bad_lines: bool,
    /// How many warnings there have been.
    warned: usize,
    /// The lines that have defined a name, each with its notation, for a later call to see.
    #[pyo3(get)]
    definitions: Vec<(String, &'static str)>,
}

#[pymethods]
impl Members {
    #[new]
    fn new(options: &Keywords, skip_bad_lines: bool) -> Self {
        let (settings, syntax) = (&options.settings, options.settings.syntax);
        let terms = Terms::new(settings, syntax.unwrap_or_default());
        let (population, definitions) = (Population::new(), Vec::new());
        Self { population, terms, syntax, skips_bad_lines: skip_bad_lines, warned: 0, definitions }
    }

    /// Reads one of the `definitions` of an earlier call again.
    fn define(&mut self, py: Python<'_>, line: &str, syntax: &str) -> PyResult<()> {
        self.terms.dialect = Dialect::from_word(syntax).map_err(PyValueError::new_err)?;
        let added = self.add(py, Source::new("<terms>", line), 1);
        self.terms.dialect = self.syntax.unwrap_or_default();
        added
    }

    fn term(&self, text: &str) -> PyResult<HeldTerm> {
        Ok(self.terms.term(&Source::new("<term>", text)).map_err(parse_error)?.into())
    }

    /// Adds each line of `text`, `times` times. The first has the number `line`.
    fn add_text(&mut self, py: Python<'_>, text: &str, line: usize, times: u64) -> PyResult<()> {
        self.terms.dialect = self.syntax.unwrap_or_default();
        (line..).zip(Source::new("", text).text().lines()).try_for_each(|(number, line)| {
            self.add(py, Source::new("<terms>", line).starting_at_line(number), times)
        })
    }

    /// It sees the definitions among the members, and is in their notation unless `options` have one.
    fn law(&self, law: TextOrTerm, options: &Keywords) -> PyResult<HeldTerm> {
        Ok(HeldTerm::from(match law {
            TextOrTerm::Term(held) => held.get().term.clone(),
            TextOrTerm::Text(text) => {
                let choice = |syntax: &str| format!("law_syntax=\"{syntax}\"");
                self.terms
                    .law(&Source::new("<law>", text), options.settings.syntax, choice)
                    .map_err(parse_error)?
            }
        }))
    }

    /// It counts as line `line`.
    fn add_term(
        &mut self,
        py: Python<'_>,
        held: &HeldTerm,
        line: usize,
        count: u64,
    ) -> PyResult<()> {
        let source = Source::new("<terms>", "").starting_at_line(line);
        let member = Member { source, term: held.term.clone(), count, warnings: Vec::new() };
        self.admit(py, |_| Ok(Some(member)))
    }

    fn add_file(&mut self, py: Python<'_>, name: &str, content: &[u8], times: u64) -> PyResult<()> {
        self.terms.dialect = self.syntax.or(Dialect::of(Path::new(name))).unwrap_or_default();
        let mut lines = Lines::new(name);
        for block in content.chunks(64 << 10).chain([&[][..]]) {
            lines.push(block).map_err(parse_error)?;
            while let Some(line) = lines.next_line() {
                self.add(py, line, times)?;
            }
        }
        Ok(())
    }
}

impl Members {
    fn add(&mut self, py: Python<'_>, line: Source, times: u64) -> PyResult<()> {
        let (known, text) = (self.terms.defined(), line.text().to_owned());
        self.admit(py, |terms| {
            Ok(terms.member(line)?.map(|it| Member { count: it.count.saturating_mul(times), ..it }))
        })?;
        self.definitions
            .extend((self.terms.defined() > known).then(|| (text, self.terms.dialect.word())));
        Ok(())
    }

    fn admit(
        &mut self,
        py: Python<'_>,
        read: impl FnOnce(&mut Terms) -> Result<Option<Member>, Diagnostic> + Send,
    ) -> PyResult<()> {
        py.check_signals()?;
        let added = py.detach(|| -> Result<_, Diagnostic> {
            let Some(member) = read(&mut self.terms)? else { return Ok(Vec::new()) };
            self.population.admit(&member).map(|()| member.warnings)
        });
        let warnings = match added {
            Err(error) if self.skips_bad_lines => vec![error.with_hint("the line is left out")],
            added => added.map_err(parse_error)?,
        };
        let room = MAX_WARNINGS.saturating_sub(self.warned);
        self.warned += warnings.len();
        warn(py, warnings.iter().take(room))
    }
}
