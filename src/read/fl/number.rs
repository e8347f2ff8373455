//! FL's numerals.

use std::ops::Range;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use crate::term::MAX_INTEGER_BITS;
use crate::text::{Cause, Diagnostic, Source};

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
pub(crate) fn fits(number: &UBig) -> bool {
    number.bit_len() <= MAX_INTEGER_BITS
}
