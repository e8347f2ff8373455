//! What the menus offer: the values of each setting.

use serde_json::{Map, Value, json};

use super::check::NOTATIONS;
use super::program::usual_settings;
use crate::course::Derivations;
use crate::session::Dialect;
use crate::session::table::{SETTINGS, Takes};
use crate::session::words::Choice;
use crate::trace::STEPS;
use crate::{Program, Syntax};

pub(super) fn catalogue() -> Value {
    let (usual, mut choices, mut limits) = (usual_settings(), Map::new(), Map::new());
    for setting in SETTINGS {
        match setting.takes {
            Takes::Word(_, words) => {
                // Packed bytes cannot be typed.
                let words = words().into_iter().filter(|&(word, _)| word != Dialect::Blc8.word());
                choices.insert(setting.name.into(), words.map(|it| json!(it)).collect());
            }
            Takes::Limit(_, of) => _ = limits.insert(setting.name.into(), of(&usual).into()),
            Takes::Flag | Takes::Text(_) => {}
        }
    }
    let church = Program::without_prelude().with_church_prelude();
    json!({
        "choices": choices,
        "limits": limits,
        "steps": { "step": STEPS, "check": Derivations::LIMITS.steps },
        "checked": NOTATIONS.map(Choice::word),
        "church": church.definitions(Syntax::Lambda).map(|it| it.name).collect::<Value>(),
    })
}
