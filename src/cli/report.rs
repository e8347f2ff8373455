//! Messages on standard error.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::progress;
use crate::Diagnostic;
use crate::engine::ending::headline;
use crate::session::Whereabouts;
use crate::text::{Cause, escape};

/// Whether each message is one line, for an editor to read.
pub(super) static IS_SHORT: AtomicBool = AtomicBool::new(false);
/// Whether the user changes an option by `:set`.
pub(super) static IS_IN_REPL: AtomicBool = AtomicBool::new(false);

/// What the user types to give an option.
pub(super) fn option(name: &str) -> String {
    format!("{}{name}", if IS_IN_REPL.load(Relaxed) { ":set " } else { "--" })
}

/// Writes a line that is already safe on a terminal. Its colours show only where they are wanted.
pub(super) fn line(text: &str) {
    progress::clear();
    // If standard error is closed or full, there is nobody left to tell.
    _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

pub(super) fn error(message: &str, hint: Option<&str>) {
    plain(Level::ERROR, message, hint);
}

pub(super) fn note(message: &str, hint: Option<&str>) {
    plain(Level::NOTE, message, hint);
}

fn plain(level: Level<'_>, message: &str, hint: Option<&str>) {
    if IS_SHORT.load(Relaxed) {
        return short("srl", if level == Level::ERROR { "error" } else { "note" }, message, hint);
    }
    render(Group::with_title(level.primary_title(escape(message))));
    if let Some(hint) = hint {
        render(Group::with_title(hint_level().secondary_title(escape(hint))));
    }
}

/// Shows an error or a warning with its place, its excerpt and its hints.
pub(super) fn diagnostic(diagnostic: &Diagnostic) {
    let (excerpt, marked) = diagnostic.excerpt();
    let hints = diagnostic.hints_naming(|syntax| format!("`{} {syntax}`", option("syntax")));
    if IS_SHORT.load(Relaxed) {
        let place = format!("{}:{}:{}", diagnostic.file(), diagnostic.line(), diagnostic.column());
        let level = if diagnostic.cause() == Cause::Warning { "warning" } else { "error" };
        return short(&place, level, diagnostic.message(), hints.iter().map(String::as_str));
    }
    let snippet = Snippet::source(excerpt)
        .line_start(diagnostic.line())
        .annotation(AnnotationKind::Primary.span(marked));
    let group = (level(diagnostic).primary_title(headline(diagnostic)))
        .elements((!excerpt.is_empty()).then_some(snippet))
        .elements(hints.iter().map(|hint| hint_level().message(hint)));
    render(group);
}

fn short<'a>(place: &str, level: &str, message: &str, hints: impl IntoIterator<Item = &'a str>) {
    let hints: String = hints.into_iter().flat_map(|hint| ["; hint: ", hint]).collect();
    line(&escape(&format!("{place}: {level}: {message}{hints}")));
}

fn render(group: Group<'_>) {
    line(&Renderer::styled().render(&[group]));
}

fn level(diagnostic: &Diagnostic) -> Level<'static> {
    if diagnostic.cause() == Cause::Warning { Level::WARNING } else { Level::ERROR }
}

fn hint_level() -> Level<'static> {
    Level::HELP.with_name("hint")
}

/// Shows a few messages in full, some more in one line each, and only counts the rest.
#[derive(Debug, Default)]
pub(super) struct Throttle {
    seen: u64,
}

impl Throttle {
    const FULL: u64 = 5;
    const SHOWN: u64 = 50;

    pub fn diagnostic(&mut self, it: &Diagnostic) {
        self.seen += 1;
        if self.seen <= if IS_SHORT.load(Relaxed) { Self::SHOWN } else { Self::FULL } {
            diagnostic(it);
        } else if self.seen <= Self::SHOWN {
            plain(level(it), &headline(it), None);
        }
    }

    /// About the expression at `place`.
    pub fn error_at(&mut self, place: &Whereabouts, message: &str, hint: Option<&str>) {
        if IS_SHORT.load(Relaxed) && self.seen < Self::SHOWN {
            self.seen += 1;
            short(&format!("{place}:1"), "error", message, hint);
        } else {
            self.error(&format!("{place}: {message}"), hint);
        }
    }

    pub fn error(&mut self, message: &str, hint: Option<&str>) {
        self.seen += 1;
        if self.seen <= Self::SHOWN {
            error(message, hint.filter(|_| self.seen <= Self::FULL));
        }
    }
}

impl Drop for Throttle {
    fn drop(&mut self) {
        if self.seen > Self::SHOWN {
            note(&format!("{} of {} messages are shown", Self::SHOWN, self.seen), None);
        }
    }
}
