//! The options that say what a trace shows, and in which format.

use crate::Notation;
use crate::cli::options::drawn;
use crate::cli::output::Output;
use crate::session::words::count;
use crate::session::{Dialect, Settings};
use crate::trace::{Format, Plan, Screen, Selection, View};

/// The default for `--max-steps`.
pub(in crate::cli) const STEPS: u64 = 10_000;
/// The most nodes that a step of the web page has by default: about what a projector can show.
const PAGE_NODES: usize = 80;

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::cli) enum FormatArg {
    /// One line a step
    #[default]
    Text,
    /// One JSON object a step, with the whole term
    Jsonl,
    /// A derivation to paste into a document
    Latex,
    /// A page that steps through the term and its graph
    Html,
}

/// Which steps show, and how much of each.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "What to show")]
pub(in crate::cli) struct Shown {
    /// Only steps by these rules or families, such as beta3,β4,gamma,list,builtin
    #[arg(long, value_name = "LIST")]
    pub rules: Option<Selection>,
    /// Only steps from the Nth on
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    pub from: Option<u64>,
    /// Spell out the definitions that no step has touched yet
    #[arg(long)]
    pub expand: bool,
    /// Elide a term to about N characters around its redex; 0 never elides [default: 300]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    pub width: Option<u64>,
    /// The most nodes to draw for a step of the page [default: 80]
    #[arg(long, value_name = "N", value_parser = drawn, allow_negative_numbers = true)]
    pub max_drawn: Option<usize>,
}

impl FormatArg {
    pub(super) fn to(self, output: &Output, settings: &Settings) -> Format {
        match self {
            Self::Text => Format::Text(screen(output, settings)),
            Self::Jsonl => Format::Jsonl,
            Self::Latex => Format::Latex,
            Self::Html => Format::Html,
        }
    }
}

pub(in crate::cli) fn screen(output: &Output, settings: &Settings) -> Screen {
    Screen { colour: output.wants_colour(), ascii: settings.ascii }
}

impl Shown {
    pub fn plan(&self, format: FormatArg, settings: &Settings, dialect: Dialect) -> Plan {
        let notation = if format == FormatArg::Jsonl { Notation::Srl } else { dialect.notation() };
        let mut view = View::new(settings.style(notation));
        view.style.ascii &= format != FormatArg::Latex;
        if let Some(width) = self.width {
            view.width = (width > 0).then(|| width.try_into().unwrap_or(usize::MAX));
        }
        if format == FormatArg::Html {
            view.nodes = Some(self.max_drawn.unwrap_or(PAGE_NODES));
        }
        let rules = self.rules.clone().unwrap_or_default();
        let skip = self.from.unwrap_or(0).saturating_sub(1);
        Plan { limits: settings.limits, rules, skip, view }
    }
}
