//! The names that are free in a tree, in constant space.

use std::ops::BitOr;

use crate::term::NameId;

/// The first 64 names have a bit each. Of the others only a range is kept, which may hold too many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Free {
    bits: u64,
    /// The least and the greatest, or `NO_RANGE`.
    range: (u32, u32),
}

const NO_RANGE: (u32, u32) = (u32::MAX, 0);

impl Free {
    pub const NONE: Self = Self { bits: 0, range: NO_RANGE };

    /// How many names have a bit.
    pub const EXACT: usize = u64::BITS as usize;

    /// Whether [`Self::may_have`] is always right about `name`.
    pub fn is_exact(name: NameId) -> bool {
        name.index() < Self::EXACT
    }

    pub fn of(name: NameId) -> Self {
        match 1_u64.checked_shl(name.0) {
            Some(bits) => Self { bits, range: NO_RANGE },
            None => Self { bits: 0, range: (name.0, name.0) },
        }
    }

    pub fn without(self, name: NameId) -> Self {
        let range = match self.range {
            (least, greatest) if least == name.0 && greatest == name.0 => NO_RANGE,
            (least, greatest) if least == name.0 => (least + 1, greatest),
            (least, greatest) if greatest == name.0 && least < greatest => (least, greatest - 1),
            range => range,
        };
        Self { bits: self.bits & !Self::of(name).bits, range }
    }

    pub fn may_have(self, name: NameId) -> bool {
        self.may_meet(Self::of(name))
    }

    pub fn may_meet(self, other: Self) -> bool {
        self.bits & other.bits != 0
            || self.range.0.max(other.range.0) <= self.range.1.min(other.range.1)
    }
}

impl BitOr for Free {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        let range = (self.range.0.min(other.range.0), self.range.1.max(other.range.1));
        Self { bits: self.bits | other.bits, range }
    }
}
