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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_views_agree() {
        for (text, total) in [("1/1", 5), ("2/3", 8), ("3/3", 8), ("4/9", 2), ("1/2", 0)] {
            let shard: Shard = text.parse().unwrap();
            let held: Vec<_> = (0..total).filter(|&place| shard.holds(place)).collect();
            assert_eq!(shard.places(total).collect::<Vec<_>>(), held);
        }
    }

    #[test]
    fn a_huge_stride_does_not_overflow() {
        let shard: Shard = format!("2/{}", u64::MAX).parse().unwrap();
        assert_eq!(shard.places(u64::MAX).collect::<Vec<_>>(), [1]);
    }
}
