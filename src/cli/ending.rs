//! How the command says that a run ended: by the names of its options.

use super::exit::Exit;
use super::report::Throttle;
use crate::Limits;
use crate::engine::ending::{Ending, Limit};
use crate::session::Whereabouts;

fn option(limit: Limit) -> String {
    format!("--{}", limit.setting())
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
    Some(format!(
        "give it its operands, or stop at its λ with --to whnf{}",
        otherwise.unwrap_or_default()
    ))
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
            let place = place.map(|place| format!("{place}: ")).unwrap_or_default();
            self.error(&(place + &message), advice(ending).as_deref());
        }
        ending.status().into()
    }
}
