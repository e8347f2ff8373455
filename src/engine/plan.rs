//! What is to be done with an expression, as plain data. Every verb works from one of these.

use super::{Strategy, WholeOptions};
use crate::machine::read_back::decode::Encoding;
use crate::read::church::Language;
use crate::{Limits, Notation, Options, Renaming, Style, Target};

#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub(crate) struct Plan {
    pub method: Method,
    pub limits: Limits,
    pub wanted: Wanted,
    /// How a term is written.
    pub style: Style,
    /// Whether the user chose the notation of `style`. If not, it is `input`.
    pub is_notation_chosen: bool,
    /// The notation that goes with the dialect of the expression.
    pub input: Notation,
    /// Whether the expression is Scheme or FL, so that a fault is told in their words.
    pub is_compiled: bool,
    /// Whether to say where Scheme would have done otherwise.
    pub warns: bool,
    /// Whether the steps are shown, so that whole ones keep definitions folded.
    pub is_watched: bool,
}

/// What a step is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    /// One of the paper's rules. With `eta`, whole η steps go on from their result.
    Small { options: Options, eta: bool },
    /// A textbook's step. `renaming` is for the small steps inside it.
    Whole { options: WholeOptions, renaming: Renaming },
    /// A reduction of FL itself.
    Fl,
}

/// What the result is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The term at which the steps end.
    Term,
    /// The value of a program, as its language prints it.
    Value(Language),
    /// The term that encodes that value. It is undefined if the value is.
    EncodedValue(Language),
    /// The term, read back as Church's encoding of this type.
    Decoded(Encoding),
}

impl Plan {
    /// The normal form by small steps, in SRL.
    pub fn normal_form(limits: Limits) -> Self {
        Self {
            method: Method::Small { options: Options::default(), eta: false },
            limits,
            wanted: Wanted::Term,
            style: Style::default(),
            is_notation_chosen: false,
            input: Notation::Srl,
            is_compiled: false,
            warns: false,
            is_watched: false,
        }
    }

    pub fn max_size(&self) -> u64 {
        self.style.max_size.unwrap_or(u64::MAX)
    }

    /// For output that a program reads: SRL whatever the input, unless the user chose otherwise.
    pub fn portable_style(&self) -> Style {
        let notation = if self.is_notation_chosen { self.style.notation } else { Notation::Srl };
        Style { notation, ..self.style }
    }

    /// Whether the result is a term, and not what one encodes.
    pub fn wants_term(&self) -> bool {
        matches!(self.wanted, Wanted::Term | Wanted::EncodedValue(_))
    }

    pub fn takes_whole_steps(&self) -> bool {
        matches!(self.method, Method::Whole { .. })
    }

    pub fn strategy(&self) -> Strategy {
        match self.method {
            Method::Whole { options, .. } => options.strategy,
            Method::Small { options, .. } if options.strategy == crate::Strategy::Normal => {
                Strategy::Normal
            }
            Method::Small { .. } | Method::Fl => Strategy::Value,
        }
    }

    /// Why the last term may have redexes although no step is left, if it may.
    pub fn stopping_rule(&self) -> Option<&'static str> {
        let target = match self.method {
            Method::Fl => return None,
            Method::Small { options, .. } => options.target,
            Method::Whole { options, .. } => match options.strategy {
                Strategy::Value => return Some("Call by value takes no step under a λ."),
                Strategy::Name => {
                    return Some("Call by name takes no step under a λ or in an operand.");
                }
                Strategy::Normal | Strategy::Applicative => options.target,
            },
        };
        (target != Target::Normal).then_some(match self.wanted {
            Wanted::Value(_) | Wanted::EncodedValue(_) => {
                "The term is a function, so the redexes under its λ are left as they are."
            }
            _ => "No redex is left at the head. Any others are left as they are.",
        })
    }
}
