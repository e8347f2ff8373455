//! A trace as one web page: the stepper, and the frames that it steps through as JSON.

mod json;

use std::io::{self, Write};

pub(crate) use json::Encoder;
use serde_json::Value;

use super::escape::{Markup, script_json};
use super::{Conclusion, Frame, Tracer, View};
use crate::text::clip;

/// The most small steps that one trace holds inside its whole ones: as many as it has of those.
const ROOM_INSIDE: usize = 10_000;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">"#;
const STYLES: [&str; 3] = [
    "html { color-scheme: light dark; } body, main { height: 100vh; height: 100dvh; margin: 0; }\n",
    include_str!("stepper/stepper.css"),
    include_str!("stepper/drawing.css"),
];
const MODULES: [&str; 7] = [
    include_str!("stepper/elements.js"),
    include_str!("stepper/gestures.js"),
    include_str!("stepper/drawing.js"),
    include_str!("stepper/reading.js"),
    include_str!("stepper/controls.js"),
    include_str!("stepper/stepper.js"),
    include_str!("standalone.js"),
];

/// Writes all that comes before the traces.
pub(crate) fn open(title: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{HEAD}\n<title>{}</title>", Markup(&clip(title, 200)))?;
    writeln!(out, "<style>\n{}</style>", STYLES.concat())?;
    writeln!(out, "<noscript>This page needs JavaScript to step through the reduction.</noscript>")
}

/// Writes all that comes after them. The modules become one, so that the page is one file.
pub(crate) fn close(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<script type=\"module\">")?;
    let lines = MODULES.iter().flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).try_for_each(|it| writeln!(out, "{it}"))?;
    writeln!(out, "</script>\n</html>")
}

/// The trace of one expression, as the page holds it.
#[derive(Default)]
pub(super) struct Embedded {
    begun: bool,
    encoder: Encoder,
    frames_inside: usize,
}

impl Embedded {
    /// `whole` is the tracer in the state of the frame, if its step can be opened.
    pub fn write(
        &mut self,
        frame: &Frame,
        whole: Option<&Tracer>,
        view: &View,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut data = self.encoder.frame(frame, whole);
        if let Some(whole) = whole.filter(|_| self.frames_inside < ROOM_INSIDE)
            && !data["small"].is_null()
        {
            let inside: Value = Encoder::inside(whole, view);
            self.frames_inside += inside["frames"].as_array().map_or(0, Vec::len);
            data["inside"] = inside;
        }
        let start = r#"<script type="application/json" class="trace">{"frames":["#;
        let before = if std::mem::replace(&mut self.begun, true) { "," } else { start };
        write!(out, "{before}\n{}", script_json(&data)?)
    }

    pub fn end(end: &Conclusion, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "],\n\"end\":{}}}</script>", script_json(&Encoder::end(end))?)
    }
}
