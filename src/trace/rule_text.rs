//! The rules as a reader meets them: named and stated as in the paper.

use super::explain::law::{self, Sides};
use crate::Rule;
use crate::engine::{WholeRule, fl::FlRule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleText {
    /// As in `--json`: `beta4`.
    pub name: &'static str,
    pub(super) statement: Statement,
    /// When it applies, or what else there is to know.
    pub remark: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statement {
    Law(Sides),
    /// For a rule that is not of the λ-calculus.
    Words(&'static str),
}

/// The names of the paper's three groups of rules, and then η, whose name is the end of β's.
pub(super) const GREEK: [(&str, &str); 4] =
    [("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("eta", "η")];

impl RuleText {
    /// Spelling out a definition, before a whole step.
    pub const UNFOLDING: Self = Self {
        name: "def",
        statement: Statement::Words(""),
        remark: "The next step needs to see inside it. This does not count as a step.",
    };
    /// Renaming binders, before a whole step.
    pub const RENAMING: Self = Self {
        name: "alpha",
        statement: Statement::Words(""),
        remark: "Otherwise the next step would capture a variable. This does not count as a step.",
    };

    /// As in the paper: `β4`.
    pub fn symbol(self) -> String {
        GREEK.iter().fold(self.name.into(), |name, (word, letter)| name.replace(word, letter))
    }
}

impl From<Rule> for RuleText {
    fn from(rule: Rule) -> Self {
        let (sides, remark) = law::of(rule);
        Self { name: rule.name(), statement: Statement::Law(sides), remark }
    }
}

impl From<WholeRule> for RuleText {
    fn from(rule: WholeRule) -> Self {
        let (sides, remark) = match (rule, rule.small()) {
            (WholeRule::Gamma1 | WholeRule::Gamma2, Some(small)) => (law::of(small).0, ""),
            (_, Some(small)) => law::of(small),
            (WholeRule::Eta, None) => (law::ETA, "if x is not free in E"),
            (_, None) => (law::BETA, "that is, E with A in place of each free x"),
        };
        Self { name: rule.name(), statement: Statement::Law(sides), remark }
    }
}

impl From<FlRule> for RuleText {
    fn from(rule: FlRule) -> Self {
        let (name, statement) = rule.text();
        Self { name, statement: Statement::Words(statement), remark: "" }
    }
}
