//! Warnings about the lines of a file, which must not crowd out its errors.

use crate::Diagnostic;
use crate::cli::report;

/// A program that writes terms makes its slip in thousands of them.
const SHOWN: usize = 5;

/// Shows the first few, and counts the rest.
#[derive(Default)]
pub(super) struct Warnings {
    seen: usize,
}

impl Warnings {
    pub fn show(&mut self, warnings: &[Diagnostic]) {
        warnings.iter().take(SHOWN.saturating_sub(self.seen)).for_each(report::diagnostic);
        self.seen += warnings.len();
    }
}

impl Drop for Warnings {
    fn drop(&mut self) {
        if self.seen > SHOWN {
            let message = format!("{SHOWN} of {} warnings are shown", self.seen);
            report::note(&message, Some("--no-warnings turns them off"));
        }
    }
}
