//! The options that decide a trace.

use crate::Notation;
use crate::cli::dialect::Dialect;
use crate::cli::options::{LimitArgs, Printing, Reduction, count, drawn};
use crate::cli::output::Output;
use crate::trace::{Format, Plan, Screen, Selection, View};

/// The default for `--max-steps`.
pub(in crate::cli) const STEPS: u64 = 10_000;
/// The most nodes that a step of the web page has by default: about what a projector can show.
const PAGE_NODES: usize = 80;

#[derive(clap::Args, Clone, Debug)]
pub(in crate::cli) struct Settings {
    #[command(flatten)]
    pub shown: Shown,
    /// What to write
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub format: FormatArg,
    #[command(flatten)]
    pub reduction: Reduction,
    #[command(flatten)]
    pub limits: LimitArgs<STEPS>,
    #[command(flatten)]
    pub printing: Printing,
}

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

impl Settings {
    pub fn screen(&self, output: &Output) -> Screen {
        Screen { colour: output.wants_colour(), ascii: self.printing.ascii }
    }

    pub(super) fn format(&self, output: &Output) -> Format {
        match self.format {
            FormatArg::Text => Format::Text(self.screen(output)),
            FormatArg::Jsonl => Format::Jsonl,
            FormatArg::Latex => Format::Latex,
            FormatArg::Html => Format::Html,
        }
    }

    pub fn plan(&self, dialect: Dialect) -> Plan {
        let is_for_programs = self.format == FormatArg::Jsonl;
        let notation = if is_for_programs { Notation::Srl } else { dialect.notation() };
        let mut view = View::new(self.printing.style(notation, self.limits.size));
        view.style.ascii &= self.format != FormatArg::Latex;
        if let Some(width) = self.shown.width {
            view.width = (width > 0).then(|| width.try_into().unwrap_or(usize::MAX));
        }
        if self.format == FormatArg::Html {
            view.nodes = Some(self.shown.max_drawn.unwrap_or(PAGE_NODES));
        }
        let rules = self.shown.rules.clone().unwrap_or_default();
        let skip = self.shown.from.unwrap_or(0).saturating_sub(1);
        Plan { limits: self.limits.limits(), rules, skip, view }
    }
}
