//! How many references a node has.

/// Twice the references beyond the first, plus one if the node is *watched*: see `stamp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct References(u32);

impl References {
    pub const ONE: Self = Self(0);
    pub const EACH: u16 = 2;
    pub const WATCHED: u32 = 1;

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
        self.0 += u32::from(Self::EACH);
    }

    /// Takes one away, and says whether it was the last.
    #[inline(always)]
    pub fn remove(&mut self) -> bool {
        let was_last;
        (self.0, was_last) = self.0.overflowing_sub(Self::EACH.into());
        was_last
    }

    #[inline(always)]
    pub fn is_watched(self) -> bool {
        self.0 & Self::WATCHED != 0
    }

    #[inline(always)]
    pub fn set_watched(&mut self, is_watched: bool) {
        self.0 = self.0 & !Self::WATCHED | u32::from(is_watched);
    }
}
