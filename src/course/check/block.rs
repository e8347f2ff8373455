//! Goes through the steps of one block, as far as the first that is wrong.

use std::ops::Range;

use super::Verdict;
use super::file::{ClaimedStep, Line, TreeBlock, TreeFile};
use super::instructions::Instructions;
use super::judge::Judge;
use super::reason::WhyWrong;
use super::search::Poll;
use crate::engine::tree::Reach;
use crate::text::quote;
use crate::{Diagnostic, Limits, Stop};

/// What is wrong with a block.
#[derive(Clone, Debug)]
pub(in crate::course) struct BlockFault {
    pub verdict: Verdict,
    pub reason: Diagnostic,
    /// If it is undecided, the limit that was reached.
    pub limit: Option<Stop>,
}

/// How hard to try.
pub(in crate::course) struct Effort<'a> {
    /// For each search.
    pub limits: Limits,
    /// The small steps, or as much work, that are left for the whole block.
    pub left: u64,
    pub poll: Poll<'a>,
}

impl BlockFault {
    pub fn new(verdict: Verdict, reason: Diagnostic) -> Self {
        Self { verdict, reason, limit: None }
    }
}

impl TreeFile {
    pub fn check(&self, block: &TreeBlock, effort: &mut Effort) -> Result<(), BlockFault> {
        let rules = &block.instructions;
        if let Some((allowed, list)) = &rules.arrows
            && let Some(step) = block.steps.iter().find(|it| !allowed.contains(&it.arrow))
        {
            let reason =
                WhyWrong::new(format!("{} is not allowed here", quote(self.text(&step.span))));
            let reason = reason.hint(format!("this question allows only `{list}`"));
            return Err(self.fault(Verdict::Forbidden, &step.span, reason));
        }
        for (before, step) in block.lines().zip(&block.steps) {
            self.step(before, step, rules, effort)?;
        }
        let last = block.last();
        let judge = Judge::new(self, [last, last], rules, effort);
        let reason = match rules.strategy {
            _ if !block.must_finish => None,
            Some(strategy) => judge.goes_on(strategy),
            None if last.is_normal() => None,
            None => Some(judge.unfinished("the last term is not in normal form", Reach::Full)),
        };
        reason.map_or(Ok(()), |reason| Err(self.fault(Verdict::Unfinished, &last.span, reason)))
    }

    fn step(
        &self,
        before: &Line,
        ClaimedStep { arrow, span, to }: &ClaimedStep,
        rules: &Instructions,
        effort: &mut Effort,
    ) -> Result<(), BlockFault> {
        let undecided = |reason, stop| BlockFault {
            limit: Some(stop),
            ..self.fault(Verdict::Undecided, span, reason)
        };
        if effort.left == 0 {
            let reason = WhyWrong::new("the steps before this one take too much work to check");
            return Err(undecided(reason.hint("give a shorter answer"), Stop::StepLimit));
        }
        let lines = if arrow.is_backward { [to, before] } else { [before, to] };
        let mut holds = Ok(false);
        if arrow.form.is_none()
            && !arrow.claim.is_symmetric()
            && lines.iter().any(|line| line.has_cons())
            && let [Some(from), Some(to)] = lines.map(Line::with_cells)
        {
            let mut judge = Judge::new(self, [&from, &to], rules, effort);
            judge.has_cells = true;
            holds = judge.holds(arrow.claim, false);
        }
        let mut judge = Judge::new(self, lines, rules, effort);
        if holds != Ok(true) {
            holds = judge.holds(arrow.claim, arrow.form.is_some());
        }
        let reason = match (holds, arrow.form, rules.strategy) {
            (Err(stop), ..) => Err(stop),
            (Ok(false), ..) => Ok(Some(judge.explain(*arrow))),
            (_, Some(reach), _) if to.spelled_out.has(reach) => {
                let form = match reach {
                    Reach::Weak => "weak normal form, as `:w` says",
                    Reach::Head => "head normal form, as `:h` says",
                    _ => "normal form, as `:s` says",
                };
                let message = format!("the term after the arrow is not in {form}");
                Ok(Some(judge.unfinished(&message, reach)))
            }
            (.., Some(strategy)) => judge.departure(arrow.claim, strategy),
            (.., None) => Ok(None),
        };
        match reason {
            Ok(None) => Ok(()),
            Ok(Some(reason)) => Err(self.fault(Verdict::Invalid, span, reason)),
            Err(stop) => Err(undecided(at_limit(&stop), stop)),
        }
    }

    fn fault(&self, verdict: Verdict, span: &Range<usize>, why: WhyWrong) -> BlockFault {
        let error = self.source.error(span.clone(), why.message);
        BlockFault::new(verdict, why.hints.into_iter().fold(error, Diagnostic::with_hint))
    }
}

fn at_limit(stop: &Stop) -> WhyWrong {
    let limit = match stop {
        Stop::Interrupted => return WhyWrong::new("the search was interrupted"),
        Stop::NodeLimit => "nodes",
        Stop::TimeLimit => "time",
        Stop::SizeLimit => "the size of an integer",
        _ => "steps",
    };
    WhyWrong::new(format!("this step could not be decided within the limit on {limit}"))
        .hint("the term may have no normal form; if the step is right, split it up")
}
