//! One run, on a worker's thread.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::SyncSender;

use super::snapshots::Snapshots;
use crate::cli::{Failure, interrupt};
use crate::soup::{Chemistry, Error, History, Population, Row, Soup};

/// What the runs share.
pub(super) struct Experiment {
    pub population: Population,
    pub chemistry: Chemistry,
    pub collisions: u64,
    pub every: u64,
    pub snapshots: Option<Snapshots>,
    /// The collisions of all the runs so far.
    pub done: AtomicU64,
    /// Set once nobody wants the rows.
    pub is_abandoned: AtomicBool,
}

/// What a run tells the thread that writes.
pub(super) enum Report {
    Row(Row),
    /// After its last row, if it is to be drawn.
    History(History),
    Failure(Failure),
}

impl Experiment {
    /// After Ctrl-C, the state reached gives a last row and a last snapshot.
    pub fn run(
        &self,
        seed: u64,
        mut history: Option<History>,
        reports: &SyncSender<Report>,
    ) -> Result<(), Failure> {
        let mut soup = Soup::new(&self.population, &self.chemistry, seed)?;
        let (mut stride, mut counted) = (0, 0);
        let mut poll = |collisions: u64| {
            self.done.fetch_add(collisions - std::mem::replace(&mut counted, collisions), Relaxed);
            if self.is_abandoned.load(Relaxed) { ControlFlow::Break(()) } else { interrupt::poll() }
        };
        loop {
            let (hold, before) = (interrupt::hold(), soup.collisions());
            let row = match soup.collide_with(stride, |done| poll(before + done)) {
                Err(Error::Interrupted) if soup.collisions() == before => break,
                Err(Error::Interrupted) => soup.row(),
                row => row?,
            };
            self.snapshots.iter().try_for_each(|snapshots| snapshots.save(&soup, row))?;
            if let Some(history) = &mut history {
                history.record(row, &soup);
            }
            // The next line waits for as long as a pipe's reader does.
            drop(hold);
            stride = self.every.min(self.collisions - row.collisions);
            let is_heard = reports.send(Report::Row(row)).is_ok();
            if poll(row.collisions).is_break() || !is_heard || stride == 0 {
                break;
            }
        }
        _ = history.map(|history| reports.send(Report::History(history)));
        Ok(())
    }
}
