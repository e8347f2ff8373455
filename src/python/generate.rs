//! The generators of terms.

use pyo3::prelude::*;

use super::errors::value_error;
use super::interrupt::detached;
use crate::soup::{Btree, Fontana, Generator, each_term};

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

#[pyfunction]
pub(super) fn all_terms(py: Python<'_>, bits: usize) -> PyResult<Vec<String>> {
    let mut terms = Vec::new();
    let listed = detached(py, |signals| {
        each_term(bits, |term| {
            terms.push(term);
            signals.poll()
        })
    });
    listed?.map(|()| terms).map_err(value_error)
}
