//! Ctrl-C.
//!
//! It raises a flag that the machine polls. A command that does not end soon by itself, because it
//! is reading, parsing or printing, is ended from here.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{RwLock, mpsc};
use std::time::Duration;
use std::{process, thread};

use super::exit::{Exit, Failure};
use super::output::discard_draft;

/// How long a command has to end by itself.
const GRACE: Duration = Duration::from_millis(250);

static PRESSED: AtomicBool = AtomicBool::new(false);
static HOLDS: RwLock<()> = RwLock::new(());

pub(super) fn install() {
    // Without a handler Ctrl-C still ends the program, only less tidily.
    _ = ctrlc::set_handler(|| {
        PRESSED.store(true, Relaxed);
        thread::sleep(GRACE);
        while pressed() {
            if let Ok(_no_more_holds) = HOLDS.try_write() {
                discard_draft();
                say_interrupted();
                process::exit(Exit::Interrupted as i32);
            }
            thread::sleep(GRACE / 50);
        }
    });
}

/// Standard error may be a pipe that nobody reads, so this waits for it only a while.
fn say_interrupted() {
    let (said, heard) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || said.send(Failure::Interrupted.report()));
    _ = heard.recv_timeout(4 * GRACE);
}

pub(super) fn pressed() -> bool {
    PRESSED.load(Relaxed)
}

/// Forgets a press that has been dealt with.
pub(super) fn clear() {
    PRESSED.store(false, Relaxed);
}

/// For a command to call between two pieces of work.
pub(super) fn check() -> Result<(), Failure> {
    if pressed() { Err(Failure::Interrupted) } else { Ok(()) }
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
