//! Populations, the reactor and the generators.

use std::path::Path;

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::{MAX_WARNINGS, parse_error, value_error, warn};
use super::interrupt::detached;
use super::options::Keywords;
use super::term::{HeldTerm, TextOrTerm};
use crate::batch::{Member, Terms};
use crate::session::Dialect;
use crate::session::words::lifted;
use crate::soup::{Btree, Chemistry, Fontana, Generator, History, Law, Plot, Population, Soup};
use crate::text::Lines;
use crate::{Diagnostic, Source};

/// A population that is being read.
#[pyclass(module = "srl._native")]
pub(super) struct Members {
    population: Population,
    terms: Terms,
    syntax: Option<Dialect>,
    skips_bad_lines: bool,
    /// How many warnings there have been.
    warned: usize,
}

#[pymethods]
impl Members {
    #[new]
    fn new(options: &Keywords, skip_bad_lines: bool) -> Self {
        let (settings, syntax) = (&options.settings, options.settings.syntax);
        let terms = Terms::new(settings, syntax.unwrap_or_default());
        let population = Population::new();
        Self { population, terms, syntax, skips_bad_lines: skip_bad_lines, warned: 0 }
    }

    /// Adds each line of `text`, `times` times. The first has the number `line`.
    fn add_text(&mut self, py: Python<'_>, text: &str, line: usize, times: u64) -> PyResult<()> {
        self.terms.dialect = self.syntax.unwrap_or_default();
        (line..).zip(Source::new("", text).text().lines()).try_for_each(|(number, line)| {
            self.add(py, Source::new("<terms>", line).starting_at_line(number), times)
        })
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

    fn add_file(&mut self, py: Python<'_>, name: &str, content: &[u8]) -> PyResult<()> {
        self.terms.dialect = self.syntax.or(Dialect::of(Path::new(name))).unwrap_or_default();
        let mut lines = Lines::new(name);
        for block in content.chunks(64 << 10).chain([&[][..]]) {
            lines.push(block).map_err(parse_error)?;
            while let Some(line) = lines.next_line() {
                self.add(py, line, 1)?;
            }
        }
        Ok(())
    }
}

impl Members {
    fn add(&mut self, py: Python<'_>, line: Source, times: u64) -> PyResult<()> {
        self.admit(py, |terms| {
            Ok(terms.member(line)?.map(|it| Member { count: it.count.saturating_mul(times), ..it }))
        })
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

/// The keyword arguments of `srl.Soup` that decide a collision.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Choices {
    capacity: Option<usize>,
    laws: Vec<TextOrTerm>,
    weights: Vec<f64>,
    copies: f64,
    no_identity: bool,
    closed: bool,
    keep: Vec<String>,
    reject: Vec<String>,
    max_steps: u64,
    max_size: u64,
}

#[pyclass(module = "srl._native")]
pub(super) struct Reactor {
    soup: Soup,
    history: History,
}

#[pymethods]
impl Reactor {
    #[new]
    fn new(py: Python<'_>, members: &Members, seed: u64, choices: Choices) -> PyResult<Self> {
        let laws = choices.laws.iter().map(|law| match law {
            TextOrTerm::Text(text) => members.terms.term(&Source::new("<law>", text)),
            TextOrTerm::Term(held) => Ok(held.get().term.clone()),
        });
        let laws = laws.collect::<Result<_, _>>().map_err(parse_error)?;
        let chemistry = Chemistry {
            capacity: choices.capacity,
            laws: Law::all(laws, &choices.weights).map_err(value_error)?,
            copies: choices.copies,
            no_identity: choices.no_identity,
            closed: choices.closed,
            keep: choices.keep,
            reject: choices.reject,
            max_steps: lifted(choices.max_steps),
            max_size: lifted(choices.max_size),
        };
        let soup = py.detach(|| Soup::new(&members.population, &chemistry, seed));
        Ok(Self::from(soup.map_err(value_error)?))
    }

    #[staticmethod]
    fn restore(py: Python<'_>, checkpoint: &str) -> PyResult<Self> {
        py.detach(|| Soup::restore(checkpoint)).map(Self::from).map_err(value_error)
    }

    fn checkpoint(&self, py: Python<'_>) -> String {
        py.detach(|| self.soup.checkpoint())
    }

    fn collide<'py>(&mut self, py: Python<'py>, collisions: u64) -> PyResult<Bound<'py, PyDict>> {
        let row = detached(py, |it| self.soup.collide_with(collisions, |_| it.poll()))?;
        let (row, fields) = (row.map_err(value_error)?, PyDict::new(py));
        self.history.record(row, &self.soup);
        for (name, figure) in row.fields() {
            match figure.as_u64() {
                Some(count) => fields.set_item(name, count)?,
                None => fields.set_item(name, figure.as_f64())?,
            }
        }
        Ok(fields)
    }

    fn add(&mut self, members: &Members) -> PyResult<()> {
        self.soup.add(&members.population).map_err(value_error)
    }

    fn remove(&mut self, py: Python<'_>, count: usize) {
        py.detach(|| self.soup.remove(count));
    }

    fn counts(&self, py: Python<'_>) -> Vec<(String, usize)> {
        py.detach(|| self.soup.counts())
    }

    fn snapshot(&self, py: Python<'_>) -> String {
        py.detach(|| self.soup.snapshot())
    }

    fn plot(&self) -> String {
        Plot(std::slice::from_ref(&self.history)).to_string()
    }

    fn members(&self) -> usize {
        self.soup.len()
    }

    fn collisions(&self) -> u64 {
        self.soup.collisions()
    }

    fn capacity(&self) -> usize {
        self.soup.capacity()
    }

    fn set_capacity(&mut self, capacity: usize) -> PyResult<()> {
        self.soup.set_capacity(capacity).map_err(value_error)
    }
}

impl From<Soup> for Reactor {
    fn from(soup: Soup) -> Self {
        let mut history = History::default();
        history.record(soup.observe(), &soup);
        Self { soup, history }
    }
}

type Chances = (f64, f64);

#[pyfunction]
pub(super) fn fontana(
    py: Python<'_>,
    count: usize,
    seed: u64,
    parameters: (usize, usize, Chances, Chances, bool),
) -> PyResult<Vec<String>> {
    let (depth, names, abstraction, application, drop_closed) = parameters;
    let fontana = Fontana { depth, names, abstraction, application, drop_closed };
    generate(py, Generator::Fontana(fontana), count, seed)
}

#[pyfunction]
pub(super) fn btree(
    py: Python<'_>,
    count: usize,
    seed: u64,
    parameters: (usize, usize, f64),
) -> PyResult<Vec<String>> {
    let (nodes, names, free) = parameters;
    generate(py, Generator::Btree(Btree { nodes, names, free }), count, seed)
}

fn generate(
    py: Python<'_>,
    generator: Generator,
    count: usize,
    seed: u64,
) -> PyResult<Vec<String>> {
    let terms = detached(py, |signals| {
        let population = generator.generate_with(count, seed, |_| signals.poll());
        population.map(|it| it.terms().map(|(term, _)| term).collect())
    });
    terms?.map_err(value_error)
}
