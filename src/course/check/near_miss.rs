//! Steps that are right but for their arrow, or for something that they leave out.

use super::arrow::{Arrow, StepClaim};
use super::file::Line;
use super::judge::{Judge, SingleStep};
use super::reason::WhyWrong;
use crate::engine::tree::{Side, TreeNode};
use crate::term::NameId;

const RENAME_APART: &str = "rename in an `=a>` step of its own";

impl Judge<'_> {
    pub fn near_miss(&mut self, arrow: Arrow) -> Option<WhyWrong> {
        self.search.economize();
        let Arrow { claim, is_backward, .. } = arrow;
        let written = claim.arrow(is_backward);
        if !claim.is_symmetric() {
            if let Some(reason) = self.capture(claim).or_else(|| self.renamed_too(arrow)) {
                return Some(reason);
            } else if claim == StepClaim::Beta
                && let Some(reason) = self.hidden_step(arrow)
            {
                return Some(reason);
            } else if self.from.written.is_exactly(&self.to.written, &self.search.names) {
                return Some(WhyWrong::new(format!("nothing changes in this {written} step")));
            }
        }
        let usual = [StepClaim::Renaming, StepClaim::Definitions, StepClaim::Beta, StepClaim::Eta];
        let has_axioms = !self.file.syntax.is_pure();
        let mut others: Vec<_> =
            usual.into_iter().chain(StepClaim::axioms().filter(|_| has_axioms)).collect();
        others.sort_by_key(|other| {
            matches!(other, StepClaim::Axiom(_)) != matches!(claim, StepClaim::Axiom(_))
        });
        if let Some(other) = others.into_iter().find(|&other| self.is(other, false)) {
            let other = other.arrow(is_backward);
            let reason = WhyWrong::new(format!("this is a {other} step, not {written}"));
            return Some(reason.hints(self.choices_of_strategy(claim)));
        }
        if self.is(StepClaim::Definitions, true) {
            let [from, to] = self.terms(StepClaim::Definitions);
            let [due, written] =
                from.first_difference(to, &self.search.names, true)?.map(|it| self.show(it));
            let reason = WhyWrong::new("this step both uses a definition and renames a variable");
            let due = format!("`=d>` keeps every name: {written} stands where {due} is due");
            return Some(reason.hint(due).hint(RENAME_APART));
        }
        self.hidden_step(arrow).or_else(|| self.several_steps(arrow)).or_else(|| {
            std::mem::swap(&mut self.from, &mut self.to);
            let back = [StepClaim::Beta, StepClaim::Eta].into_iter().find(|&it| self.is(it, false));
            std::mem::swap(&mut self.from, &mut self.to);
            let back = back?.arrow(!is_backward);
            Some(WhyWrong::new(format!(
                "this step goes the other way: it is {back}, not {written}"
            )))
        })
    }

    fn choices_of_strategy(&mut self, claim: StepClaim) -> Vec<String> {
        if let StepClaim::Next(_) = claim { self.choices(claim) } else { Vec::new() }
    }

    /// About a β step that needs a renaming first, whether the person captured or renamed.
    fn capture(&mut self, claim: StepClaim) -> Option<WhyWrong> {
        let ([from, to], mut candidates) = (self.terms(claim), Vec::new());
        _ = self.find(claim, |_, choice| {
            // Renaming keeps the shape, so this finds a step that captures and one that avoids it.
            let capture = choice.capture.clone().filter(|_| choice.result.shape() == to.shape());
            candidates.extend(capture.map(|it| (it, choice.offset, choice.result.clone())));
            false
        });
        for (capture, offset, captured) in candidates.into_iter().take(3) {
            let safe = capture.avoid(&capture.new_names(&mut self.search.names));
            let renamed = self.search.rewrite(from, offset, safe).ok()?;
            let y = self.name(capture.binders[0].0);
            let is_right = |judge: &Self, it: &SingleStep| {
                it.offset == offset && it.result.is_like(to, &judge.search.names)
            };
            let message = if self.find_in(&renamed, claim, is_right).ok()?.is_some() {
                format!(
                    "this step renames {y} to avoid capturing it, which a β step here never does"
                )
            } else if captured.is_like(to, &self.search.names) {
                format!(
                    "this step captures {y}: it is free in the operand, but ends up under a binder of {y}"
                )
            } else {
                continue;
            };
            // `=a>` takes the term as it is written.
            let first = if from.is_exactly(&self.from.written, &self.search.names) {
                "rename first".into()
            } else {
                format!("spell it out with a `=d>` step to {}, and then rename", self.show(from))
            };
            let hint = format!("{first}, with an `=a>` step to {}", self.show(&renamed));
            return Some(WhyWrong::new(message).hint(hint));
        }
        None
    }

    fn renamed_too(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<WhyWrong> {
        let [_, to] = self.terms(claim);
        let is_alike = |judge: &Self, it: &SingleStep| {
            it.capture.is_none() && it.result.is_like(to, &judge.search.names)
        };
        let due = self.find(claim, is_alike).ok()??.result;
        let (arrow, due) = (claim.arrow(is_backward), self.show(&due));
        let reason = WhyWrong::new("this step also renames bound variables");
        Some(reason.hint(format!("{arrow} keeps every name, and gives {due}")).hint(RENAME_APART))
    }

    /// About a step that is right once definitions are spelled out.
    fn hidden_step(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<WhyWrong> {
        let step = if let StepClaim::Axiom(_) = claim { claim } else { StepClaim::Beta };
        let (from, to) = (self.from, self.to);
        if matches!(claim, StepClaim::Next(_) | StepClaim::Eta) {
            return None;
        }
        self.search.refuel(100);
        let is_right = |judge: &Self, it: &SingleStep| {
            it.capture.is_none() && it.result.is_like(&to.spelled_out, &judge.search.names)
        };
        // It may need a renaming too, which the reason for the step after `=d>` will say.
        let renames = std::mem::replace(&mut self.renames, true);
        let hidden = self.find_in(&from.spelled_out, step, is_right);
        self.renames = renames;
        let hidden = hidden.ok()??;
        let arrow = step.arrow(is_backward);
        let reason = WhyWrong::new(format!("this is two steps in one: {arrow} and `=d>`"));
        let is_right = |judge: &Self, it: &SingleStep| {
            let result = judge.file.definitions.spell_out(&it.result);
            it.capture.is_none() && result.is_like(&to.spelled_out, &judge.search.names)
        };
        Some(reason.hint(if let Some(choice) = self.find_in(&from.written, step, is_right).ok()? {
            format!("{arrow} leaves names as they are, and gives {}", self.show(&choice.result))
        } else {
            let name = hiding_name(from, hidden.offset).map_or("them".into(), |it| self.name(it));
            format!("{arrow} does not look into definitions: spell {name} out with `=d>` first")
        }))
    }

    fn several_steps(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<WhyWrong> {
        let (from, to) = (&self.from.spelled_out, &self.to.spelled_out);
        if !self.is(StepClaim::Steps(None), false) {
            return None;
        }
        self.search.refuel(100);
        let (arrow, many) = (claim.arrow(is_backward), StepClaim::Steps(None).arrow(is_backward));
        let way = self.search.shortest(from, to).ok().flatten().unwrap_or_default();
        let kind = if from.is_pure() { "β " } else { "" };
        let count = match way.len() {
            0 => format!("many {kind}steps"),
            1 => format!("a {kind}step"),
            2 => format!("two {kind}steps"),
            count => format!("{count} {kind}steps"),
        };
        let reason = WhyWrong::new(match claim {
            StepClaim::Beta | StepClaim::Next(_) if way.len() != 1 => {
                format!("this takes {count}, and {arrow} is one")
            }
            _ => format!("this takes {count}, which is not what {arrow} does"),
        });
        let first = way.first().filter(|_| way.len() > 1 && !matches!(claim, StepClaim::Next(_)));
        let first = first.map(|first| {
            let text = self.show_folded(first);
            let is_same = |judge: &Self, it: &SingleStep| {
                it.capture.is_none() && judge.show(&it.result) == text
            };
            let is_direct = matches!(self.find(StepClaim::Beta, is_same), Ok(Some(_)));
            let around = if is_direct { "" } else { "with `=d>` or `=a>` steps around it, " };
            format!("{around}the first gives {text}")
        });
        let reason = reason.hints(self.choices_of_strategy(claim)).hints(first);
        Some(reason.hint(format!("write out each step, or use {many} if the exercise allows it")))
    }
}

/// The defined name that holds the redex at `offset` of the line spelled out, or is its operator.
fn hiding_name(line: &Line, offset: u64) -> Option<NameId> {
    let (mut written, mut way) = (&line.written, line.spelled_out.toward(offset));
    while let Some((side, part, rest)) = way
        && let Some(inner) = written.part(side)
    {
        (written, way) = (inner, part.toward(rest));
    }
    match *written.part(Side::First).unwrap_or(written).node() {
        TreeNode::Variable(name) => Some(name),
        _ => None,
    }
}
