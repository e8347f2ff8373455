//! Long work, during which other threads run and Ctrl-C is heard.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// The time between two looks at the signals. Each may have to wait for the GIL.
pub(super) const TICK: Duration = Duration::from_millis(100);

pub(super) struct Signals {
    due: Instant,
    raised: Option<PyErr>,
}

impl Signals {
    /// Runs Python's signal handlers if that is due, and breaks once one has raised.
    pub fn poll(&mut self) -> ControlFlow<()> {
        if self.raised.is_none() && Instant::now() >= self.due {
            self.raised = Python::try_attach(|py| py.check_signals().err()).flatten();
            self.due = Instant::now() + TICK;
        }
        if self.raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// Does `work` without the GIL. It fails with whatever a signal handler raised meanwhile.
pub(super) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Signals) -> T + Send,
) -> PyResult<T> {
    let mut signals = Signals { due: Instant::now() + TICK, raised: None };
    let result = py.detach(|| work(&mut signals));
    signals.raised.map_or(Ok(result), Err)
}
