//! Judges whether derivations answer the questions of a sheet.
//!
//! `sheet` reads the questions, `submission` gives a student's names their meaning, and `handout`
//! takes the answers out.

mod handout;
mod sheet;
mod submission;

use std::ops::ControlFlow;

pub use sheet::Sheet;
use submission::Submission;

use super::Verdict;
use super::check::{BlockFault, Effort};
use crate::{Diagnostic, Source};

/// An answer may take as much work as this many searches that reach their limit.
const SEARCHES: u64 = 20;

/// What one student has earned for one question.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grade {
    /// The name of the sheet's block.
    pub question: String,
    /// The first that applies.
    pub verdict: Verdict,
    /// All of the points if the verdict is [`Verdict::Ok`], and otherwise none.
    pub score: f64,
    /// What the question is worth.
    pub points: f64,
    /// Whether the question is left out of the handout.
    pub is_hidden: bool,
    /// What is wrong, and where in the submission. It shows no term of a hidden question.
    pub reason: Option<Diagnostic>,
}

impl Sheet {
    /// A grade for each question, in the sheet's order. None depends on the computer's speed.
    #[must_use]
    pub fn mark(&self, submission: &Source) -> Vec<Grade> {
        self.mark_with(submission, || ControlFlow::Continue(()))
    }

    /// The same, but searches call `poll` often, and end undecided if it breaks.
    pub(crate) fn mark_with(
        &self,
        source: &Source,
        mut poll: impl FnMut() -> ControlFlow<()>,
    ) -> Vec<Grade> {
        let (mut submission, limits) = (Submission::read(self, source), self.limits);
        let left = limits.steps.map_or(u64::MAX, |steps| steps.saturating_mul(SEARCHES));
        self.grades(|question| {
            submission.answers(question, &mut Effort { limits, left, poll: &mut poll })
        })
    }

    /// The grades of a submission that is no text, as [`Source::decode`] may find.
    #[must_use]
    pub fn mark_unread(&self, why: &Diagnostic) -> Vec<Grade> {
        self.grades(|_| Err(BlockFault::new(Verdict::Unreadable, why.clone())))
    }

    fn grades(
        &self,
        mut judge: impl FnMut(&sheet::Question) -> Result<(), BlockFault>,
    ) -> Vec<Grade> {
        let grades = self.questions.iter().map(|question| {
            let (rules, fault) = (&question.block.instructions, judge(question).err());
            let points = rules.points.unwrap_or(1.0);
            Grade {
                question: question.name.clone(),
                verdict: fault.as_ref().map_or(Verdict::Ok, |it| it.verdict),
                score: if fault.is_none() { points } else { 0.0 },
                points,
                is_hidden: rules.is_hidden,
                reason: fault.map(|it| it.reason),
            }
        });
        grades.collect()
    }
}
