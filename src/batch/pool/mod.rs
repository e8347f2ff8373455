//! Threads that do jobs in any order and give the results back in input order.
//!
//! Jobs travel in runs, so a lock is taken once for hundreds of them. A worker that meets a slow
//! job hands in what it has and gives the rest of its run back to the others.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::task::Poll;
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{io, mem, panic};

/// The most jobs in a run.
const RUN: usize = 256;
/// A worker hands its piece in once it has this many bytes.
const PIECE_BYTES: usize = 128 << 10;
/// For each worker, how many bytes may wait behind a slow job or a slow reader.
const BACKLOG_BYTES: usize = 4 << 20;

/// The results of consecutive jobs.
pub(crate) trait Piece: Default + Send + 'static {
    fn bytes(&self) -> usize;
}

/// The end from which results are taken. Dropping it stops the threads.
pub(crate) struct Pool<J, P> {
    shared: Arc<Shared<J, P>>,
    threads: Vec<JoinHandle<()>>,
}

struct Shared<J, P> {
    workers: usize,
    state: Mutex<PoolState<J, P>>,
    wake_feeder: Condvar,
    wake_workers: Condvar,
    wake_taker: Condvar,
}

/// Consecutive jobs, and which of them are still to be done.
struct JobRun<J> {
    jobs: Arc<[J]>,
    left: Range<usize>,
}

/// Jobs are numbered in input order. Runs and pieces are filed under their first job's number.
struct PoolState<J, P> {
    waiting: BTreeMap<usize, JobRun<J>>,
    /// Each piece, with the number of the job that follows it.
    done: BTreeMap<usize, (P, usize)>,
    done_bytes: usize,
    fed: usize,
    taken: usize,
    feeding: bool,
    closed: bool,
}

impl<J: Send + Sync + 'static, P: Piece> Pool<J, P> {
    /// Runs `feed` on one thread, and on each of `workers` others a function made by `hire`.
    pub fn start<W: FnMut(&J, &mut Turn<'_, J, P>)>(
        workers: usize,
        feed: impl FnOnce(&mut Feeder<'_, J, P>) + Send + 'static,
        hire: impl FnOnce() -> W + Clone + Send + 'static,
    ) -> io::Result<Self> {
        let state = Mutex::new(PoolState {
            waiting: BTreeMap::new(),
            done: BTreeMap::new(),
            done_bytes: 0,
            fed: 0,
            taken: 0,
            feeding: true,
            closed: false,
        });
        let [wake_feeder, wake_workers, wake_taker] = Default::default();
        let shared = Arc::new(Shared { workers, state, wake_feeder, wake_workers, wake_taker });
        let mut pool = Self { shared, threads: Vec::new() };
        for _ in 0..workers {
            let hire = hire.clone();
            pool.spawn(|shared| shared.work(hire()))?;
        }
        pool.spawn(|shared| {
            let mut feeder = Feeder { shared, run: Vec::new(), lent: Vec::new() };
            feed(&mut feeder);
            feeder.flush();
            shared.lock().feeding = false;
            shared.wake_taker.notify_one();
        })?;
        Ok(pool)
    }

    /// The threads are not scoped: the feeder may wait for ever for a line, and is then left.
    fn spawn(&mut self, body: impl FnOnce(&Shared<J, P>) + Send + 'static) -> io::Result<()> {
        let shared = Arc::clone(&self.shared);
        self.threads.push(thread::Builder::new().spawn(move || body(&shared))?);
        Ok(())
    }

    /// The next piece in input order, if it comes within `patience`; `None` after the last.
    pub fn take(&mut self, patience: Duration) -> Poll<Option<P>> {
        let (mut state, wait) = (self.shared.wake_taker)
            .wait_timeout_while(self.shared.lock(), patience, |state| {
                !state.done.contains_key(&state.taken) && (state.feeding || state.taken < state.fed)
            })
            .unwrap_or_else(PoisonError::into_inner);
        if wait.timed_out() {
            drop(state);
            for thread in self.threads.extract_if(.., |thread| thread.is_finished()) {
                thread.join().unwrap_or_else(|fault| panic::resume_unwind(fault));
            }
            return Poll::Pending;
        }
        Poll::Ready(state.done.pop_first().map(|(_, (piece, next))| {
            state.taken = next;
            state.done_bytes -= piece.bytes();
            if !state.waiting.is_empty() {
                self.shared.wake_workers.notify_all();
            }
            piece
        }))
    }
}

impl<J, P> Drop for Pool<J, P> {
    fn drop(&mut self) {
        self.shared.lock().closed = true;
        self.shared.wake_feeder.notify_all();
        self.shared.wake_workers.notify_all();
    }
}

