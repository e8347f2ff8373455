//! Long jobs on many threads, each of which reports as it goes. The reports come in job order.

use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{io, thread};

/// How many jobs each thread may be ahead of the one whose reports are being taken.
const LEAD: usize = 16;

/// The end from which reports are taken.
pub(crate) struct Relay<R> {
    jobs: Receiver<Receiver<R>>,
    current: Option<Receiver<R>>,
}

/// Does `work` on each job while `take` runs on this thread. A job waits once `backlog` of its
/// reports do. After `take` has returned no job starts, and those under way cannot send.
pub(crate) fn relay<J, R: Send, T>(
    threads: usize,
    backlog: usize,
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J, &SyncSender<R>) + Sync,
    take: impl FnOnce(Relay<R>) -> T,
) -> io::Result<T> {
    let (announce, announced) = sync_channel(threads * LEAD);
    let (jobs, work) = (&Mutex::new(jobs), &work);
    thread::scope(move |scope| {
        for _ in 0..threads {
            let announce = announce.clone();
            // A job is announced under the lock, which keeps the order.
            let claim = move || {
                let mut jobs = jobs.lock().unwrap_or_else(PoisonError::into_inner);
                let (job, (sender, receiver)) = (jobs.next()?, sync_channel(backlog));
                announce.send(receiver).ok().map(|()| (job, sender))
            };
            thread::Builder::new().spawn_scoped(scope, move || {
                std::iter::from_fn(claim).for_each(|(job, sender)| work(job, &sender));
            })?;
        }
        drop(announce);
        Ok(take(Relay { jobs: announced, current: None }))
    })
}

impl<R> Relay<R> {
    /// The next report, if it comes within `patience`. After the last, it is disconnected.
    pub fn take(&mut self, patience: Duration) -> Result<R, RecvTimeoutError> {
        loop {
            match self.current.as_ref().map(|reports| reports.recv_timeout(patience)) {
                None | Some(Err(RecvTimeoutError::Disconnected)) => {
                    self.current = Some(self.jobs.recv_timeout(patience)?);
                }
                Some(report) => return report,
            }
        }
    }
}
