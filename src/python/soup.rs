//! The reactor.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::errors::value_error;
use super::interrupt::{Signals, detached};
use super::members::Members;
use super::term::HeldTerm;
use crate::Term;
use crate::session::Status;
use crate::session::words::{Choice, lifted};
use crate::soup::{Chemistry, Error, History, Law, Network, Plot, React, Reaction, Rules, Soup};

/// The keyword arguments of `srl.Soup` that decide a collision.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Choices {
    capacity: Option<usize>,
    law: Vec<Py<HeldTerm>>,
    weights: Vec<f64>,
    copies: f64,
    no_identity: bool,
    closed: bool,
    keep: Vec<String>,
    reject: Vec<String>,
    max_steps: u64,
    max_size: u64,
    rules: String,
}

/// What a function of the user's has raised.
type Raised = Arc<Mutex<Option<PyErr>>>;

/// A function from two held terms to a list of them, and whether to remember what it says.
type Reacting = Option<(Py<PyAny>, bool)>;

fn rules(word: &str) -> PyResult<Rules> {
    Rules::from_word(word).map_err(|hint| value_error(format!("rules cannot be {word:?}: {hint}")))
}

impl Choices {
    fn of(py: Python<'_>, chemistry: Chemistry) -> PyResult<Self> {
        let Chemistry { capacity, laws, copies, no_identity, closed, keep, reject, .. } = chemistry;
        let law = laws.iter().map(|it| Py::new(py, HeldTerm::from(it.term.clone())));
        let law = law.collect::<PyResult<_>>()?;
        let weights = laws.iter().map(|it| it.weight).collect();
        let rules = chemistry.rules.word().into();
        let [max_steps, max_size] =
            [chemistry.max_steps, chemistry.max_size].map(Option::unwrap_or_default);
        Ok(Self {
            capacity,
            law,
            weights,
            copies,
            no_identity,
            closed,
            keep,
            reject,
            max_steps,
            max_size,
            rules,
        })
    }

    fn chemistry(self, react: Reacting, raised: &Raised) -> PyResult<Chemistry> {
        let Self { capacity, copies, no_identity, closed, keep, reject, .. } = self;
        let terms = self.law.iter().map(|it| it.get().term.clone()).collect();
        let laws = Law::all(terms, &self.weights).map_err(value_error)?;
        let (max_steps, max_size, rules) =
            (lifted(self.max_steps), lifted(self.max_size), rules(&self.rules)?);
        let react = react.map(|(function, remembers)| {
            let shared = AssertUnwindSafe((function, Arc::clone(raised)));
            let call = move |a: &Term, b: &Term| {
                let (function, raised) = &*shared;
                let pair = (HeldTerm::from(a.clone()), HeldTerm::from(b.clone()));
                let products: PyResult<Vec<Py<HeldTerm>>> =
                    Python::attach(|py| function.call1(py, pair)?.extract(py));
                let products = products.map_err(|error| {
                    *raised.lock().unwrap_or_else(PoisonError::into_inner) = Some(error);
                });
                Some(products.ok()?.iter().map(|it| it.get().term.clone()).collect())
            };
            React::new(call, remembers)
        });
        Ok(Chemistry {
            capacity,
            laws,
            copies,
            no_identity,
            closed,
            keep,
            reject,
            max_steps,
            max_size,
            rules,
            react,
        })
    }
}

/// The fields of a `soup::Reaction`, in their order.
type ReactionFields = (
    usize,
    usize,
    Option<usize>,
    Option<usize>,
    &'static str,
    u64,
    Option<&'static str>,
    Option<u64>,
    Option<usize>,
);
type NetworkFields = (Vec<HeldTerm>, Vec<ReactionFields>);

fn fields(Network { terms, reactions, .. }: Network) -> NetworkFields {
    let reactions = reactions.into_iter().map(|it| {
        let Reaction { a, b, law, product, fate, steps, stopped, collision, replaced } = it;
        (a, b, law, product, fate.name(), steps, stopped.map(Status::name), collision, replaced)
    });
    (terms.into_iter().map(HeldTerm::from).collect(), reactions.collect())
}

