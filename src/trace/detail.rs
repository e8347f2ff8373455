//! The choices that decide how much a trace shows.

use super::{Format, Selection, View};
use crate::engine::Plan;

/// The most steps of a trace, unless the user chooses another number.
pub(crate) const STEPS: u64 = 10_000;
/// What a projector can show of a step: nodes, and the characters of each of its two terms.
const PAGE_NODES: usize = 80;
const PAGE_WIDTH: usize = 200;

/// Which steps show, and how much of each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Detail {
    pub rules: Option<Selection>,
    /// The number of the first step that shows.
    pub from: Option<u64>,
    /// Whether to spell out the definitions that no step has touched.
    pub expand: bool,
    /// About how many characters a term may take. 0 is any number.
    pub width: Option<u64>,
    /// The most nodes in a picture of the page.
    pub max_drawn: Option<usize>,
}

impl Detail {
    /// Whether a step by `rule` shows, if it is not too early.
    pub(super) fn shows(&self, rule: &str) -> bool {
        self.rules.as_ref().is_none_or(|rules| rules.0.contains(&rule))
    }

    pub(super) fn view(&self, format: Format, plan: &Plan) -> View {
        let mut view = View::new(plan.style);
        match format {
            Format::Text(_) => {}
            Format::Jsonl => view.style = plan.portable_style(),
            Format::Latex => view.style.ascii = false,
            Format::Html => {
                (view.width, view.explains) = (Some(PAGE_WIDTH), true);
                view.nodes = Some(self.max_drawn.unwrap_or(PAGE_NODES));
            }
        }
        if let Some(width) = self.width {
            view.width = (width > 0).then(|| width.try_into().unwrap_or(usize::MAX));
        }
        view
    }
}
