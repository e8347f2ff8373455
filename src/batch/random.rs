//! The random numbers behind every seed.
//!
//! Published results depend on what a seed gives, so none of this may ever change.

/// The `SplitMix64` generator.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Random(u64);

const GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// As it will be after `draws` draws.
    pub fn after(self, draws: u64) -> Self {
        Self(self.0.wrapping_add(draws.wrapping_mul(GAMMA)))
    }

    fn draw(&mut self) -> u64 {
        *self = self.after(1);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    /// One of `0..bound`.
    #[expect(clippy::cast_possible_truncation, reason = "it is less than `bound`")]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.draw()) * bound as u128) >> 64) as usize
    }

    /// A number from 0 up to 1, which is left out.
    #[expect(clippy::cast_precision_loss, reason = "53 bits fit")]
    pub fn fraction(&mut self) -> f64 {
        (self.draw() >> 11) as f64 / (1_u64 << 53) as f64
    }
}
