//! One machine's share of a job.

use std::str::FromStr;

/// `K/N`: rows K, K+N, K+2N, … counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    /// K − 1, which is less than `stride`.
    first: u64,
    stride: u64,
}

impl Shard {
    /// Whether it holds the row at `place`, counting from 0.
    pub fn holds(self, place: u64) -> bool {
        place % self.stride == self.first
    }

    /// The places of its rows among `total`.
    pub fn places(self, total: u64) -> impl Iterator<Item = u64> {
        (0..self.len(total)).map(move |turn| self.first + turn * self.stride)
    }

    /// How many of `total` rows it holds.
    pub fn len(self, total: u64) -> u64 {
        total.saturating_sub(self.first).div_ceil(self.stride)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(k, n)| (k.parse::<u64>(), n.parse())) {
            Some((Ok(k), Ok(n))) if (1..=n).contains(&k) => Ok(Self { first: k - 1, stride: n }),
            _ => Err("write K/N with K from 1 to N, such as 2/8"),
        }
    }
}
