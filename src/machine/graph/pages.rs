//! A hint to the operating system.

/// Makes room for `more` items in a large buffer, unless memory has run out.
pub(crate) fn reserve<T>(buffer: &mut Vec<T>, more: usize) -> bool {
    let before = buffer.capacity();
    let has_room = buffer.try_reserve(more).is_ok();
    if buffer.capacity() != before {
        prefer_huge_pages(buffer.as_ptr().addr(), buffer.capacity() * size_of::<T>());
    }
    has_room
}

/// A page fault for each 128 new nodes costs as much as building them, so a buffer that is growing
/// asks for pages of 2 MB. It must ask for all of its pages, or it could grow only by being copied.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn prefer_huge_pages(address: usize, bytes: usize) {
    use std::ffi::{c_int, c_void};
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
    }
    let before = address % 4096;
    // SAFETY: this advice changes nothing that a program can see, and it may be refused.
    unsafe {
        madvise(std::ptr::without_provenance_mut(address - before), before + bytes, MADV_HUGEPAGE)
    };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: usize, _: usize) {}
