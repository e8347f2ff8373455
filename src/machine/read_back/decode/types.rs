//! The types that a normal form can be read as, and how a user writes them.

use std::fmt;
use std::str::FromStr;

use crate::text::quote;

/// The most words and brackets in a type. It bounds every recursion on one.
const LONGEST: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// `λf.λx.f (f … x)`
    Nat,
    /// `λx.λy.x` or `λx.λy.y`
    Bool,
    /// `λf.f a b`
    Pair(Box<[Self; 2]>),
    /// Nested pairs that end in `λx.λy.y`, or the right fold `λc.λn.c a (c b n)`.
    List(Box<Self>),
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let spaced = text.replace('(', " ( ").replace(')', " ) ");
        let mut words = spaced.split_whitespace();
        if words.clone().count() > LONGEST {
            return Err(format!("a type may have {LONGEST} words and brackets"));
        }
        let whole = parse(&mut words)?;
        words.next().map_or(Ok(whole), |word| Err(expected("nothing more", Some(word))))
    }
}

fn parse<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<Encoding, String> {
    match words.next() {
        Some("nat") => Ok(Encoding::Nat),
        Some("bool") => Ok(Encoding::Bool),
        Some("pair") => Ok(Encoding::Pair(Box::new([parse(words)?, parse(words)?]))),
        Some("list") => Ok(Encoding::List(Box::new(parse(words)?))),
        Some("(") => match (parse(words)?, words.next()) {
            (inner, Some(")")) => Ok(inner),
            (_, found) => Err(expected("`)`", found)),
        },
        found => Err(expected("a type", found)),
    }
}

fn expected(what: &str, found: Option<&str>) -> String {
    let found = found.map_or_else(|| "the end".into(), quote);
    format!("expected {what}, found {found}; the types are nat, bool, list TYPE and pair TYPE TYPE")
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, parts): (_, &[Self]) = match self {
            Self::Nat => ("nat", &[]),
            Self::Bool => ("bool", &[]),
            Self::Pair(parts) => ("pair", &**parts),
            Self::List(item) => ("list", std::slice::from_ref(item)),
        };
        f.write_str(word)?;
        parts.iter().try_for_each(|part| match part {
            Self::Nat | Self::Bool => write!(f, " {part}"),
            _ => write!(f, " ({part})"),
        })
    }
}
