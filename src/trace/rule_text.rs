//! The rules as a reader meets them: named and stated as in the paper.

use crate::Rule;
use crate::engine;
use crate::engine::fl;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleText {
    /// As in `--json`: `beta4`.
    pub name: &'static str,
    /// In SRL.
    pub statement: &'static str,
    /// When it applies, or what else there is to know.
    pub remark: &'static str,
}

/// The names of the paper's three groups of rules, and then η, whose name is the end of β's.
pub(super) const GREEK: [(&str, &str); 4] =
    [("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("eta", "η")];

impl RuleText {
    /// Spelling out a definition, before a whole step.
    pub const UNFOLDING: Self = Self {
        name: "def",
        statement: "",
        remark: "The next step needs to see inside it. This does not count as a step.",
    };
    /// Renaming binders, before a whole step.
    pub const RENAMING: Self = Self {
        name: "alpha",
        statement: "",
        remark: "Otherwise the next step would capture a variable. This does not count as a step.",
    };

    /// As in the paper: `β4`.
    pub fn symbol(self) -> String {
        GREEK.iter().fold(self.name.into(), |name, (word, letter)| name.replace(word, letter))
    }
}

impl From<Rule> for RuleText {
    fn from(rule: Rule) -> Self {
        let (statement, remark) = match rule {
            Rule::Alpha1 => ("{z/x}E → z", "if E = x"),
            Rule::Alpha2 => ("{z/x}E → E", "if x is not free in E"),
            Rule::Alpha3 => ("{z/x}λy.E → λy.{z/x}E", "if x ≠ y ≠ z; a y that is z is renamed too"),
            Rule::Alpha4 => ("{z/x}(E₁)E₂ → ({z/x}E₁){z/x}E₂", ""),
            Rule::Alpha5 => ("{z/x}[E₁, …, Eₙ] → [{z/x}E₁, …, {z/x}Eₙ]", "one cell at a time"),
            Rule::Beta1 => ("(λx.x)E → E", ""),
            Rule::Beta2 => ("(λx.E₁)E₂ → E₁", "if x is not free in E₁"),
            Rule::Beta3 => (
                "(λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂",
                "for a fresh z; y may stay if it is not free in E₂",
            ),
            Rule::Beta4 => ("(λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃", "E₃ is shared, not copied"),
            Rule::Gamma1 => {
                ("([E₁, …, Eₙ])F → [(E₁)F, …, (Eₙ)F]", "one cell at a time, down to ([])F → []")
            }
            Rule::Gamma2 => {
                ("λx.[E₁, …, Eₙ] → [λx.E₁, …, λx.Eₙ]", "one cell at a time, down to λx.[] → []")
            }
            Rule::Fix => ("(?)E → (E)(?)E", ""),
            Rule::Cons => ("((&)A)[E₁, …, Eₙ] → [A, E₁, …, Eₙ]", "neither operand is reduced"),
            Rule::Head => ("(^)[E₁, …, Eₙ] → E₁", ""),
            Rule::Tail => ("(~)[E₁, E₂, …, Eₙ] → [E₂, …, Eₙ]", ""),
            Rule::Nil => ("(nil)[] → λu.λv.u", "and λu.λv.v for any other list"),
            Rule::Arith => {
                ("((+)m)n → m + n", "likewise -, * and /; zero, eq and lt give a truth value")
            }
        };
        Self { name: rule.name(), statement, remark }
    }
}

impl From<engine::Rule> for RuleText {
    fn from(rule: engine::Rule) -> Self {
        let (statement, remark) = match (rule, rule.small()) {
            (engine::Rule::Gamma1 | engine::Rule::Gamma2, Some(small)) => {
                (Self::from(small).statement, "")
            }
            (_, Some(small)) => return small.into(),
            (engine::Rule::Eta, None) => ("λx.(E)x → E", "if x is not free in E"),
            (_, None) => ("(λx.E)A → E[x := A]", "that is, E with A in place of each free x"),
        };
        Self { name: rule.name(), statement, remark }
    }
}

impl From<fl::Rule> for RuleText {
    fn from(rule: fl::Rule) -> Self {
        Self { name: rule.name(), statement: rule.statement(), remark: "" }
    }
}
