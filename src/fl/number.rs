//! FL's natural numbers.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::weight::{Scales, Weight};
use crate::term::MAX_INTEGER_BITS;
use crate::text::{Cause, Diagnostic, Source};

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

/// The number whose digits are at `span`.
pub(super) fn read(source: &Source, span: Range<usize>) -> Result<UBig, Diagnostic> {
    let digits = &source.text()[span.clone()];
    // A digit is worth more than three bits, so a hopeless number is not even converted.
    let hopeful = digits.trim_start_matches('0').len() <= MAX_INTEGER_BITS / 3;
    hopeful.then(|| digits.parse().ok()).flatten().filter(fits).ok_or_else(|| {
        let message = format!("this number has more than {MAX_INTEGER_BITS} bits");
        source.error(span, message).because(Cause::SizeLimit)
    })
}

/// Whether a number is within the limit that the machine has for its own.
pub(super) fn fits(number: &UBig) -> bool {
    number.bit_len() <= MAX_INTEGER_BITS
}

/// What a number counts towards the size of a result: 1, or beyond 64 bits about its digits.
pub(super) fn size(number: &UBig) -> usize {
    if number.bit_len() <= 64 { 1 } else { number.bit_len() * 77 / 256 }
}