#[pyclass(module = "srl._native")]
pub(super) struct Reactor {
    soup: Soup,
    history: History,
    raised: Raised,
}

#[pymethods]
impl Reactor {
    #[new]
    fn new(
        py: Python<'_>,
        members: &Members,
        seed: u64,
        choices: Choices,
        react: Reacting,
    ) -> PyResult<Self> {
        let raised = Raised::default();
        let chemistry = choices.chemistry(react, &raised)?;
        let soup = py.detach(|| Soup::new(&members.population, &chemistry, seed));
        Ok(Self::of(soup.map_err(value_error)?, None, raised))
    }

    #[staticmethod]
    fn restore(py: Python<'_>, checkpoint: &str, history: &str) -> PyResult<Self> {
        let soup = py.detach(|| Soup::restore(checkpoint)).map_err(value_error)?;
        Ok(Self::of(soup, History::restore(history), Raised::default()))
    }

    fn checkpoint(&self, py: Python<'_>) -> (String, String) {
        py.detach(|| (self.soup.checkpoint(), self.history.saved()))
    }

    /// The defaults that go with some rules.
    #[staticmethod]
    fn usual(py: Python<'_>, word: &str) -> PyResult<Choices> {
        Choices::of(py, Chemistry::of(rules(word)?))
    }

    fn choices(&self, py: Python<'_>) -> PyResult<Choices> {
        Choices::of(py, self.soup.chemistry())
    }

    fn choose(&mut self, choices: Choices, react: Reacting) -> PyResult<()> {
        self.soup.set_chemistry(&choices.chemistry(react, &self.raised)?).map_err(value_error)
    }

    fn set_capacity(&mut self, capacity: usize) -> PyResult<()> {
        self.soup.set_capacity(capacity).map_err(value_error)
    }

    fn collide<'py>(
        &mut self,
        py: Python<'py>,
        collisions: u64,
        logs: bool,
    ) -> PyResult<(Bound<'py, PyDict>, NetworkFields)> {
        let mut log = logs.then(Network::default);
        let row = self
            .work(py, |soup, it| soup.collide_logging(collisions, log.as_mut(), |_| it.poll()))?;
        self.history.record(row, &self.soup);
        let dict = PyDict::new(py);
        for (name, figure) in row.fields() {
            match figure.as_u64() {
                Some(count) => dict.set_item(name, count)?,
                None => dict.set_item(name, figure.as_f64())?,
            }
        }
        Ok((dict, log.map(fields).unwrap_or_default()))
    }

    fn reactions(&mut self, py: Python<'_>, top: Option<usize>) -> PyResult<NetworkFields> {
        self.work(py, |soup, it| soup.reactions(top, || it.poll())).map(fields)
    }

    fn closure(&mut self, py: Python<'_>) -> PyResult<f64> {
        self.work(py, |soup, it| soup.closure(|| it.poll()))
    }

    fn self_maintaining(&mut self, py: Python<'_>) -> PyResult<Vec<HeldTerm>> {
        let terms = self.work(py, |soup, it| soup.self_maintaining(|| it.poll()))?;
        Ok(terms.into_iter().map(HeldTerm::from).collect())
    }

    fn count(&self, held: &HeldTerm) -> usize {
        self.soup.count(&held.term)
    }

    fn remove_members(&mut self, members: &Members) -> PyResult<()> {
        self.soup.remove_members(&members.population).map_err(value_error)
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
}

impl Reactor {
    fn of(soup: Soup, history: Option<History>, raised: Raised) -> Self {
        let history = history.unwrap_or_else(|| {
            let mut history = History::default();
            history.record(soup.observe(), &soup);
            history
        });
        Self { soup, history, raised }
    }

    /// Does `work` without the GIL. It fails with whatever the user's function raised.
    fn work<T: Send>(
        &mut self,
        py: Python<'_>,
        work: impl FnOnce(&mut Soup, &mut Signals) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let result = detached(py, |signals| work(&mut self.soup, signals));
        let raised = self.raised.lock().unwrap_or_else(PoisonError::into_inner).take();
        result?.map_err(|error| raised.unwrap_or_else(|| value_error(error)))
    }
}
