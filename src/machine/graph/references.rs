//! How many references a node has.

/// Twice the references beyond the first, plus one if the node is *watched*: see `stamp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct References(u32);

impl References {
    pub const ONE: Self = Self(0);

    #[cfg(test)]
    pub fn count(self) -> u32 {
        self.0 / 2 + 1
    }

    #[inline(always)]
    pub fn is_shared(self) -> bool {
        self.0 > 1
    }

    #[inline(always)]
    pub fn add(&mut self) {
        self.0 += 2;
    }

    /// Takes one away, and says whether it was the last.
    #[inline(always)]
    pub fn remove(&mut self) -> bool {
        let was_last;
        (self.0, was_last) = self.0.overflowing_sub(2);
        was_last
    }

    #[inline(always)]
    pub fn is_watched(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn set_watched(&mut self, is_watched: bool) {
        self.0 = self.0 & !1 | u32::from(is_watched);
    }
}
