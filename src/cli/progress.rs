//! The line that shows on a terminal once work has taken a second.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use super::interrupt;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// The line on show. There is one terminal, and any message must clear the line first.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Takes the line off the terminal, until the next update.
pub(super) fn clear() {
    if let Some(bar) = SHOWN.lock().unwrap_or_else(PoisonError::into_inner).take() {
        bar.finish_and_clear();
    }
}

/// A poll for one reduction, which shows its progress and stops it at Ctrl-C.
pub(super) fn watch() -> impl FnMut(u64) -> ControlFlow<()> {
    let mut progress = Progress::start();
    move |steps| {
        progress.show(steps, None, "steps");
        interrupt::poll()
    }
}

/// One piece of work that may take long. Dropping it clears the line.
pub(super) struct Progress {
    start: Instant,
    /// When the line is next drawn, if ever.
    due: Option<Instant>,
}

impl Progress {
    pub fn start() -> Self {
        let start = Instant::now();
        Self { start, due: Some(start + DELAY) }
    }

    /// Shows how far it has come, with a bar if the `total` is known.
    pub fn show(&mut self, done: u64, total: Option<u64>, unit: impl std::fmt::Display) {
        let now = Instant::now();
        if self.due.is_none_or(|due| now < due) {
            return;
        }
        self.due = io::stderr().is_terminal().then(|| now + REDRAW);
        if self.due.is_none() {
            return;
        }
        let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let bar = shown.get_or_insert_with(|| {
            let template = match total {
                Some(_) => "[{bar:24}] {percent}%, {eta} left, {wide_msg}",
                None => "{wide_msg}",
            };
            let style = ProgressStyle::with_template(template).expect("the template is valid");
            ProgressBar::no_length().with_style(style.progress_chars("=> "))
        });
        let seconds = (now - self.start).as_secs();
        bar.update(|state| {
            state.set_len(total.unwrap_or(0));
            state.set_pos(done);
        });
        bar.set_message(format!("{} {unit} in {seconds} s; Ctrl-C stops", HumanCount(done)));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear();
    }
}
