//! One state of a reduction, ready to be written.

use super::explain::Explanation;
use super::marked::Tag;
use super::{Marked, Picture, RuleText};
use crate::Style;
use crate::engine::Ending;

#[derive(Debug)]
pub(crate) struct Frame {
    /// How many steps came before it.
    pub step: u64,
    pub next: Next,
    /// The length of the longest name among the rules in use.
    pub rule_width: usize,
    pub term: Marked,
    pub picture: Option<Picture>,
    /// What its step does here, if the view asks for that.
    pub explanation: Option<Explanation>,
}

impl Frame {
    /// The same as the start of a trace that does not show its step.
    pub(super) fn hidden(mut self) -> Self {
        self.term.redexes.clear();
        Self { next: Next::Hidden, ..self.unexplained() }
    }

    /// The same as the state in which the run ended.
    pub fn last(self, ending: &Ending) -> Self {
        Self { next: Next::at(ending), ..self.unexplained() }
    }

    fn unexplained(mut self) -> Self {
        self.term.spans.retain(|span| !matches!(span.1, Tag::Part(_)));
        Self { explanation: None, ..self }
    }
}

/// What follows a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    Step(RuleText),
    /// An unfolding or a renaming, which is no step, and the name of the whole step that needs it.
    Preparation(RuleText, &'static str),
    /// It is the start, and the first step is not shown.
    Hidden,
    /// It is the result.
    Finished,
    /// It is as far as the run got.
    Stopped,
}

impl Next {
    /// What follows the state in which a run halts.
    pub(super) fn at(ending: &Ending) -> Self {
        if ending.is_normal() { Self::Finished } else { Self::Stopped }
    }

    /// The rule by which another state follows, if one does.
    pub fn rule(self) -> Option<RuleText> {
        if let Self::Step(rule) | Self::Preparation(rule, _) = self { Some(rule) } else { None }
    }
}

/// How much of a state to show, and how to spell it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub style: Style,
    /// About how many characters a term may take. The rest is elided.
    pub width: Option<usize>,
    /// The most nodes to draw, if a picture is wanted.
    pub nodes: Option<usize>,
    /// Whether to find the parts of the rule in the term, and the binder of each variable.
    pub explains: bool,
    /// Whether an explained term also shows which whole steps could be chosen.
    pub offers_choices: bool,
}

impl View {
    pub const WIDTH: usize = 300;
    /// The most nodes that a picture has by default.
    pub const NODES: usize = 200;

    pub fn new(style: Style) -> Self {
        let width = Some(Self::WIDTH);
        Self { style, width, nodes: None, explains: false, offers_choices: false }
    }
}
