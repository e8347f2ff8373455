//! Which steps are shown.

use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::rule_text::GREEK;
use crate::Rule;
use crate::engine::{WholeRule, fl::FlRule};

/// Some rules, by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selection(pub(super) Vec<&'static str>);

impl FromStr for Selection {
    type Err = &'static str;

    /// Reads rules and families, such as `β3,beta4,list`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // Compatibility forms are plain ones: `β₄` is `β4`.
        let text = text.nfkc().collect::<String>().to_lowercase();
        let text = GREEK.iter().fold(text, |text, (word, letter)| text.replace(letter, word));
        let machine = Rule::ALL.iter().map(|rule| rule.name());
        let whole = WholeRule::ALL.iter().map(|rule| rule.name());
        let all = machine.chain(whole).chain(FlRule::ALL.map(|rule| rule.text().0));
        let mut chosen = Vec::new();
        for word in text.split(',').map(str::trim) {
            let before = chosen.len();
            chosen.extend(all.clone().filter(|name| covers(word, name)));
            if chosen.len() == before {
                return Err(
                    "the rules are alpha1 to alpha5, beta1 to beta4, gamma1, gamma2, fix, \
                     cons, head, tail, nil and arith, for whole steps beta and eta, \
                     and for FL beta, project, if, let and letrec; \
                     the families are alpha, beta, gamma, list, builtin and all",
                );
            }
        }
        chosen.sort_unstable();
        chosen.dedup();
        Ok(Self(chosen))
    }
}

/// Whether `word` is the rule `name` or its family.
fn covers(word: &str, name: &str) -> bool {
    match word {
        "all" => true,
        "list" => matches!(name, "cons" | "head" | "tail" | "nil"),
        "builtin" => matches!(name, "fix" | "arith") || covers("list", name),
        "alpha" | "beta" | "gamma" | "if" => name.starts_with(word),
        _ => word == name,
    }
}
