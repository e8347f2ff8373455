//! The flag that Ctrl-C raises, and that the machine polls.

use std::ops::ControlFlow;
use std::sync::RwLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static PRESSED: AtomicBool = AtomicBool::new(false);
static HOLDS: RwLock<()> = RwLock::new(());

pub(super) fn press() {
    PRESSED.store(true, Relaxed);
}

pub(super) fn pressed() -> bool {
    PRESSED.load(Relaxed)
}

/// Forgets a press that has been dealt with.
pub(super) fn clear() {
    PRESSED.store(false, Relaxed);
}

/// What a running machine should do.
pub(super) fn poll() -> ControlFlow<()> {
    if pressed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// Until the result is dropped, Ctrl-C only raises the flag.
#[must_use]
pub(super) fn hold() -> impl Sized {
    HOLDS.read()
}

/// If nothing holds Ctrl-C, keeps it so until the result is dropped.
pub(super) fn unheld() -> Option<impl Sized> {
    HOLDS.try_write().ok()
}
