//! Sets of variables: the paper's φ.
//!
//! A set of variables below 63 is one word. Any other is *wide*, and the word is a handle: see `wide`.

use std::num::NonZero;

/// A variable, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable(pub(super) u32);

impl Variable {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// As [`super::Binder::bit`].
    pub fn bit(self) -> VarSet {
        VarSet(1 << self.0.min(NARROW))
    }
}

/// How many variables fit in one word.
pub(super) const NARROW: u32 = 63;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub(crate) struct VarSet(pub(super) u64);

/// The operators on a `VarSet` are for narrow sets; the graph has the general ones.
impl VarSet {
    pub const EMPTY: Self = Self(0);
    /// Meets every wide set, and no narrow one.
    pub const WIDE: Self = Self(1 << NARROW);

    #[inline(always)]
    pub fn len(self) -> u32 {
        self.0.count_ones()
    }

    /// The number of members of a set of any width. A wide one has it in its upper half.
    #[inline(always)]
    pub fn wide_len(self) -> u32 {
        if self.is_wide() { ((self - Self::WIDE).0 >> 32) as u32 } else { self.len() }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// A `|` of sets is wide if any of them is.
    #[inline(always)]
    pub fn is_wide(self) -> bool {
        self.0 >> NARROW != 0
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The least member that is `from` or more.
    pub(super) fn first_from(self, from: u32) -> Option<Variable> {
        NonZero::new(self.0 >> from << from).map(|later| Variable(later.trailing_zeros()))
    }
}

impl std::ops::BitOr for VarSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl std::ops::BitAnd for VarSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl std::ops::Sub for VarSet {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
