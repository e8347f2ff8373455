use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use super::*;

/// Each result counts as a kilobyte.
impl Piece for Vec<usize> {
    fn bytes(&self) -> usize {
        self.len() << 10
    }
}

type Numbers = Pool<usize, Vec<usize>>;

/// A pool that calls `during` in each of the jobs `0..jobs`, whose results are their numbers.
fn pool(
    workers: usize,
    jobs: usize,
    during: impl Fn(usize, &mut Turn<'_, usize, Vec<usize>>) + Clone + Send + 'static,
) -> Numbers {
    let feed = move |feeder: &mut Feeder<'_, _, _>| _ = (0..jobs).all(|job| feeder.push(job));
    let work = move |&job: &usize, turn: &mut Turn<'_, _, Vec<usize>>| {
        during(job, turn);
        turn.piece.push(job);
    };
    Pool::start(workers, feed, || work).unwrap()
}

fn results(mut pool: Numbers) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        loop {
            if let Poll::Ready(piece) = pool.take(Duration::from_millis(10)) {
                break piece;
            }
        }
    })
    .flatten()
}

#[test]
fn results_keep_their_order_however_runs_are_split() {
    for (workers, jobs, slow) in [(1, 0, 1), (1, 3000, 7), (3, 3000, 1), (8, 50_000, 101)] {
        let pool = pool(workers, jobs, move |job, turn| {
            if job % slow == 0 {
                turn.stand_aside();
            }
        });
        assert!(results(pool).eq(0..jobs));
    }
}

#[test]
fn a_slow_job_holds_up_neither_earlier_results_nor_later_jobs() {
    // Job 5 ends only once job 9 has begun and result 4 has been taken.
    let meeting = Arc::new(Barrier::new(3));
    let theirs = Arc::clone(&meeting);
    let mut results = results(pool(2, 10, move |job, turn| {
        if job == 5 {
            turn.stand_aside();
        }
        if job == 5 || job == 9 {
            theirs.wait();
        }
    }));
    assert!(results.by_ref().take(5).eq(0..5));
    meeting.wait();
    assert!(results.eq(5..10));
}

#[test]
fn workers_stay_a_bounded_way_ahead_of_the_taker() {
    let begun = Arc::new(AtomicUsize::new(0));
    let theirs = Arc::clone(&begun);
    let pool = pool(2, usize::MAX, move |_, _| _ = theirs.fetch_add(1, SeqCst));
    let bound = (2 * BACKLOG_BYTES + 4 * PIECE_BYTES) >> 10;
    for taken in results(pool).take(100_000) {
        thread::yield_now();
        assert!(begun.load(SeqCst) <= taken + bound);
    }
}
