//! The options that several commands share, and the settings that they make.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::failure::Failure;
use crate::machine::read_back::decode::Encoding;
use crate::machine::streams::packed::Packer;
use crate::session::words::{Choice, count, lifted, seconds};
use crate::session::{Dialect, Prelude, Semantics, Settings, Steps, Strategy};
use crate::{Limits, Notation, Renaming, Target};

/// Some options.
pub(super) trait Group {
    fn apply(&self, settings: &mut Settings);
}

/// The default settings, but for what `groups` say.
pub(super) fn settings(groups: &[&dyn Group]) -> Settings {
    let mut settings = Settings::default();
    for group in groups {
        group.apply(&mut settings);
    }
    settings
}

/// The same, unless they do not go together.
pub(super) fn checked(groups: &[&dyn Group]) -> Result<Settings, Failure> {
    let settings = settings(groups);
    settings.check().map_err(Failure::new)?;
    Ok(settings)
}

/// Reads one of the words for a `T`.
pub(super) fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words::<T>()).try_map(|word| T::from_word(&word))
}

fn words<T: Choice>() -> impl Iterator<Item = PossibleValue> {
    T::ALL.iter().map(|&(_, word, help)| PossibleValue::new(word).help(help))
}

/// How to read.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Input")]
pub(super) struct Parsing {
    /// The language of the input [default: by file extension, otherwise srl]
    #[arg(long, value_parser = choice::<Dialect>())]
    pub syntax: Option<Dialect>,
    /// The definitions to start with [default: standard]
    #[arg(long, value_name = "NAME", value_parser = choice::<Prelude>(), overrides_with = "no_prelude")]
    pub prelude: Option<Prelude>,
    /// Leave out the standard definitions
    #[arg(long)]
    pub no_prelude: bool,
    /// How to run FL [default: operational]
    #[arg(long, value_parser = choice::<Semantics>())]
    pub semantics: Option<Semantics>,
    /// Do not warn about input that is valid but probably not meant
    #[arg(long)]
    pub no_warnings: bool,
}

impl Parsing {
    pub fn dialect(self, path: &std::path::Path) -> Dialect {
        self.syntax.or_else(|| Dialect::of(path)).unwrap_or_default()
    }
}

impl Group for Parsing {
    fn apply(&self, settings: &mut Settings) {
        settings.prelude =
            if self.no_prelude { Prelude::None } else { self.prelude.unwrap_or_default() };
        settings.warnings = !self.no_warnings;
        settings.semantics = self.semantics;
    }
}

/// How to reduce.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Reduction")]
pub(super) struct Reduction {
    /// The order of reduction [default: normal; value for Scheme and FL]
    #[arg(long, value_parser = choice::<Strategy>())]
    pub strategy: Option<Strategy>,
    /// What counts as a step [default: small]
    #[arg(long, value_name = "SIZE", value_parser = choice::<Steps>())]
    pub steps: Option<Steps>,
    /// Go on from the β normal form with η steps
    #[arg(long)]
    pub eta: bool,
    /// The form to stop at [default: nf; whnf for Scheme and FL]
    #[arg(long, value_name = "FORM", value_parser = choice::<Target>())]
    pub to: Option<Target>,
    /// When β3 renames its binder [default: needed]
    #[arg(long, value_name = "WHEN", value_parser = choice::<Renaming>())]
    pub rename: Option<Renaming>,
}

impl Group for Reduction {
    fn apply(&self, settings: &mut Settings) {
        (settings.strategy, settings.target) = (self.strategy, self.to);
        (settings.steps, settings.eta) = (self.steps, self.eta);
        settings.renaming = self.rename.unwrap_or_default();
    }
}

/// When to give up. `STEPS` is the command's default for `--max-steps`.
#[derive(clap::Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Limits (0 lifts a limit)")]
pub(super) struct LimitArgs<const STEPS: u64 = 1_000_000_000> {
    /// The most steps for one expression
    // Not `default_value_t`, whose text clap keeps in one static for every `STEPS`.
    #[arg(long, value_name = "N", value_parser = count, default_value = decimal(STEPS))]
    #[arg(allow_negative_numbers = true)]
    pub max_steps: u64,
    /// The most live nodes; it bounds the stack too
    #[arg(long, value_name = "N", value_parser = count, default_value = "64000000")]
    #[arg(allow_negative_numbers = true)]
    pub max_nodes: u64,
    #[command(flatten)]
    pub size: SizeLimit,
    /// The most seconds for one expression
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "0")]
    #[arg(allow_negative_numbers = true)]
    pub timeout: Duration,
}

