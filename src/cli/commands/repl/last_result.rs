//! What `it` stands for.

use crate::engine::Engine;
use crate::session::{Dialect, Session};
use crate::{Diagnostic, Source, Term};

pub(super) const NAME: &str = "it";
/// Its text as a definition, which tells it from a definition of the user's.
pub(super) const TEXT: &str = "it is the last result";
/// The most nodes of a result that is kept.
const NODES: u64 = 1_000_000;

#[derive(Clone)]
pub(super) enum LastResult {
    Term(Term),
    /// A Scheme value, as it was printed.
    Datum(String),
    /// It is too large, or a Scheme procedure.
    Lost,
}

impl LastResult {
    pub fn term(engine: &Engine) -> Self {
        engine.term(NODES).map_or(Self::Lost, Self::Term)
    }

    pub fn datum(text: String) -> Self {
        if text.contains("#<") || text.len() as u64 > NODES {
            Self::Lost
        } else {
            Self::Datum(text)
        }
    }

    /// Where `source` seems to mention it.
    pub fn mention(source: &Source) -> Option<usize> {
        let text = source.text();
        let is_word = |&at: &usize| {
            let before = text[..at].ends_with(|c: char| c != 'λ' && c.is_alphanumeric());
            !before && !text[at + NAME.len()..].starts_with(char::is_alphanumeric)
        };
        text.match_indices(NAME).map(|(at, _)| at).find(is_word)
    }

    /// Defines it, if it was kept.
    pub fn define(&self, session: &mut Session) -> Result<(), Diagnostic> {
        match self {
            Self::Term(term) => session.define(NAME, term, TEXT),
            Self::Datum(text) => {
                let definition = Source::new(NAME, format!("(define {NAME} '{text})"));
                session.read(&definition, Dialect::Scheme)?;
            }
            Self::Lost => {}
        }
        Ok(())
    }
}
