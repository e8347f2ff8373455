//! From settings and a dialect to a plan. Nothing else decides how an expression is reduced.

use super::{Dialect, Semantics, Settings, Steps, Strategy};
use crate::engine::{Method, Plan, Wanted, WholeOptions};
use crate::machine::read_back;
use crate::read::church::Language;
use crate::{Notation, Options, Style, Target};

impl Settings {
    /// Says which choices do not go together, if some do not.
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        let stops_early = self.target.is_some_and(|target| target != Target::Normal);
        Err(if self.takes_whole_steps() && self.steps == Some(Steps::Small) {
            "the strategies `name` and `applicative` take whole steps only"
        } else if self.eta && stops_early {
            "η steps go on from the normal form, and from no earlier form"
        } else if self.encoding.is_some() && self.target.is_some() {
            "a result is read back from its normal form, and from no other form"
        } else {
            return Ok(());
        })
    }

    pub(crate) fn takes_whole_steps(&self) -> bool {
        self.steps == Some(Steps::Whole)
            || matches!(self.strategy, Some(Strategy::Name | Strategy::Applicative))
    }

    /// The same for a verb that needs a λ-term, even of FL.
    pub(crate) fn translated(&self) -> Self {
        Self { semantics: Some(Semantics::Translation), ..self.clone() }
    }

    /// What the user chose, and otherwise what suits `dialect`.
    pub(crate) fn plan(&self, dialect: Dialect) -> Plan {
        let (input, language) = (dialect.notation(), dialect.language());
        let mut wanted = self.wanted(language);
        // FL runs by its own rules, unless its result is to be a λ-term.
        let is_operational = self
            .semantics
            .map_or(matches!(wanted, Wanted::Value(_)), |chosen| chosen == Semantics::Operational);
        let method = if language == Some(Language::Fl) && is_operational {
            wanted = Wanted::Value(Language::Fl);
            Method::Fl
        } else if self.takes_whole_steps() {
            Method::Whole { options: self.whole(dialect), renaming: self.renaming }
        } else {
            Method::Small { options: self.small(dialect), eta: self.eta }
        };
        Plan {
            method,
            limits: self.limits,
            wanted,
            style: self.style(input),
            is_notation_chosen: self.notation.is_some(),
            input,
            is_compiled: language.is_some(),
            warns: self.warnings,
            is_watched: false,
        }
    }

    /// A program of Scheme or FL has a value, unless the user asks for a certain form of its term.
    fn wanted(&self, language: Option<Language>) -> Wanted {
        match (&self.encoding, language) {
            (Some(encoding), _) => Wanted::Decoded(encoding.clone()),
            (None, Some(language)) if self.target.is_none() && !self.eta => {
                let shows_term = self.notation.is_some() || self.takes_whole_steps();
                if shows_term { Wanted::EncodedValue(language) } else { Wanted::Value(language) }
            }
            (None, _) => Wanted::Term,
        }
    }

    fn small(&self, dialect: Dialect) -> Options {
        let usual = dialect.language().map_or_else(Options::default, |_| read_back::OPTIONS);
        let strategy = self.strategy.map_or(usual.strategy, |chosen| match chosen {
            Strategy::Normal | Strategy::Name => crate::Strategy::Normal,
            Strategy::Value | Strategy::Applicative => crate::Strategy::Value,
        });
        let needs_normal_form = self.encoding.is_some() || self.eta;
        let target =
            if needs_normal_form { Target::Normal } else { self.target.unwrap_or(usual.target) };
        Options { strategy, target, renaming: self.renaming, machine_code: self.machine_code }
    }

    fn whole(&self, dialect: Dialect) -> WholeOptions {
        let (input, usual) =
            (dialect.notation(), dialect.language().map_or(Strategy::Normal, |_| Strategy::Value));
        WholeOptions {
            strategy: self.strategy.unwrap_or(usual),
            target: self.target.unwrap_or_default(),
            eta: self.eta,
            // In SRL, digits are an integer.
            fold_numerals: input.is_pure() && self.style(input).notation.is_pure(),
            ..WholeOptions::default()
        }
    }

    /// What the user chose, and otherwise the notation `usual`.
    pub(crate) fn style(&self, usual: Notation) -> Style {
        let Self { ascii, canonical, max_size, .. } = *self;
        Style { notation: self.notation.unwrap_or(usual), ascii, canonical, max_size }
    }
}
