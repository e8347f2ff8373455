//! The words by which a user chooses a setting, in every front.

use std::time::Duration;

use super::{Dialect, Prelude, Semantics, Steps, Strategy};
use crate::machine::streams::Unit;
use crate::{Notation, Renaming, Target};

/// One of a few values, each with a word.
pub(crate) trait Choice: Copy + PartialEq + Send + Sync + 'static {
    /// Each value, its word, and what it means.
    const ALL: &[(Self, &str, &str)];

    fn word(self) -> &'static str {
        Self::ALL.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }

    /// Each word, and what it means.
    fn words() -> Vec<(&'static str, &'static str)> {
        Self::ALL.iter().map(|&(_, word, meaning)| (word, meaning)).collect()
    }

    fn from_word(word: &str) -> Result<Self, String> {
        Self::ALL.iter().find(|it| it.1 == word).map(|it| it.0).ok_or_else(|| {
            let words: Vec<_> = Self::ALL.iter().map(|it| it.1).collect();
            format!("its values are {}", words.join(", "))
        })
    }
}

impl Choice for Dialect {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Srl, "srl", "The paper's language: (λx.(f)x)a"),
        (Self::Colon, "colon", "Its relaxed form: (λx.f : x) : a"),
        (Self::Lambda, "lambda", r"Conventional λ-calculus, in .lam files: (\x.f x) a"),
        (Self::Compact, "compact", "The blackboard's, where each letter is a variable: (λxy.x)ab"),
        (Self::DeBruijn, "debruijn", "De Bruijn's indices, from 1: λλ2 (2 1)"),
        (Self::Blc, "blc", "Binary lambda calculus, in .blc files"),
        (Self::Blc8, "blc8", "The same with eight bits to a byte, in .blc8 files"),
        (Self::Scheme, "scheme", "A subset of Scheme, in .scm, .ss and .rkt files"),
        (Self::Fl, "fl", "The language FL, in .fl files"),
    ];
}

impl Choice for Semantics {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Operational, "operational", "Reduce the FL program itself"),
        (Self::Translation, "translation", "Run its translation on the machine"),
    ];
}

impl Choice for Strategy {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Normal, "normal", "Normal order, fully lazy"),
        (Self::Name, "name", "Call by name, in whole steps"),
        (Self::Applicative, "applicative", "Applicative order, in whole steps"),
        (Self::Value, "value", "Call by value"),
    ];
}

impl Choice for Steps {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Small, "small", "The paper's rules, on the shared graph"),
        (Self::Whole, "whole", "Ordinary β steps, as in a textbook"),
    ];
}

impl Choice for Prelude {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Standard, "standard", "Functions on lists and integers, for SRL"),
        (
            Self::Church,
            "church",
            "Also booleans, numerals, pairs, lists, S, K, I and Y, for pure terms",
        ),
        (Self::None, "none", "No definitions"),
    ];
}

impl Choice for Unit {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Bits, "bits", "The lowest bit of each byte is read, and 0 and 1 are written"),
        (Self::Bytes, "bytes", "Each byte is a list of eight bits"),
    ];
}

impl Choice for bool {
    const ALL: &[(Self, &str, &str)] = &[(true, "true", ""), (false, "false", "")];
}

impl Choice for Target {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Normal, "nf", "Normal form"),
        (Self::Head, "hnf", "Head normal form"),
        (Self::WeakHead, "whnf", "Weak head normal form"),
    ];
}

impl Choice for Renaming {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Needed, "needed", "Only where it would capture"),
        (Self::Always, "always", "Every time, as the paper is written"),
    ];
}

impl Choice for Notation {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Srl, "srl", "λf.λx.(f)(f)x"),
        (Self::Colon, "colon", "λf.λx.f : f : x"),
        (Self::Lambda, "lambda", "λf.λx.f (f x)"),
        (Self::DeBruijn, "debruijn", "λλ2 (2 1)"),
        (Self::Blc, "blc", "0000011100111010"),
    ];
}

/// Reads `1000000`, `1_000_000` or `1e6`.
pub(crate) fn count(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "");
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let value = || digits.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(zeros.parse().ok()?)?);
    value().ok_or("write a whole number from 0 to 1e19, such as 5000 or 1e6")
}

/// Reads a time, such as `2.5`.
pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(0.0) => Ok(Duration::ZERO),
        // A tiny limit must not round to none.
        Ok(seconds @ 0.0..=1e9) => Ok(Duration::from_secs_f64(f64::max(seconds, 1e-9))),
        _ => Err("write a number of seconds from 0 to 1e9, such as 2.5"),
    }
}

/// Reads the most nodes of a picture. Laying out more would be slow, and nobody could read it.
pub(crate) fn drawn(text: &str) -> Result<usize, &'static str> {
    let nodes = usize::try_from(count(text)?).ok().filter(|nodes| (10..=10_000).contains(nodes));
    nodes.ok_or("a picture can have from 10 to 10000 nodes")
}

/// A limit of zero is none.
pub(crate) fn lifted<T: Default + PartialEq>(limit: T) -> Option<T> {
    (limit != T::default()).then_some(limit)
}
