//! FL's natural numbers.

use std::borrow::Cow;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::weight::{Scales, Weight};
use crate::term::MAX_INTEGER_BITS;

#[derive(Clone)]
pub(super) enum Number {
    Small(u64),
    Large(Arc<(UBig, Weight)>),
}

impl Number {
    /// A large one weighs as many nodes as would fill its memory.
    pub fn new(value: UBig, scales: &Scales) -> Self {
        u64::try_from(&value).map(Self::Small).unwrap_or_else(|_| {
            let weight = scales.weigh(value.bit_len() / 256);
            Self::Large(Arc::new((value, weight)))
        })
    }

    pub fn value(&self) -> Cow<'_, UBig> {
        match self {
            &Self::Small(n) => Cow::Owned(n.into()),
            Self::Large(large) => Cow::Borrowed(&large.0),
        }
    }
}

/// Whether a number is within the limit that the machine has for its own.
pub(super) fn fits(number: &UBig) -> bool {
    number.bit_len() <= MAX_INTEGER_BITS
}

/// What a number counts towards the size of a result: 1, or beyond 64 bits about its digits.
pub(super) fn size(number: &UBig) -> usize {
    if number.bit_len() <= 64 { 1 } else { number.bit_len() * 77 / 256 }
}
