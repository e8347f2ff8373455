//! What the menus offer: the values of each setting, and the examples.

use serde_json::{Value, json};

use super::program::usual_settings;
use crate::session::words::Choice;
use crate::session::{Dialect, Prelude, Semantics, Steps, Strategy};
use crate::{Notation, Renaming, Target};

/// A title, a file, and the settings that it opens with, written as in a link.
macro_rules! examples {
    ($($title:literal, $file:literal, $link:literal;)*) => {
        json!([$({ "title": $title, "text": include_str!($file), "link": $link }),*])
    };
}

pub(super) fn catalogue() -> Value {
    let usual = usual_settings();
    json!({
        "choices": {
            // Packed bytes cannot be typed.
            "syntax": choices_but(&[Dialect::Blc8]),
            "steps": choices::<Steps>(),
            "strategy": choices::<Strategy>(),
            "to": choices::<Target>(),
            "rename": choices::<Renaming>(),
            "prelude": choices::<Prelude>(),
            "semantics": choices::<Semantics>(),
            "print": choices::<Notation>(),
        },
        "limits": {
            "max-steps": usual.limits.steps,
            "max-nodes": usual.limits.nodes,
            "max-size": usual.max_size,
            "timeout": usual.limits.time.map(|time| time.as_secs()),
        },
        "examples": groups(),
    })
}

fn choices<T: Choice>() -> Value {
    choices_but::<T>(&[])
}

fn choices_but<T: Choice>(unwanted: &[T]) -> Value {
    let wanted = T::ALL.iter().filter(|it| !unwanted.contains(&it.0));
    wanted.map(|(_, word, meaning)| json!([word, meaning])).collect()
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
