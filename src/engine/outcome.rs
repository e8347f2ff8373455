//! What came of one expression.

use std::fmt::{self, Display, Write};

use web_time::Instant;

use super::fl::FlAnswer;
use super::{Ending, Status};
use crate::{Diagnostic, Limits, Printed, Rule, Stats, Stop, Term};

/// What came of one expression: its result, why its run ended, and what that cost.
#[derive(Clone, Debug)]
pub struct Outcome<T = String> {
    /// An undefined term has a result too.
    pub(crate) result: Option<T>,
    pub(crate) term: Option<Term>,
    pub(crate) ending: Ending,
    pub(crate) cost: Cost,
    /// Those that it ran under, which its message names.
    pub(crate) limits: Limits,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// A result. A term is written straight from the graph, since its text may be huge.
pub(crate) enum Text<'a> {
    Term(Printed<'a>),
    /// A value, or a term that is not in a graph or had to be written before a deadline.
    Written(String),
    /// A value of FL, whose numbers may be huge.
    Answer(FlAnswer),
}

#[derive(Clone, Debug)]
pub(crate) enum Cost {
    Machine(Stats),
    /// Under rules that are not the machine's.
    Other {
        rules: Vec<(&'static str, u64)>,
        peak_nodes: usize,
    },
}

impl Outcome {
    /// The result as text, if there is one.
    #[must_use]
    pub fn result(&self) -> Option<&str> {
        self.result.as_deref()
    }

    /// The result as a term. A value of Scheme or FL has none, and nor has a result with more
    /// nodes than [`Settings::max_size`](crate::session::Settings::max_size).
    #[must_use]
    pub fn term(&self) -> Option<&Term> {
        self.term.as_ref()
    }
}

impl<T> Outcome<T> {
    pub(crate) fn invalid(error: Diagnostic) -> Self {
        let (cost, limits) = (Cost::Machine(Stats::default()), Limits::default());
        Self { result: None, term: None, ending: error.into(), cost, limits, warnings: Vec::new() }
    }

    /// How it fared.
    pub fn status(&self) -> Status {
        self.ending.status()
    }

    /// What went wrong, unless the status is [`Status::Normal`]. The wording may change.
    pub fn message(&self) -> Option<String> {
        self.ending.message(&self.limits)
    }

    /// Where the run of a Scheme program did what Scheme would not.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The number of steps.
    pub fn steps(&self) -> u64 {
        self.cost.steps()
    }

    /// The names of the rules that were used, and how often each was.
    pub fn rules(&self) -> Vec<(&'static str, u64)> {
        self.cost.rules()
    }
}

impl Outcome<Text<'_>> {
    /// The same with its result written out, so that it outlives the machine.
    pub(crate) fn written(self) -> Outcome {
        let Self { result, term, ending, cost, limits, warnings } = self;
        let result = result.map(|text| text.to_string());
        Outcome { result, term, ending, cost, limits, warnings }
    }
}

impl Text<'_> {
    /// Writes it now if there is a deadline, so that a result comes whole or not at all.
    pub(super) fn within(self, deadline: Option<Instant>) -> Result<Self, Ending> {
        struct Timed(String, Instant);

        impl Write for Timed {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                // The first piece is free: a short result is never lost for want of time.
                let is_late = !self.0.is_empty() && Instant::now() > self.1;
                if is_late { Err(fmt::Error) } else { self.0.write_str(text) }
            }
        }

        let (Some(deadline), Self::Term(_) | Self::Answer(_)) = (deadline, &self) else {
            return Ok(self);
        };
        let mut timed = Timed(String::new(), deadline);
        write!(timed, "{self}").map_err(|_| Stop::TimeLimit)?;
        Ok(Self::Written(timed.0))
    }
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Term(term) => term.fmt(f),
            Self::Answer(value) => value.fmt(f),
            Self::Written(text) => f.write_str(text),
        }
    }
}

impl Cost {
    pub fn steps(&self) -> u64 {
        match self {
            Self::Machine(stats) => stats.steps(),
            Self::Other { rules, .. } => rules.iter().map(|(_, count)| count).sum(),
        }
    }

    pub fn peak_nodes(&self) -> usize {
        match self {
            Self::Machine(stats) => stats.peak_nodes(),
            Self::Other { peak_nodes, .. } => *peak_nodes,
        }
    }

    /// The rules that were used, and how often.
    pub fn rules(&self) -> Vec<(&'static str, u64)> {
        let mut rules = match self {
            Self::Machine(stats) => {
                Rule::ALL.iter().map(|&it| (it.name(), stats.count(it))).collect()
            }
            Self::Other { rules, .. } => rules.clone(),
        };
        rules.retain(|&(_, count)| count > 0);
        rules
    }
}
