//! Whether two expressions have the same normal form.

mod difference;
mod graphs;

use std::ops::ControlFlow;

use web_time::{Duration, Instant};

use super::{Expression, Settings, Strategy};
use crate::engine::{Cost, Ending, Engine, Status};
use crate::{Diagnostic, Notation, Target};

/// What came of comparing two expressions.
#[derive(Debug)]
pub struct Comparison {
    /// The run of each, up to the first that has no normal form.
    pub(crate) runs: Vec<Run>,
    pub(crate) verdict: Likeness,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub ending: Ending,
    pub cost: Cost,
    pub time: Duration,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) enum Likeness {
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
            Likeness::Equal => Some(true),
            Likeness::Different(_) => Some(false),
            Likeness::Unfinished(_) | Likeness::TooLarge => None,
        }
    }

    /// [`Status::Normal`] if it could be told, and otherwise why not.
    #[must_use]
    pub fn status(&self) -> Status {
        match &self.verdict {
            Likeness::Equal | Likeness::Different(_) => Status::Normal,
            Likeness::Unfinished(ending) => ending.status(),
            Likeness::TooLarge => Status::SizeLimit,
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
        let style = settings.style(self.common_notation(other));
        let target = settings.target.or(Some(Target::Normal));
        let settings = Settings { target, notation: None, ..settings.translated() };
        let mut runs = Vec::new();
        let mut normalize = |it: &Self| it.normalize(&settings, &mut runs, &mut poll);
        let mut judge = || {
            let a = normalize(self)?;
            let a = a.graph()?;
            let b = normalize(other)?;
            let b = b.graph()?;
            let forms = [(&*a.0, a.1), (&*b.0, b.1)];
            Ok(match graphs::same(forms, settings.max_size) {
                Some(true) => Likeness::Equal,
                Some(false) => {
                    Likeness::Different(difference::show(forms, style).map_err(Ending::from))
                }
                None => Likeness::TooLarge,
            })
        };
        let verdict = judge().unwrap_or_else(Likeness::Unfinished);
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
    ) -> Result<Engine, Ending> {
        let (mut engine, start) = (self.engine(settings), Instant::now());
        engine.load(&self.subject)?;
        let ending = engine.run(&mut poll);
        let (cost, time) = (engine.cost(), start.elapsed());
        let warnings = engine.warnings(cost.steps(), &ending, poll);
        runs.push(Run { ending: ending.clone(), cost, time, warnings });
        // In normal order an undefined operation is part of a normal form, like any other.
        match (ending.status(), engine.plan.strategy()) {
            (Status::Normal, _) | (Status::Undefined, Strategy::Normal | Strategy::Name) => {
                Ok(engine)
            }
            _ => Err(ending),
        }
    }
}
