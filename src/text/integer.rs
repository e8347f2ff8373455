//! Integers in decimal.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::{Cause, Diagnostic, Source};
use crate::term::MAX_INTEGER_BITS;

/// The value of the digits in `span`, which may have a `-` before them, unless it is over the limit.
pub(crate) fn literal(source: &Source, span: Range<usize>) -> Result<IBig, Diagnostic> {
    let text = &source.text()[span.clone()];
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    // A digit carries more than 3.3219 bits, which refuses most without the cost of converting.
    let digits = text.trim_start_matches(['-', '0']).len() as u64;
    let may_fit = digits.saturating_sub(1) * 33_219 / 10_000 <= MAX_INTEGER_BITS as u64;
    let value = may_fit.then(|| text.parse::<IBig>().ok()).flatten();
    value.filter(|value| value.unsigned_abs().bit_len() <= MAX_INTEGER_BITS).ok_or_else(|| {
        let error = source.error(span, "this integer is over the fixed limit of 2^24 bits");
        error.because(Cause::SizeLimit)
    })
}
