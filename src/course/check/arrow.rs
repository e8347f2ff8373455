//! What the arrow between two terms claims.

use crate::Rule as Small;
use crate::engine::Strategy;
use crate::engine::tree::Reach;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::course) struct Arrow {
    pub claim: StepClaim,
    /// It leads from the second term to the first.
    pub is_backward: bool,
    /// Where the second term must have no redex.
    pub form: Option<Reach>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::course) enum StepClaim {
    /// `=a>`
    Renaming,
    /// `=b>`
    Beta,
    /// `=d>`
    Definitions,
    /// `=e>`
    Eta,
    /// `=n>` and `=p>`
    Next(Strategy),
    /// `=*>`, and with a strategy `=n*>` and `=p*>`
    Steps(Option<Strategy>),
    /// `=~>`
    NormalForm,
    /// `=beta4>` and the like. γ is on a whole list, as in the paper's axioms.
    Axiom(Small),
}

const LETTERS: [(&str, StepClaim); 10] = [
    ("a", StepClaim::Renaming),
    ("d", StepClaim::Definitions),
    ("b", StepClaim::Beta),
    ("e", StepClaim::Eta),
    ("n", StepClaim::Next(Strategy::Normal)),
    ("p", StepClaim::Next(Strategy::Applicative)),
    ("*", StepClaim::Steps(None)),
    ("n*", StepClaim::Steps(Some(Strategy::Normal))),
    ("p*", StepClaim::Steps(Some(Strategy::Applicative))),
    ("~", StepClaim::NormalForm),
];

impl StepClaim {
    /// The rules that are steps of a derivation. A renaming node is no term, so no α rule is one.
    pub fn axioms() -> impl Iterator<Item = Self> {
        let rules = Small::ALL.iter().filter(|rule| !rule.name().starts_with("alpha"));
        rules.map(|&rule| Self::Axiom(rule))
    }

    fn letters(self) -> &'static str {
        match self {
            Self::Axiom(rule) => rule.name(),
            _ => LETTERS.iter().find(|it| it.1 == self).map_or("", |it| it.0),
        }
    }

    /// Whether it takes a defined name for a variable, and not for what it stands for.
    pub fn is_on_written(self) -> bool {
        matches!(self, Self::Renaming | Self::Beta | Self::Axiom(_))
    }

    /// Whether it is one step at most.
    pub fn is_single(self) -> bool {
        !matches!(self, Self::Steps(_) | Self::NormalForm)
    }

    /// Whether it holds from either term to the other.
    pub fn is_symmetric(self) -> bool {
        matches!(self, Self::Renaming | Self::Definitions)
    }

    /// As it is written, in backticks.
    pub fn arrow(self, is_backward: bool) -> String {
        if is_backward && !self.is_symmetric() {
            format!("`<{}=`", self.letters())
        } else {
            format!("`={}>`", self.letters())
        }
    }
}

impl Arrow {
    pub fn parse(text: &str) -> Option<Self> {
        let forward = text.strip_prefix('=').and_then(|rest| rest.strip_suffix('>'));
        let inner = forward.or_else(|| text.strip_prefix('<')?.strip_suffix('='))?;
        let (letters, form) = match inner.split_once(':') {
            None => (inner, None),
            Some((letters, "s")) => (letters, Some(Reach::Full)),
            Some((letters, "w")) => (letters, Some(Reach::Weak)),
            Some((letters, "h")) => (letters, Some(Reach::Head)),
            Some(_) => return None,
        };
        let letters = letters.replace('β', "beta").replace('γ', "gamma");
        let mut claims = LETTERS.into_iter().map(|it| it.1).chain(StepClaim::axioms());
        let claim = claims.find(|claim| claim.letters() == letters)?;
        let goes_back = form.is_none() && !claim.is_symmetric() && claim != StepClaim::NormalForm;
        (forward.is_some() || goes_back).then_some(Self {
            claim,
            is_backward: forward.is_none(),
            form,
        })
    }
}
