//! Says why a step is wrong: what it is instead, or what was due.

use super::arrow::{Arrow, StepClaim};
use super::judge::Judge;
use super::mismatch::likeness;
use super::reason::WhyWrong;
use super::search::Normal;
use super::show::LARGEST;
use super::strategy::order_name;
use crate::engine::tree::{Order, Reach, Tree};

/// The most redexes that are listed.
const LISTED: usize = 3;

impl Judge<'_> {
    /// Why the claim of `arrow` does not hold.
    pub fn explain(&mut self, arrow: Arrow) -> WhyWrong {
        let Arrow { claim, is_backward, .. } = arrow;
        if self.from.spelled_out.size().max(self.to.spelled_out.size()) > LARGEST {
            return WhyWrong::new(format!("{} does not hold here", claim.arrow(is_backward)));
        }
        let near_miss = if claim.is_single() { self.near_miss(arrow) } else { None };
        self.search.refuel(100);
        near_miss.unwrap_or_else(|| {
            let reason = match claim {
                StepClaim::Renaming | StepClaim::Definitions => self.not_the_same(claim),
                StepClaim::Steps(_) | StepClaim::NormalForm => self.not_reached(arrow),
                _ => self.no_such_step(arrow),
            };
            reason.hints(self.stray_name())
        })
    }

    pub fn is(&mut self, claim: StepClaim, is_loose: bool) -> bool {
        self.holds(claim, is_loose) == Ok(true)
    }

    fn not_the_same(&mut self, claim: StepClaim) -> WhyWrong {
        let [from, to] = self.terms(claim);
        let mismatch = self.mismatch(from, to, claim == StepClaim::Definitions);
        WhyWrong::new(match claim {
            StepClaim::Renaming => "the two terms differ in more than the names of bound variables",
            _ => "the two terms are not the same with their definitions spelled out",
        })
        .hints(mismatch)
    }

    fn no_such_step(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> WhyWrong {
        let (arrow, choices) = (claim.arrow(is_backward), self.choices(claim));
        let [start, end] = if is_backward { ["after", "before"] } else { ["before", "after"] };
        if !choices.is_empty() {
            return WhyWrong::new(format!("no {arrow} step gives the term {end} the arrow"))
                .hints(choices);
        }
        let reason = WhyWrong::new(format!("the term {start} the arrow has no redex for {arrow}"));
        match claim {
            StepClaim::Eta => reason.hint(
                "an η redex is a function that only passes its variable on, as the last operand",
            ),
            StepClaim::Beta
                if self.from.spelled_out.has(Reach::Full)
                    && !self.from.written.has(Reach::Full) =>
            {
                reason.hint("a name hides one: spell its definition out with `=d>` first")
            }
            _ => reason,
        }
    }

    /// What each redex gives, the likeliest first, and how that one differs from what was written.
    pub fn choices(&mut self, claim: StepClaim) -> Vec<String> {
        let ([_, to], mut choices) = (self.terms(claim), Vec::new());
        self.search.refuel(100);
        _ = self.find(claim, |_, it| {
            let captured = it.capture.as_ref().map(|it| it.binders[0].0);
            let parts = [&it.redex, it.result.at(it.offset), &it.result].map(Tree::clone);
            choices.push((likeness(&it.result, to), parts, captured));
            choices.len() == 100
        });
        choices.sort_by_key(|choice| std::cmp::Reverse(choice.0));
        let show =
            |tree| if claim.is_on_written() { self.show(tree) } else { self.show_folded(tree) };
        let mut hints = Vec::new();
        for (_, [redex, contractum, result], captured) in choices.iter().take(LISTED) {
            let redex = match claim {
                StepClaim::Next(strategy) => {
                    format!("{} takes {}, which", order_name(strategy), show(redex))
                }
                _ => format!("the redex {}", show(redex)),
            };
            if let Some(y) = *captured {
                hints.push(format!(
                    "{redex} would capture {}, so it needs `=a>` first",
                    self.name(y)
                ));
                continue;
            }
            hints.push(if contractum.size() == result.size() {
                format!("{redex} gives {}", show(result))
            } else {
                format!("{redex} becomes {}, so the step gives {}", show(contractum), show(result))
            });
            if hints.len() == 1 {
                hints.extend(self.mismatch(result, to, !matches!(claim, StepClaim::Axiom(_))));
            }
        }
        hints.extend((choices.len() > LISTED).then(|| "the term has other redexes too".into()));
        hints
    }

    fn not_reached(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> WhyWrong {
        let [from, to] = self.terms(claim);
        let [start, end] = if is_backward { ["after", "before"] } else { ["before", "after"] };
        let any = StepClaim::Steps(None).arrow(is_backward);
        if claim != StepClaim::Steps(None) && self.is(StepClaim::Steps(None), false) {
            let reason = match claim {
                StepClaim::Steps(Some(strategy)) => WhyWrong::new(format!(
                    "{} never comes to the term {end} the arrow",
                    order_name(strategy)
                )),
                _ => self.unfinished("the term after the arrow is not in normal form", Reach::Full),
            };
            return reason.hint(format!("other steps lead to it, so {any} holds"));
        }
        let reason = WhyWrong::new(match claim {
            StepClaim::NormalForm => {
                "this is not the normal form of the term before the arrow".into()
            }
            _ => format!("no steps lead to the term {end} the arrow"),
        });
        match self.search.normal_form(from, LARGEST) {
            Ok(Normal::None) => WhyWrong::new(format!(
                "the term {start} the arrow has no normal form, and never comes to the other"
            )),
            Ok(Normal::Form(due)) if !to.has(Reach::Full) => reason
                .hint(format!("the normal form is {}", self.show_known(&due)))
                .hints(self.mismatch(&due, to, false)),
            Ok(Normal::Form(due)) => match self.search.normal_form(to, LARGEST) {
                Ok(Normal::Form(other)) if other.is_like(&due, &self.search.names) => reason.hint(
                    format!("the two do have the same normal form, {}", self.show_known(&due)),
                ),
                _ => reason.hint(format!(
                    "the normal form of the term {start} the arrow is {}",
                    self.show_known(&due)
                )),
            },
            _ => reason,
        }
    }

    /// About the redex that the second term still has within `reach`.
    pub fn unfinished(&self, message: &str, reach: Reach) -> WhyWrong {
        let first = |tree: &Tree| {
            let (_, offset) = tree.first_redex(reach, Order::Outermost)?;
            Some((tree.at(offset).clone(), offset)).filter(|(redex, _)| redex.size() <= LARGEST)
        };
        let hint = match (first(&self.to.written), first(&self.to.spelled_out)) {
            (Some((redex, offset)), _) => {
                let line = self.later_line(offset).map(|line| format!(", on line {line}"));
                Some(format!("it has the redex {}{}", self.show(&redex), line.unwrap_or_default()))
            }
            (_, redex) => redex.map(|(redex, _)| {
                format!(
                    "with its definitions spelled out, it has the redex {}",
                    self.show_redex(&redex)
                )
            }),
        };
        WhyWrong::new(message).hints(hint)
    }

    /// The line of a node of the second term, unless that is the one on which the term starts.
    fn later_line(&self, offset: u64) -> Option<usize> {
        let place = self.to.places.get(usize::try_from(offset).ok()?)?;
        let line = self.file.source.line(place.start as usize);
        (line > self.file.source.line(self.to.span.start)).then_some(line)
    }
}
