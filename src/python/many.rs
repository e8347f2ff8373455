//! Many programs on many threads.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::Poll;

use pyo3::prelude::*;

use super::errors::{MAX_WARNINGS, warn};
use super::interrupt::{TICK, detached};
use super::options::{Keywords, only};
use super::program::{Fields, fields};
use super::term::TextOrTerm;
use crate::Diagnostic;
use crate::batch::{Piece, Pool, Turn, threads};
use crate::engine::Engine;
use crate::session::{Dialect, Outcome};

#[derive(Default)]
struct Results {
    outcomes: Vec<Fields>,
    warnings: Vec<Diagnostic>,
}

impl Piece for Results {
    /// All are kept in the end, so none need wait.
    fn bytes(&self) -> usize {
        0
    }
}

/// A text that cannot be read gets an outcome too.
#[pyfunction]
pub(super) fn run_many(
    py: Python<'_>,
    texts: Vec<TextOrTerm>,
    options: &Keywords,
    jobs: u16,
) -> PyResult<Vec<Fields>> {
    let is_over = Arc::new(AtomicBool::new(false));
    let (options, theirs) = (options.clone(), Arc::clone(&is_over));
    let mut pool = Pool::start(
        threads(Some(jobs)).min(texts.len()).max(1),
        |feeder| _ = texts.into_iter().enumerate().all(|job| feeder.push(job)),
        move || worker(options, theirs),
    )?;
    let results = detached(py, |signals| {
        let mut all = Results::default();
        while signals.poll().is_continue() {
            match pool.take(TICK) {
                Poll::Pending => {}
                Poll::Ready(None) => break,
                Poll::Ready(Some(piece)) => {
                    all.outcomes.extend(piece.outcomes);
                    all.warnings.extend(piece.warnings);
                    all.warnings.truncate(MAX_WARNINGS);
                }
            }
        }
        is_over.store(true, Relaxed);
        all
    })?;
    warn(py, &results.warnings)?;
    Ok(results.outcomes)
}

/// A text or a term, and its place among the others.
type Job = (usize, TextOrTerm);

fn worker(
    options: Keywords,
    is_over: Arc<AtomicBool>,
) -> impl FnMut(&Job, &mut Turn<'_, Job, Results>) {
    let dialect = options.settings.syntax.unwrap_or_default();
    let mut engine = Engine::new(options.settings.plan(dialect));
    move |(place, text), turn| {
        if is_over.load(Relaxed) {
            return;
        }
        let read = options.read(&format!("<texts[{place}]>"), text);
        let outcome = read.and_then(|(source, expressions, warnings)| {
            turn.piece.warnings.extend(warnings);
            let poll = |_| {
                turn.stand_aside();
                if is_over.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            Ok(match only(&source, &expressions)? {
                usual if usual.dialect == dialect && dialect != Dialect::Fl => {
                    engine.outcome(&usual.subject, poll)
                }
                other => other.evaluate_with(&options.settings, poll),
            })
        });
        let mut outcome = outcome.unwrap_or_else(Outcome::invalid);
        turn.piece.warnings.append(&mut outcome.warnings);
        turn.piece.outcomes.push(fields(outcome));
    }
}
