//! What is reduced: an expression, in whichever form its language leaves it.

use std::sync::Arc;

use crate::read::church::encoding::Kind;
use crate::read::{self, Definition, fl::FlProgram, scheme::SchemeProgram};
use crate::term::{Name, NameId, Token, index};
use crate::{Diagnostic, Notation, Syntax, Term};

/// Definitions are written out only when a term is wanted.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Parsed(read::Expression, Syntax),
    Term(Term),
    Scheme(Arc<SchemeProgram>),
    Fl(Arc<FlProgram>),
}

impl Subject {
    /// Its λ-term, to be reduced or printed in `notation`. FL may be too large to translate.
    pub fn term(&self, notation: Notation) -> Result<Term, Diagnostic> {
        let translation = match self {
            Self::Parsed(expression, _) => return Ok(expression.term()),
            Self::Term(term) => return Ok(term.clone()),
            Self::Scheme(program) => program.term(),
            Self::Fl(program) => program.term()?,
        };
        Ok(if notation == Notation::Blc { closed(translation) } else { translation })
    }

    /// The definitions that it sees, if it is in a notation for terms.
    pub fn definitions(&self) -> Option<impl DoubleEndedIterator<Item = Definition<'_>>> {
        let Self::Parsed(expression, syntax) = self else { return None };
        Some(expression.definitions(*syntax))
    }
}

/// A run-time error reads as a free variable. For a notation that has none, this makes it `λ_.Ω`.
fn closed(term: Term) -> Term {
    use Token::{Apply, Lambda, Variable};
    let mut term = term.into_flat();
    let x = NameId(index(term.names.len()));
    let name = Name { text: "loop".into(), mark: Kind::Procedure.mark() };
    term.names = term.names.iter().cloned().chain([name]).collect();
    let half = [Lambda(x), Apply, Variable(x), Variable(x)];
    let error = [&[Lambda(x), Apply][..], &half, &half].concat();
    let bodies = term.definitions.iter_mut().map(|definition| &mut definition.body);
    for body in bodies.chain([&mut term.body]) {
        let tokens = body.iter().flat_map(|token| match token {
            Token::Fault(_) => &error[..],
            _ => std::slice::from_ref(token),
        });
        *body = tokens.copied().collect();
    }
    term.into()
}
