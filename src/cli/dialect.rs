//! The six things that `--syntax` can name.

use std::path::Path;

use crate::church::Language;
use crate::{Notation, Syntax};

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    /// The paper's language: (λx.(f)x)a
    #[default]
    Srl,
    /// Its relaxed form: (λx.f : x) : a
    Colon,
    /// Conventional λ-calculus, in .lam files: (\x.f x) a
    Lambda,
    /// Binary lambda calculus, in .blc files
    Blc,
    /// A subset of Scheme, in .scm, .ss and .rkt files
    Scheme,
    /// The language FL, in .fl files
    Fl,
}

/// Who reads a dialect.
pub(super) enum FrontEnd {
    Parser(Syntax),
    Compiler(Language),
}

impl Dialect {
    /// The dialect that a file's extension stands for, if any.
    pub fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "srl" => Self::Srl,
            "lam" => Self::Lambda,
            "blc" => Self::Blc,
            "scm" | "ss" | "rkt" => Self::Scheme,
            "fl" => Self::Fl,
            _ => return None,
        })
    }

    pub fn front_end(self) -> FrontEnd {
        match self {
            Self::Srl => FrontEnd::Parser(Syntax::Srl),
            Self::Colon => FrontEnd::Parser(Syntax::Colon),
            Self::Lambda => FrontEnd::Parser(Syntax::Lambda),
            Self::Blc => FrontEnd::Parser(Syntax::Blc),
            Self::Scheme => FrontEnd::Compiler(Language::Scheme),
            Self::Fl => FrontEnd::Compiler(Language::Fl),
        }
    }

    pub fn language(self) -> Option<Language> {
        match self.front_end() {
            FrontEnd::Parser(_) => None,
            FrontEnd::Compiler(language) => Some(language),
        }
    }

    /// The notation in which its terms are printed.
    pub fn notation(self) -> Notation {
        match self {
            Self::Srl | Self::Scheme | Self::Fl => Notation::Srl,
            Self::Colon => Notation::Colon,
            Self::Lambda => Notation::Lambda,
            Self::Blc => Notation::Blc,
        }
    }
}
