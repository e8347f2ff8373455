//! Any expression gives Scheme's value, fails or warns; and it warns only if it has reason to.

use std::fmt;

use srl::session::{Dialect, Session, Settings};
use srl::{Limits, Source};

use crate::fl::choices::{Choices, check};

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Boolean(bool),
    List(Vec<Value>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(n) => write!(f, "{n}"),
            Self::Boolean(value) => f.write_str(if *value { "#t" } else { "#f" }),
            Self::List(items) => {
                write!(f, "({})", items.iter().map(Self::to_string).collect::<Vec<_>>().join(" "))
            }
        }
    }
}

/// An expression, and its value in Scheme unless that is an error.
struct Case {
    text: String,
    value: Option<Value>,
    /// Whether every part of it has the kind of value that the encodings need there.
    is_tame: bool,
}

fn case(choices: &mut Choices, depth: u32) -> Case {
    use Value::{Boolean, List, Number};
    if depth == 0 || choices.below(3) == 0 {
        let value = match choices.below(8) {
            0 => List(Vec::new()),
            1 => List(vec![Number(1), List(Vec::new())]),
            n @ (2 | 3) => Boolean(n == 2),
            _ => Number(choices.one_of(&[0, 1, 2, 3])),
        };
        return Case { text: format!("'{value}"), value: Some(value), is_tame: true };
    }
    let (name, count) = choices.one_of(&[
        ("+", 2),
        ("-", 2),
        ("<", 2),
        ("list", 2),
        ("or", 2),
        ("if", 3),
        ("not", 1),
        ("null?", 1),
        ("pair?", 1),
        ("car", 1),
        ("length", 1),
        ("even?", 1),
    ]);
    let parts: Vec<_> = (0..count).map(|_| case(choices, depth - 1)).collect();
    let values: Vec<_> = parts.iter().map(|part| part.value.clone()).collect();
    let is_boolean = matches!(values[0], Some(Boolean(_)));
    let is_list = matches!(values[0], Some(List(_)));
    let (value, is_tame) = match (name, &values[..]) {
        ("+", [Some(Number(m)), Some(Number(n))]) => (Some(Number(m + n)), true),
        ("-", [Some(Number(m)), Some(Number(n))]) => (Some(Number(m - n)), m >= n),
        ("<", [Some(Number(m)), Some(Number(n))]) => (Some(Boolean(m < n)), true),
        ("list", [Some(a), Some(b)]) => (Some(List(vec![a.clone(), b.clone()])), true),
        ("or" | "if", [Some(Boolean(false)), .., no]) => (no.clone(), true),
        ("or", [yes @ Some(_), _]) | ("if", [Some(_), yes, _]) => (yes.clone(), is_boolean),
        ("not", [Some(it)]) => (Some(Boolean(*it == Boolean(false))), is_boolean),
        ("null?", [Some(it)]) => (Some(Boolean(*it == List(Vec::new()))), is_list),
        ("pair?", [Some(it)]) => (Some(Boolean(is_list && *it != List(Vec::new()))), is_list),
        ("car", [Some(List(items))]) => (items.first().cloned(), !items.is_empty()),
        ("length", [Some(List(items))]) => (items.len().try_into().ok().map(Number), true),
        ("even?", [Some(Number(n))]) => (Some(Boolean(n % 2 == 0)), true),
        _ => (None, false),
    };
    let texts: Vec<_> = parts.iter().map(|part| &*part.text).collect();
    let is_tame = is_tame && parts.iter().all(|part| part.is_tame);
    Case { text: format!("({name} {})", texts.join(" ")), value, is_tame }
}

/// A case applies if the run gives a value that Scheme does not.
#[test]
fn a_wrong_value_has_a_warning_and_a_tame_program_has_none() {
    let mut settings = Settings::default();
    settings.limits = Limits::steps(100_000);
    check(1500, 15, |mut choices| {
        let Case { text, value, is_tame } = case(&mut choices, 3);
        let reading = Session::new(&settings).read(&Source::new("p", &text), Dialect::Scheme);
        let outcome = reading.unwrap().expressions[0].evaluate(&settings);
        let agrees = outcome.result() == value.map(|it| it.to_string()).as_deref();
        let (is_wrong, warns) =
            (!agrees && outcome.result().is_some(), !outcome.warnings().is_empty());
        assert!(warns || !is_wrong, "{text}");
        assert!(!is_tame || agrees && !warns, "{text}");
        is_wrong
    });
}
