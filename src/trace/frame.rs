//! One state of a reduction, ready to be written.

use super::{Law, Marked, Picture};
use crate::Style;

#[derive(Debug)]
pub(crate) struct Frame {
    /// How many steps came before it.
    pub step: u64,
    pub next: Next,
    /// The length of the longest name among the rules in use.
    pub rule_width: usize,
    pub term: Marked,
    pub picture: Option<Picture>,
}

/// What follows a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    Step(Law),
    /// It is the start, and the first step is not shown.
    Hidden,
    /// It is the result.
    Finished,
    /// It is as far as the run got.
    Stopped,
}

/// How much of a state to show, and how to spell it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub style: Style,
    /// About how many characters a term may take. The rest is elided.
    pub width: Option<usize>,
    /// The most nodes to draw, if a picture is wanted.
    pub nodes: Option<usize>,
}

impl View {
    pub const WIDTH: usize = 300;
    /// The most nodes that a picture has by default.
    pub const NODES: usize = 200;

    pub fn new(style: Style) -> Self {
        Self { style, width: Some(Self::WIDTH), nodes: None }
    }
}