impl<J, P> Shared<J, P> {
    fn lock(&self) -> MutexGuard<'_, PoolState<J, P>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The state once it is `ready`, or `None` once the pool is closed.
    fn wait(
        &self,
        signal: &Condvar,
        ready: impl Fn(&PoolState<J, P>) -> bool,
    ) -> Option<MutexGuard<'_, PoolState<J, P>>> {
        let state = signal.wait_while(self.lock(), |state| !state.closed && !ready(state));
        state.ok().filter(|state| !state.closed)
    }
}

impl<J, P: Piece> Shared<J, P> {
    fn work(&self, mut job: impl FnMut(&J, &mut Turn<'_, J, P>)) {
        while let Some((first, rest)) = self.claim() {
            let jobs = Arc::clone(&rest.jobs);
            let mut turn = Turn { shared: self, piece: P::default(), first, current: first, rest };
            while turn.piece.bytes() < PIECE_BYTES
                && let Some(next) = turn.rest.left.next()
            {
                job(&jobs[next], &mut turn);
                turn.current += 1;
            }
            turn.hand_in(turn.current);
        }
    }

    /// The earliest run. While the backlog is full, only the run that it waits for may start.
    fn claim(&self) -> Option<(usize, JobRun<J>)> {
        let mut state = self.wait(&self.wake_workers, |state| {
            let room = state.done_bytes / self.workers < BACKLOG_BYTES;
            state.waiting.keys().next().is_some_and(|&first| room || first == state.taken)
        })?;
        if state.waiting.len() <= 2 * self.workers {
            self.wake_feeder.notify_one();
        }
        state.waiting.pop_first()
    }
}

/// The end at which jobs go in.
pub(crate) struct Feeder<'a, J, P> {
    shared: &'a Shared<J, P>,
    run: Vec<J>,
    /// Kept so that this thread frees the jobs. Workers that did would come to share its heap's lock.
    lent: Vec<Arc<[J]>>,
}

impl<J, P> Feeder<'_, J, P> {
    /// Adds a job. False once nobody wants the results.
    pub fn push(&mut self, job: J) -> bool {
        self.run.push(job);
        self.run.len() < RUN || self.flush()
    }

    /// Lets the workers have the jobs added so far. False once nobody wants the results.
    pub fn flush(&mut self) -> bool {
        self.lent.retain(|jobs| Arc::strong_count(jobs) > 1);
        let (shared, jobs) = (self.shared, self.run.drain(..).collect::<Arc<[J]>>());
        let room = |state: &PoolState<J, P>| state.waiting.len() < 4 * shared.workers;
        let Some(mut state) = shared.wait(&shared.wake_feeder, room) else { return false };
        if !jobs.is_empty() {
            let first = state.fed;
            state.fed += jobs.len();
            self.lent.push(Arc::clone(&jobs));
            state.waiting.insert(first, JobRun { left: 0..jobs.len(), jobs });
            shared.wake_workers.notify_one();
        }
        true
    }
}

/// A worker's progress through one run.
pub(crate) struct Turn<'a, J, P> {
    shared: &'a Shared<J, P>,
    /// Holds the results of the jobs from `first` up to `current`, whose own goes here next.
    pub piece: P,
    first: usize,
    current: usize,
    rest: JobRun<J>,
}

impl<J, P: Piece> Turn<'_, J, P> {
    /// The jobs that this worker is likely to do next.
    pub fn upcoming(&self) -> &[J] {
        &self.rest.jobs[self.rest.left.clone()]
    }

    /// Says that the current job is slow, so that those around it need not wait for it.
    pub fn stand_aside(&mut self) {
        if self.first < self.current || !self.rest.left.is_empty() {
            self.hand_in(self.current + 1);
        }
    }

    /// Files the piece so far, and the jobs not yet begun, which start at number `rest`.
    fn hand_in(&mut self, rest: usize) {
        let mut state = self.shared.lock();
        if self.first < self.current {
            state.done_bytes += self.piece.bytes();
            state.done.insert(self.first, (mem::take(&mut self.piece), self.current));
            if self.first == state.taken {
                self.shared.wake_taker.notify_one();
            }
            self.first = self.current;
        }
        if !self.rest.left.is_empty() {
            let (jobs, left) = (Arc::clone(&self.rest.jobs), mem::take(&mut self.rest.left));
            state.waiting.insert(rest, JobRun { jobs, left });
            self.shared.wake_workers.notify_one();
        }
    }
}

#[cfg(test)]
mod tests;
