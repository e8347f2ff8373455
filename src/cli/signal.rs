//! Ends a command that Ctrl-C has not stopped, because it is reading, parsing or printing.

use std::sync::mpsc;
use std::time::Duration;
use std::{process, thread};

use super::output::discard_draft;
use super::{Exit, Failure, interrupt};

/// How long a command has to end by itself.
const GRACE: Duration = Duration::from_millis(250);

pub(super) fn install() {
    // Without a handler Ctrl-C still ends the program, only less tidily. A signal that was
    // ignored, as it is for a job in the background, is refused here and stays ignored.
    _ = ctrlc::try_set_handler(|| {
        interrupt::press();
        thread::sleep(GRACE);
        while interrupt::pressed() {
            if let Some(_no_more_holds) = interrupt::unheld() {
                discard_draft();
                say_interrupted();
                die();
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

/// Ends by the signal itself, which is how a shell knows to leave its loop too.
pub(super) fn die() -> ! {
    #[cfg(unix)]
    let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
    process::exit(Exit::Interrupted as i32)
}
