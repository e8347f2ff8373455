//! The options that say in which format a trace is.

use std::path::Path;

use super::extension::format_of;
use crate::cli::{Failure, Output};
use crate::session::Settings;
use crate::session::words::count;
use crate::trace::{DocumentKind, Format, Screen};

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum TraceFormat {
    /// One line a step
    #[default]
    Text,
    /// One JSON object a step, with the whole term
    Jsonl,
    /// A derivation to paste into a document
    Latex,
    /// A page that steps through the term and its graph
    Html,
    /// Whole steps, as a file that `srl check` accepts
    Derivation,
}

impl TraceFormat {
    /// The format that the name of `file` asks for.
    pub(super) fn of(file: Option<&Path>) -> Result<Self, Failure> {
        let formats = [
            ("html", Self::Html),
            ("htm", Self::Html),
            ("tex", Self::Latex),
            ("jsonl", Self::Jsonl),
            ("lc", Self::Derivation),
        ];
        let hint = |extension: &str| {
            String::from(match extension {
                "pdf" | "ps" => "write FILE.tex, and put that into a LaTeX document",
                "svg" | "dot" | "gv" | "png" | "jpg" | "jpeg" => {
                    "`srl graph -o FILE.svg` draws one step, and FILE.html has a picture of each"
                }
                _ => "a trace can be a .txt, .html, .tex, .jsonl or .lc file",
            })
        };
        Ok(format_of(file, &formats, hint)?.unwrap_or_default())
    }

    /// What to write, if `inside` is the whole step to open.
    pub(super) fn kind(
        self,
        inside: Option<u64>,
        output: &Output,
        settings: &Settings,
    ) -> Result<DocumentKind, Failure> {
        let format = match self {
            Self::Text => Format::Text(screen(output, settings)),
            Self::Jsonl => Format::Jsonl,
            Self::Latex => Format::Latex,
            Self::Html => Format::Html,
            Self::Derivation if inside.is_none() => return Ok(DocumentKind::Derivation),
            Self::Derivation => {
                let failure = Failure::new("a derivation has whole steps only");
                return Err(failure.with_hint("leave out --inside, or choose another format"));
            }
        };
        Ok(DocumentKind::Trace(format, inside))
    }
}

pub(in crate::cli) fn screen(output: &Output, settings: &Settings) -> Screen {
    Screen { colour: output.wants_colour(), ascii: settings.ascii }
}

/// Reads the number of a step.
pub(super) fn step_number(text: &str) -> Result<u64, &'static str> {
    Some(count(text)?).filter(|&number| number > 0).ok_or("steps are numbered from 1")
}
