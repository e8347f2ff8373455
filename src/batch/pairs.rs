//! Which members of a population collide.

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
    ///
    /// Published results depend on what a seed gives, so this must never change.
    #[expect(clippy::cast_possible_truncation, reason = "each is less than `members`")]
    pub fn get(self, place: u64) -> Pair {
        let Some(seed) = self.seed else {
            return [(place / self.members) as usize, (place % self.members) as usize];
        };
        [1, 2].map(|side| {
            let draw = split_mix(seed, place.wrapping_mul(2).wrapping_add(side));
            ((u128::from(draw) * u128::from(self.members)) >> 64) as usize
        })
    }
}

/// Output number `n`, counting from 1, of the `SplitMix64` generator.
fn split_mix(seed: u64, n: u64) -> u64 {
    let z = seed.wrapping_add(n.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}