/// The one limit that holds without reduction.
#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct SizeLimit {
    /// The most nodes in a printed result
    #[arg(long, value_name = "N", value_parser = count, default_value = "100000000")]
    #[arg(allow_negative_numbers = true, help_heading = "Limits (0 lifts a limit)")]
    pub max_size: u64,
}

impl Group for SizeLimit {
    fn apply(&self, settings: &mut Settings) {
        settings.max_size = lifted(self.max_size);
    }
}

impl<const STEPS: u64> Group for LimitArgs<STEPS> {
    fn apply(&self, settings: &mut Settings) {
        let nodes = lifted(usize::try_from(self.max_nodes).unwrap_or(usize::MAX));
        settings.limits =
            Limits { steps: lifted(self.max_steps), nodes, time: lifted(self.timeout) };
        self.size.apply(settings);
    }
}

fn decimal(number: u64) -> &'static str {
    number.to_string().leak()
}

/// Reads `--max-drawn`. Laying out more would be slow, and nobody could read the result.
pub(super) fn drawn(text: &str) -> Result<usize, &'static str> {
    let nodes = usize::try_from(count(text)?).ok().filter(|nodes| (10..=10_000).contains(nodes));
    nodes.ok_or("a picture can have from 10 to 10000 nodes")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Print {
    Text(Notation),
    Packed,
}

fn print(packs: bool) -> impl TypedValueParser<Value = Print> {
    let packed = PossibleValue::new("blc8").help("The same with eight bits to a byte");
    let values = PossibleValuesParser::new(words::<Notation>().chain(packs.then_some(packed)));
    values.map(|word| Notation::from_word(&word).map_or(Print::Packed, Print::Text))
}

/// How to write a term. `PACKS` says whether the command can write bytes that are not text.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Output")]
pub(super) struct Printing<const PACKS: bool = false> {
    /// The notation to print in [default: the input's for run, trace and equal, otherwise srl]
    #[arg(long, value_name = "NOTATION", value_parser = print(PACKS))]
    print: Option<Print>,
    /// Write \ for λ
    #[arg(long)]
    pub ascii: bool,
    /// Name the binders x1, x2, … in textual order
    #[arg(long)]
    pub canonical: bool,
}

impl Printing<true> {
    pub fn packs(self) -> bool {
        self.print == Some(Print::Packed)
    }

    /// Writes a term that has been made ready in this way, and ends it.
    pub fn write(self, term: impl Display, output: &mut impl Write) -> io::Result<()> {
        if !self.packs() {
            return writeln!(output, "{term}");
        }
        let mut packer = Packer::new(output);
        write!(packer, "{term}")?;
        packer.finish()
    }
}

impl<const PACKS: bool> Group for Printing<PACKS> {
    fn apply(&self, settings: &mut Settings) {
        settings.notation = self.print.map(|print| match print {
            Print::Text(notation) => notation,
            Print::Packed => Notation::Blc,
        });
        (settings.ascii, settings.canonical) = (self.ascii, self.canonical);
    }
}

/// The options that decide a result.
#[derive(clap::Args, Clone, Debug)]
pub(super) struct Evaluation<const STEPS: u64 = 1_000_000_000, const PACKS: bool = false> {
    #[command(flatten)]
    pub reduction: Reduction,
    #[command(flatten)]
    pub limits: LimitArgs<STEPS>,
    #[command(flatten)]
    pub printing: Printing<PACKS>,
    /// Read a Church-encoded result back: nat, bool, list TYPE or pair TYPE TYPE
    #[arg(long = "as", value_name = "TYPE")]
    #[arg(conflicts_with = "to", help_heading = "Output")]
    pub encoding: Option<Encoding>,
}

impl<const STEPS: u64, const PACKS: bool> Group for Evaluation<STEPS, PACKS> {
    fn apply(&self, settings: &mut Settings) {
        self.reduction.apply(settings);
        self.limits.apply(settings);
        self.printing.apply(settings);
        settings.encoding.clone_from(&self.encoding);
    }
}
