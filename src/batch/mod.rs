//! Many terms on many threads.

mod pairs;
mod pool;
mod random;
mod relay;
mod shard;
mod tag;
mod terms;

pub(crate) use pairs::{Pair, Pairs};
pub(crate) use pool::{Feeder, Piece, Pool, Turn};
pub(crate) use random::Random;
pub(crate) use relay::{Relay, relay};
pub(crate) use shard::Shard;
pub(crate) use terms::{Member, TermLine, Terms};

/// The number of threads to work on. None or 0 asks for all cores.
pub(crate) fn threads(jobs: Option<u16>) -> usize {
    match jobs {
        None | Some(0) => std::thread::available_parallelism().map_or(1, std::num::NonZero::get),
        Some(jobs) => jobs.into(),
    }
}
