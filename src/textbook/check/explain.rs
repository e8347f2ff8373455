//! Says why a step is wrong: what it is instead, or what was due.

use super::arrow::{Arrow, Claim};
use super::definitions::free_variables;
use super::judge::{Choice, Judge};
use super::search::Normal;
use super::show::LARGEST;
use crate::textbook::Strategy;
use crate::textbook::tree::{Order, Reach, Tree};

/// The most redexes that are listed.
const LISTED: usize = 3;

#[derive(Debug)]
pub(super) struct Reason {
    pub message: String,
    pub hints: Vec<String>,
}

impl Reason {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hints: Vec::new() }
    }

    fn hint(self, hint: impl Into<String>) -> Self {
        self.hints([hint.into()])
    }

    fn hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.hints.extend(hints);
        self
    }
}

fn order_name(strategy: Strategy) -> &'static str {
    if strategy == Strategy::Normal { "normal order" } else { "applicative order" }
}

impl Judge<'_> {
    /// Why the claim of `arrow` does not hold.
    pub fn explain(&mut self, arrow: Arrow) -> Reason {
        let Arrow { claim, is_backward, .. } = arrow;
        let is_single = !matches!(claim, Claim::Steps(_) | Claim::NormalForm);
        if self.from.spelled_out.size().max(self.to.spelled_out.size()) > LARGEST {
            return Reason::new(format!("{} does not hold here", claim.arrow(is_backward)));
        }
        let near_miss = if is_single { self.near_miss(arrow) } else { None };
        self.search.refuel();
        near_miss.unwrap_or_else(|| {
            let reason = match claim {
                Claim::Renaming | Claim::Definitions => self.not_the_same(claim),
                Claim::Steps(_) | Claim::NormalForm => self.not_reached(arrow),
                _ => self.no_such_step(arrow),
            };
            reason.hints(self.stray_name())
        })
    }

    fn is(&mut self, claim: Claim, is_loose: bool) -> bool {
        self.holds(claim, is_loose) == Ok(true)
    }

    /// About a step that is right but for its arrow, or for something that it leaves out.
    fn near_miss(&mut self, arrow: Arrow) -> Option<Reason> {
        let Arrow { claim, is_backward, .. } = arrow;
        let written = claim.arrow(is_backward);
        if !claim.is_symmetric() {
            if let Some(reason) = self.capture(claim).or_else(|| self.renamed_too(arrow)) {
                return Some(reason);
            } else if self.from.written.is_exactly(&self.to.written, &self.search.names) {
                return Some(Reason::new(format!("nothing changes in this {written} step")));
            }
        }
        let usual = [Claim::Renaming, Claim::Definitions, Claim::Beta, Claim::Eta];
        let has_axioms = self.file.syntax != crate::Syntax::Lambda;
        let mut others: Vec<_> =
            usual.into_iter().chain(Claim::axioms().filter(|_| has_axioms)).collect();
        others.sort_by_key(|other| {
            matches!(other, Claim::Axiom(_)) != matches!(claim, Claim::Axiom(_))
        });
        if let Some(other) = others.into_iter().find(|&other| self.is(other, false)) {
            let other = other.arrow(is_backward);
            let reason = Reason::new(format!("this is a {other} step, not {written}"));
            return Some(if let Claim::Next(_) = claim {
                reason.hints(self.choices(claim))
            } else {
                reason
            });
        }
        if self.is(Claim::Definitions, true) {
            let reason =
                Reason::new("this step renames bound variables as well as using definitions");
            let due =
                format!("`=d>` keeps every name, and gives {}", self.show(&self.from.spelled_out));
            return Some(reason.hint(due).hint("rename in an `=a>` step of its own"));
        }
        self.hidden_step(arrow).or_else(|| self.several_steps(arrow)).or_else(|| {
            std::mem::swap(&mut self.from, &mut self.to);
            let back = [Claim::Beta, Claim::Eta].into_iter().find(|&it| self.is(it, false));
            std::mem::swap(&mut self.from, &mut self.to);
            let back = back?.arrow(!is_backward);
            Some(Reason::new(format!("this step goes the other way: it is {back}, not {written}")))
        })
    }

    /// About a β step that needs a renaming first, whether the person captured or renamed.
    fn capture(&mut self, claim: Claim) -> Option<Reason> {
        let ([from, to], mut candidates) = (self.terms(claim), Vec::new());
        _ = self.find(claim, |_, choice| {
            // Renaming keeps the shape, so this finds a step that captures and one that avoids it.
            if choice.result.shape() == to.shape() {
                candidates.extend(
                    choice.capture.clone().map(|it| (it, choice.offset, choice.result.clone())),
                );
            }
            false
        });
        for (capture, offset, captured) in candidates.into_iter().take(LISTED) {
            let safe = capture.avoid(&capture.new_names(&mut self.search.names));
            let renamed = self.search.rewrite(from, offset, safe).ok()?;
            let y = self.name(capture.binders[0].0);
            let is_right = |judge: &Self, it: &Choice| {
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
            let renamed = self.show(&renamed);
            return Some(
                Reason::new(message).hint(format!("rename first, with an `=a>` step to {renamed}")),
            );
        }
        None
    }

    fn renamed_too(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<Reason> {
        let [_, to] = self.terms(claim);
        let is_alike = |judge: &Self, it: &Choice| {
            it.capture.is_none() && it.result.is_like(to, &judge.search.names)
        };
        let due = self.find(claim, is_alike).ok()??.result;
        let (arrow, due) = (claim.arrow(is_backward), self.show(&due));
        let reason = Reason::new("this step also renames bound variables");
        Some(
            reason
                .hint(format!("{arrow} keeps every name, and gives {due}"))
                .hint("rename in an `=a>` step of its own"),
        )
    }

    /// About a step that is right once definitions are spelled out.
    fn hidden_step(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<Reason> {
        let step = if let Claim::Axiom(_) = claim { claim } else { Claim::Beta };
        let (from, to) = (self.from, self.to);
        if matches!(claim, Claim::Next(_) | Claim::Eta) {
            return None;
        }
        self.search.refuel();
        let is_right = |judge: &Self, it: &Choice| {
            it.capture.is_none() && it.result.is_like(&to.spelled_out, &judge.search.names)
        };
        self.find_in(&from.spelled_out, step, is_right).ok()??;
        let arrow = step.arrow(is_backward);
        let reason =
            Reason::new(format!("this is two steps in one: a {arrow} step, and a `=d>` step"));
        let is_right = |judge: &Self, it: &Choice| {
            judge
                .file
                .definitions
                .spell_out(&it.result)
                .is_like(&to.spelled_out, &judge.search.names)
        };
        Some(reason.hint(match self.find_in(&from.written, step, is_right).ok()? {
            Some(choice) => {
                format!("{arrow} leaves names as they are, and gives {}", self.show(&choice.result))
            }
            None => match self.needed_name(&from.written) {
                Some(name) => format!(
                    "{arrow} does not look into definitions: spell {name} out with `=d>` first"
                ),
                None => format!("{arrow} does not look into definitions: use `=d>` first"),
            },
        }))
    }

    /// The first defined name in `tree`.
    fn needed_name(&self, tree: &Tree) -> Option<String> {
        let mut names = free_variables(tree);
        names.retain(|&name| self.file.definitions.get(name).is_some());
        names.dedup();
        if let [only] = names[..] { Some(self.name(only)) } else { None }
    }

    fn several_steps(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Option<Reason> {
        let (from, to) = (&self.from.spelled_out, &self.to.spelled_out);
        if !self.is(Claim::Steps(None), false) {
            return None;
        }
        self.search.refuel();
        let (arrow, many) = (claim.arrow(is_backward), Claim::Steps(None).arrow(is_backward));
        let way = self.search.shortest(from, to).ok().flatten().unwrap_or_default();
        let kind = if from.is_pure() { "β " } else { "" };
        let count = match way.len() {
            0 => format!("many {kind}steps"),
            1 => format!("a {kind}step"),
            2 => format!("two {kind}steps"),
            count => format!("{count} {kind}steps"),
        };
        let reason = Reason::new(match claim {
            Claim::Beta | Claim::Next(_) if way.len() != 1 => {
                format!("this takes {count}, and {arrow} is one")
            }
            _ => format!("this takes {count}, which is not what {arrow} does"),
        });
        let first = way.first().filter(|_| way.len() > 1 && !matches!(claim, Claim::Next(_)));
        let first = first.map(|first| format!("the first gives {}", self.show_folded(first)));
        let reason = if let Claim::Next(_) = claim {
            reason.hints(self.choices(claim))
        } else {
            reason.hints(first)
        };
        Some(reason.hint(format!("write out each step, or use {many} if the exercise allows it")))
    }

    fn not_the_same(&mut self, claim: Claim) -> Reason {
        let [from, to] = self.terms(claim);
        let mismatch = self.mismatch(from, to, claim == Claim::Definitions);
        Reason::new(match claim {
            Claim::Renaming => "the two terms differ in more than the names of bound variables",
            _ => "the two terms are not the same with their definitions spelled out",
        })
        .hints(mismatch)
    }

    fn no_such_step(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Reason {
        let (arrow, choices) = (claim.arrow(is_backward), self.choices(claim));
        let [start, end] = if is_backward { ["after", "before"] } else { ["before", "after"] };
        if !choices.is_empty() {
            return Reason::new(format!("no {arrow} step gives the term {end} the arrow"))
                .hints(choices);
        }
        let reason = Reason::new(format!("the term {start} the arrow has no redex for {arrow}"));
        match claim {
            Claim::Eta => reason.hint(
                "an η redex is a function that only passes its variable on, as the last operand",
            ),
            Claim::Beta
                if self.from.spelled_out.has(Reach::Full)
                    && !self.from.written.has(Reach::Full) =>
            {
                reason.hint("a name hides one: spell its definition out with `=d>` first")
            }
            _ => reason,
        }
    }

    /// What each redex gives, the likeliest first, and how that one differs from what was written.
    fn choices(&mut self, claim: Claim) -> Vec<String> {
        let ([_, to], mut choices) = (self.terms(claim), Vec::new());
        self.search.refuel();
        _ = self.find(claim, |judge, it| {
            let captured = it.capture.as_ref().map(|it| it.binders[0].0);
            choices.push((
                judge.likeness(&it.result, to),
                it.redex.clone(),
                it.result.clone(),
                captured,
            ));
            choices.len() == 100
        });
        choices.sort_by_key(|choice| std::cmp::Reverse(choice.0));
        let show =
            |tree| if claim.is_on_written() { self.show(tree) } else { self.show_folded(tree) };
        let mut hints = Vec::new();
        for (_, redex, result, captured) in choices.iter().take(LISTED) {
            let redex = match claim {
                Claim::Next(strategy) => {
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
            hints.push(format!("{redex} gives {}", show(result)));
            if hints.len() == 1 {
                hints.extend(self.mismatch(result, to, !matches!(claim, Claim::Axiom(_))));
            }
        }
        hints.extend((choices.len() > LISTED).then(|| "the term has other redexes too".into()));
        hints
    }

    fn not_reached(&mut self, Arrow { claim, is_backward, .. }: Arrow) -> Reason {
        let [from, to] = self.terms(claim);
        let [start, end] = if is_backward { ["after", "before"] } else { ["before", "after"] };
        let any = Claim::Steps(None).arrow(is_backward);
        if claim != Claim::Steps(None) && self.is(Claim::Steps(None), false) {
            let reason = match claim {
                Claim::Steps(Some(strategy)) => Reason::new(format!(
                    "{} never comes to the term {end} the arrow",
                    order_name(strategy)
                )),
                _ => self.unfinished("the term after the arrow is not in normal form", Reach::Full),
            };
            return reason.hint(format!("other steps lead to it, so {any} holds"));
        }
        let reason = Reason::new(match claim {
            Claim::NormalForm => "this is not the normal form of the term before the arrow".into(),
            _ => format!("no steps lead to the term {end} the arrow"),
        });
        match self.search.normal_form(from, LARGEST) {
            Ok(Normal::None) => Reason::new(format!(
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
    pub fn unfinished(&self, message: &str, reach: Reach) -> Reason {
        let first = |tree: &Tree| {
            let (_, offset) = tree.first_redex(reach, Order::Outermost)?;
            Some(tree.at(offset).clone())
        };
        let hint = match (first(&self.to.written), first(&self.to.spelled_out)) {
            (Some(redex), _) => Some(format!("it has the redex {}", self.show(&redex))),
            (_, redex) => redex.map(|redex| {
                format!(
                    "with its definitions spelled out, it has the redex {}",
                    self.show_folded(&redex)
                )
            }),
        };
        Reason::new(message).hints(hint)
    }
}
