//! Many terms on many threads.

mod pairs;
mod pool;
mod shard;

pub(crate) use pairs::{Pair, Pairs};
pub(crate) use pool::{Feeder, Piece, Pool, Turn};
pub(crate) use shard::Shard;
