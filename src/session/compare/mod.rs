//! Whether two expressions have the same normal form.

mod difference;
mod graphs;

use std::ops::ControlFlow;

use web_time::{Duration, Instant};

use super::{Cost, Evaluator, Expression, Settings};
use crate::engine::ending::{Ending, Status};
use crate::{Diagnostic, Machine, Notation, Strategy, Target};

/// What came of comparing two expressions.
#[derive(Debug)]
pub struct Comparison {
    /// The run of each, up to the first that has no normal form.
    pub(crate) runs: Vec<Run>,
    pub(crate) verdict: Verdict,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub ending: Ending,
    pub cost: Cost,
    pub time: Duration,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) enum Verdict {
    Equal,
    /// Both forms around their first difference, or why that cannot be shown.
    Different(Result<String, Ending>),
    /// The last run ended so, with no normal form.
    Unfinished(Ending),
    /// The normal forms have too many nodes to compare.
    TooLarge,
}

impl Comparison {
    /// Whether they are equal, if that could be told.
    #[must_use]
    pub fn equal(&self) -> Option<bool> {
        match self.verdict {
            Verdict::Equal => Some(true),
            Verdict::Different(_) => Some(false),
            Verdict::Unfinished(_) | Verdict::TooLarge => None,
        }
    }

    /// [`Status::Normal`] if it could be told, and otherwise why not.
    #[must_use]
    pub fn status(&self) -> Status {
        match &self.verdict {
            Verdict::Equal | Verdict::Different(_) => Status::Normal,
            Verdict::Unfinished(ending) => ending.status(),
            Verdict::TooLarge => Status::SizeLimit,
        }
    }
}

impl Expression {
    /// Reduces both, and compares their normal forms up to bound names.
    #[must_use]
    pub fn compare(&self, other: &Self, settings: &Settings) -> Comparison {
        self.compare_with(other, settings, |_| ControlFlow::Continue(()))
    }

    pub(crate) fn compare_with(
        &self,
        other: &Self,
        settings: &Settings,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Comparison {
        let settings =
            &Settings { target: settings.target.or(Some(Target::Normal)), ..settings.clone() };
        let mut runs = Vec::new();
        let mut normalize = |it: &Self| it.normalize(settings, &mut runs, &mut poll);
        let verdict = match normalize(self).and_then(|first| Ok([first, normalize(other)?])) {
            Err(ending) => Verdict::Unfinished(ending),
            Ok(machines) => match graphs::same(&machines, settings.max_size) {
                Some(true) => Verdict::Equal,
                Some(false) => {
                    let shown =
                        difference::show(&machines, settings.style(self.common_notation(other)));
                    Verdict::Different(shown.map_err(Ending::from))
                }
                None => Verdict::TooLarge,
            },
        };
        Comparison { runs, verdict }
    }

    /// The notation that they were asked in, or one that can express both.
    fn common_notation(&self, other: &Self) -> Notation {
        let [own, other] = [self, other].map(|it| it.dialect.notation());
        if own == other || !own.is_pure() {
            own
        } else if other.is_pure() {
            Notation::Lambda
        } else {
            other
        }
    }

    fn normalize(
        &self,
        settings: &Settings,
        runs: &mut Vec<Run>,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Machine, Ending> {
        let (mut evaluator, start) = (Evaluator::new(settings, self.dialect), Instant::now());
        evaluator.machine.load(&*self.term(Notation::Srl)?);
        let (ending, cost) = evaluator.reduce(&mut poll);
        let time = start.elapsed();
        let warnings = self.check_run((cost.steps(), &ending), settings, poll);
        runs.push(Run { ending: ending.clone(), cost, time, warnings });
        // In normal order an undefined operation is part of a normal form, like any other.
        match (ending.status(), settings.options(self.dialect).strategy) {
            (Status::Normal, _) | (Status::Undefined, Strategy::Normal) => Ok(evaluator.machine),
            _ => Err(ending),
        }
    }
}
