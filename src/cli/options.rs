//! The options that several commands share.

use std::time::Duration;

use clap::ValueEnum;

use super::dialect::Dialect;
use crate::{Limits, Notation, Options, Renaming, Strategy, Style, Target, church};

/// How to reduce.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Reduction")]
pub(super) struct Reduction {
    /// The order of reduction [default: normal; value for Scheme and FL]
    #[arg(long)]
    pub strategy: Option<StrategyArg>,
    /// The form to stop at [default: nf; whnf for Scheme and FL]
    #[arg(long, value_name = "FORM")]
    pub to: Option<TargetArg>,
    /// When β3 renames its binder [default: needed]
    #[arg(long, value_name = "WHEN")]
    pub rename: Option<RenamingArg>,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StrategyArg {
    /// Normal order, fully lazy
    Normal,
    /// Call by value
    Value,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TargetArg {
    /// Normal form
    Nf,
    /// Head normal form
    Hnf,
    /// Weak head normal form
    Whnf,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RenamingArg {
    /// Only where it would capture
    Needed,
    /// Every time, as the paper is written
    Always,
}

impl Reduction {
    /// What the user chose, and otherwise what suits `dialect`.
    pub fn options(self, dialect: Dialect) -> Options {
        let mut options = dialect.language().map_or_else(Options::default, |_| church::OPTIONS);
        options.strategy = match self.strategy {
            None => options.strategy,
            Some(StrategyArg::Normal) => Strategy::Normal,
            Some(StrategyArg::Value) => Strategy::Value,
        };
        options.target = match self.to {
            None => options.target,
            Some(TargetArg::Nf) => Target::Normal,
            Some(TargetArg::Hnf) => Target::Head,
            Some(TargetArg::Whnf) => Target::WeakHead,
        };
        options.renaming = match self.rename {
            None | Some(RenamingArg::Needed) => Renaming::Needed,
            Some(RenamingArg::Always) => Renaming::Always,
        };
        options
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

impl SizeLimit {
    pub fn get(self) -> Option<u64> {
        lifted(self.max_size)
    }
}

impl<const STEPS: u64> LimitArgs<STEPS> {
    pub fn limits(&self) -> Limits {
        let nodes = lifted(usize::try_from(self.max_nodes).unwrap_or(usize::MAX));
        Limits { steps: lifted(self.max_steps), nodes, time: lifted(self.timeout) }
    }
}

fn lifted<T: Default + PartialEq>(limit: T) -> Option<T> {
    (limit != T::default()).then_some(limit)
}

fn decimal(number: u64) -> &'static str {
    number.to_string().leak()
}

/// Reads `1000000`, `1_000_000` or `1e6`.
pub(super) fn count(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "");
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let value = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros.parse().ok()?)?);
    value().ok_or("write a whole number from 0 to 1e19, such as 5000 or 1e6")
}

/// Reads `--max-drawn`. Laying out more would be slow, and nobody could read the result.
pub(super) fn drawn(text: &str) -> Result<usize, &'static str> {
    let nodes = usize::try_from(count(text)?).ok().filter(|nodes| (10..=10_000).contains(nodes));
    nodes.ok_or("a picture can have from 10 to 10000 nodes")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(0.0) => Ok(Duration::ZERO),
        // A tiny limit must not round to none.
        Ok(seconds @ 0.0..=1e9) => Ok(Duration::from_secs_f64(f64::max(seconds, 1e-9))),
        _ => Err("write a number of seconds from 0 to 1e9, such as 2.5"),
    }
}

/// How to write a term.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Output")]
pub(super) struct Printing {
    /// The notation to print in [default: the input's for run and trace, otherwise srl]
    #[arg(long, value_name = "NOTATION")]
    pub print: Option<NotationArg>,
    /// Write \ for λ
    #[arg(long)]
    pub ascii: bool,
    /// Name the binders x1, x2, … in textual order
    #[arg(long)]
    pub canonical: bool,
}

#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NotationArg {
    /// λf.λx.(f)(f)x
    Srl,
    /// λf.λx.f : f : x
    Colon,
    /// λf.λx.f (f x)
    Lambda,
    /// λλ2 (2 1)
    Debruijn,
    /// 0000011100111010
    Blc,
}

impl Printing {
    /// What the user chose, and otherwise the notation `default`.
    pub fn style(self, default: Notation, size: SizeLimit) -> Style {
        let notation = self.print.map_or(default, |notation| match notation {
            NotationArg::Srl => Notation::Srl,
            NotationArg::Colon => Notation::Colon,
            NotationArg::Lambda => Notation::Lambda,
            NotationArg::Debruijn => Notation::DeBruijn,
            NotationArg::Blc => Notation::Blc,
        });
        Style { notation, ascii: self.ascii, canonical: self.canonical, max_size: size.get() }
    }
}
