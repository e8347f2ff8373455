//! How the command says that a run ended: by the names of its options.

use super::{Exit, Throttle, report};
use crate::Limits;
use crate::engine::{Ending, Limit};
use crate::session::{Expression, Settings, Whereabouts};

fn option(limit: Limit) -> String {
    report::option(limit.setting())
}

/// What went wrong, with the option of any limit that was reached.
pub(super) fn message(ending: &Ending, limits: &Limits) -> Option<String> {
    let option = ending.limit().map(|limit| format!(" ({})", option(limit)));
    Some(ending.message(limits)? + &option.unwrap_or_default())
}

pub(super) fn hint(limit: Limit) -> String {
    format!("raise {0}, or lift the limit with {0} 0", option(limit))
}

fn advice(ending: &Ending) -> Option<String> {
    let Ending::Unfolding(_) = ending else { return ending.limit().map(hint) };
    let otherwise = ending.limit().map(|it| format!("; if it does end, raise {}", option(it)));
    let (to, otherwise) = (report::option("to"), otherwise.unwrap_or_default());
    Some(format!("give it its operands, or stop at its λ with {to} whnf{otherwise}"))
}

/// Call by value has two answers for some terms, and a lecturer may expect the other.
pub(super) fn note_if_strong(expression: &Expression, settings: &Settings) {
    if settings.warnings && expression.goes_under_lambda(settings) {
        let (place, steps) = (&expression.place, report::option("steps"));
        let hint = format!("{steps} whole stops at the λ, as a textbook's call by value does");
        report::note(&format!("{place}: small steps by value go on under a λ"), Some(&hint));
    }
}

impl Throttle {
    /// Tells the user what went wrong, if anything, with the expression at `place`.
    pub fn ending(
        &mut self,
        ending: &Ending,
        place: Option<&Whereabouts>,
        limits: &Limits,
    ) -> Exit {
        if let Some(diagnostic) = ending.diagnostic() {
            self.diagnostic(diagnostic);
        } else if let Some(message) = message(ending, limits) {
            match place {
                Some(place) => self.error_at(place, &message, advice(ending).as_deref()),
                None => self.error(&message, advice(ending).as_deref()),
            }
        }
        ending.status().into()
    }
}
