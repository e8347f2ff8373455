//! Which members of a population collide.

use super::Random;

/// The places of an operator and its operand in the population.
pub(crate) type Pair = [usize; 2];

/// A sequence of pairs, any of which can be had without those before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pairs {
    members: u64,
    len: u64,
    seed: Option<u64>,
}

impl Pairs {
    /// Every ordered pair; the operand varies fastest.
    pub fn all(members: usize) -> Self {
        let members = members as u64;
        Self { members, len: members * members, seed: None }
    }

    /// `len` pairs drawn with replacement, unless there is nothing to draw.
    pub fn drawn(members: usize, len: u64, seed: u64) -> Option<Self> {
        (members > 0 || len == 0).then_some(Self { members: members as u64, len, seed: Some(seed) })
    }

    pub fn len(self) -> u64 {
        self.len
    }

    /// The pair at `place`, counting from 0.
    #[expect(clippy::cast_possible_truncation, reason = "none is more than `members`")]
    pub fn get(self, place: u64) -> Pair {
        let Some(seed) = self.seed else {
            return [(place / self.members) as usize, (place % self.members) as usize];
        };
        let mut random = Random::new(seed).after(place.wrapping_mul(2));
        [(); 2].map(|()| random.below(self.members as usize))
    }
}
