//! The languages that a program can be written in.

use std::path::Path;

use crate::read::church::Language;
use crate::read::scheme;
use crate::{Diagnostic, Notation, Source, Syntax};

/// A language that a program can be written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The paper's language: `(λx.(f)x)a`.
    #[default]
    Srl,
    /// Its relaxed form: `(λx.f : x) : a`.
    Colon,
    /// Conventional λ-calculus: `(λx.f x) a`.
    Lambda,
    /// The blackboard's, where each letter is a variable: `(λxy.x)ab`.
    Compact,
    /// De Bruijn's indices, from 1: `λλ2 (2 1)`.
    DeBruijn,
    /// Binary lambda calculus.
    Blc,
    /// The same with eight bits to a byte. As text, it is [`Self::Blc`].
    Blc8,
    /// A subset of Scheme.
    Scheme,
    /// The teaching language FL.
    Fl,
}

/// Who reads a dialect.
pub(super) enum FrontEnd {
    Parser(Syntax),
    Compiler(Language),
}

impl Dialect {
    /// The dialect that a file's extension stands for, if any.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "srl" => Self::Srl,
            "lam" => Self::Lambda,
            "blc" => Self::Blc,
            "blc8" => Self::Blc8,
            "scm" | "ss" | "rkt" => Self::Scheme,
            "fl" => Self::Fl,
            _ => return None,
        })
    }

    pub(super) fn front_end(self) -> FrontEnd {
        match self {
            Self::Srl => FrontEnd::Parser(Syntax::Srl),
            Self::Colon => FrontEnd::Parser(Syntax::Colon),
            Self::Lambda => FrontEnd::Parser(Syntax::Lambda),
            Self::Compact => FrontEnd::Parser(Syntax::Compact),
            Self::DeBruijn => FrontEnd::Parser(Syntax::DeBruijn),
            Self::Blc | Self::Blc8 => FrontEnd::Parser(Syntax::Blc),
            Self::Scheme => FrontEnd::Compiler(Language::Scheme),
            Self::Fl => FrontEnd::Compiler(Language::Fl),
        }
    }

    /// The notation of the terms of `source`, which is a file of derivations.
    pub(super) fn of_derivations(self, source: &Source) -> Result<Syntax, Diagnostic> {
        match self.front_end() {
            FrontEnd::Parser(
                it @ (Syntax::Lambda | Syntax::Compact | Syntax::Srl | Syntax::Colon),
            ) => Ok(it),
            _ => {
                Err(source
                    .error(0..0, "the syntax of a derivation is lambda, compact, srl or colon"))
            }
        }
    }

    pub(crate) fn language(self) -> Option<Language> {
        match self.front_end() {
            FrontEnd::Parser(_) => None,
            FrontEnd::Compiler(language) => Some(language),
        }
    }

    /// Whether a line could hold a definition. This is much quicker than reading it.
    pub(crate) fn may_define(self, source: &Source) -> bool {
        const SIGNS: [char; 5] = ['=', '≡', '≔', '≜', '≝'];
        let line = source.text().trim_ascii();
        match self {
            Self::Srl | Self::Colon => line.starts_with("let "),
            // Each of LaTeX's commands for a definition has these two letters.
            Self::Compact if crate::read::is_latex(line) => {
                line.contains(SIGNS) || line.contains("eq")
            }
            Self::Lambda | Self::Compact | Self::DeBruijn => {
                line.split_once(SIGNS).is_some_and(|(name, value)| {
                    match name.strip_prefix("let ") {
                        Some(_) => !value.split(' ').any(|word| word == "in"),
                        None => !name.trim_end_matches([' ', ':']).contains(' '),
                    }
                })
            }
            Self::Scheme => scheme::may_define(source),
            Self::Blc | Self::Blc8 | Self::Fl => false,
        }
    }

    /// The notation in which its terms are printed.
    pub(crate) fn notation(self) -> Notation {
        match self {
            Self::Srl | Self::Scheme | Self::Fl => Notation::Srl,
            Self::Colon => Notation::Colon,
            Self::Lambda | Self::Compact => Notation::Lambda,
            Self::DeBruijn => Notation::DeBruijn,
            Self::Blc | Self::Blc8 => Notation::Blc,
        }
    }
}
