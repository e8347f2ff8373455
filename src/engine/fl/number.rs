//! FL's natural numbers.

use std::borrow::Cow;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::weight::{Scales, Weight};

#[derive(Clone)]
pub(super) enum Number {
    Small(u64),
    Large(Arc<(UBig, Weight)>),
}

impl Number {
    /// A large one weighs as many nodes as would fill its memory.
    pub fn new(value: UBig, scales: &Scales) -> Self {
        if let Ok(small) = u64::try_from(&value) {
            return Self::Small(small);
        }
        let weight = scales.weigh(value.bit_len() / 256);
        Self::Large(Arc::new((value, weight)))
    }

    pub fn value(&self) -> Cow<'_, UBig> {
        match self {
            &Self::Small(n) => Cow::Owned(n.into()),
            Self::Large(large) => Cow::Borrowed(&large.0),
        }
    }
}

/// What a number counts towards the size of a result: 1, or beyond 64 bits about its digits.
pub(super) fn size(number: &UBig) -> usize {
    if number.bit_len() <= 64 { 1 } else { number.bit_len() * 77 / 256 }
}
