//! What the menus offer: the values of each setting, and the examples.

use serde_json::{Map, Value, json};

use super::program::usual_settings;
use crate::session::Dialect;
use crate::session::table::{SETTINGS, Takes};
use crate::session::words::Choice;

/// A title, a file, and the settings that it opens with, written as in a link.
macro_rules! examples {
    ($($title:literal, $file:literal, $link:literal;)*) => {
        json!([$({ "title": $title, "text": include_str!($file), "link": $link }),*])
    };
}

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
    json!({ "choices": choices, "limits": limits, "examples": groups() })
}

fn groups() -> Value {
    let paper = examples! {
        "One β step is three small ones", "examples/three-steps.srl", "mode=step";
        "Lists", "examples/lists.srl", "";
        "Append, by recursion", "../../examples/append.srl", "";
        "Backus’s law of composition", "../../examples/composition.srl", "";
    };
    let course = examples! {
        "A first reduction", "examples/first.lam", "syntax=lambda&mode=step&steps=whole";
        "Avoiding capture", "examples/capture.lam", "syntax=lambda&mode=step&steps=whole";
        "The order matters", "examples/order.lam", "syntax=lambda&mode=step&steps=whole";
        "Church numerals", "examples/numerals.lam", "syntax=lambda";
        "A derivation to mend", "examples/homework.lc", "syntax=lambda&mode=check";
        "S and K", "../../examples/combinators.lam", "syntax=lambda";
    };
    let programs = examples! {
        "Sharing", "examples/sharing.srl", "mode=step";
        "Factorial", "../../examples/factorial.srl", "";
        "Quicksort", "../../examples/quicksort.srl", "";
        "All the primes", "../../examples/sieve.srl", "";
        "Eight queens", "../../examples/queens.srl", "";
    };
    let languages = examples! {
        "Factorial in Scheme", "../../examples/fact.scm", "syntax=scheme";
        "Six queens in Scheme", "../../examples/queens.scm", "syntax=scheme";
        "Factorial in FL", "../../examples/fact.fl", "syntax=fl&mode=step";
        "Collatz in FL", "../../examples/collatz.fl", "syntax=fl";
    };
    json!([
        ["From Revesz’s paper", paper],
        ["The λ-calculus", course],
        ["Programs in SRL", programs],
        ["Scheme and FL", languages],
    ])
}
