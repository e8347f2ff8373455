//! What a run aims for, and how far it may go.

use std::time::Duration;

/// The choices that decide which steps the machine takes, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// When operands are reduced.
    pub strategy: Strategy,
    /// Where reduction ends.
    pub target: Target,
    /// When β3 renames.
    pub renaming: Renaming,
    /// Whether steps that recur may be compiled to machine code, as they are by default. It changes
    /// only the speed, and needs the feature `machine-code` and an x86-64 or ARM64 processor.
    pub machine_code: bool,
}

impl Options {
    pub(crate) const DEFAULT: Self = Self {
        strategy: Strategy::Normal,
        target: Target::Normal,
        renaming: Renaming::Needed,
        machine_code: true,
    };
}

impl Default for Options {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// When operands are reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// When they are needed, and then once. This finds the normal form if there is one.
    #[default]
    Normal,
    /// To weak head form, before their redex is contracted. An undefined operation ends the run.
    Value,
}

/// Where reduction ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// No redex is left.
    #[default]
    Normal,
    /// No redex is left at the head, under any leading binders.
    Head,
    /// No redex is left at the head. An abstraction is a result.
    WeakHead,
}

/// When β3 renames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Renaming {
    /// When the binder would capture a variable.
    #[default]
    Needed,
    /// Every time, as the paper is written.
    Always,
}

/// Bounds on a run, all counted from the loading of its term. `None` lifts one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Exactly this many steps are allowed. The default is 10⁹.
    pub steps: Option<u64>,
    /// The most live nodes, and the deepest stack. The default is 6.4·10⁷, which is about 2 GB.
    pub nodes: Option<usize>,
    /// Wall-clock time from the first step. The default is none.
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: Some(1_000_000_000), nodes: Some(64_000_000), time: None }
    }
}

impl Limits {
    /// The default limits, with another number of steps.
    #[must_use]
    pub fn steps(steps: u64) -> Self {
        Self { steps: Some(steps), ..Self::default() }
    }
}
