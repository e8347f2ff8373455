//! A hint to the processor.

/// Starts to bring `value`, or the first page of it, into the cache, without waiting for it.
#[cfg(target_arch = "x86_64")]
#[inline]
pub(crate) fn prefetch<T: ?Sized>(value: &T) {
    use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
    let start = std::ptr::from_ref(value).cast::<i8>();
    for line in (0..size_of_val(value).min(4096)).step_by(64) {
        // SAFETY: every x86-64 has SSE, and a prefetch changes nothing that a program can see.
        #[expect(unsafe_code)]
        unsafe {
            _mm_prefetch::<_MM_HINT_T1>(start.wrapping_add(line));
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn prefetch<T: ?Sized>(_: &T) {}
