//! Compiles sources one after another, keeping their definitions.

use std::sync::Arc;

use crate::church::Language;
use crate::church::code::Code;
use crate::church::encoding::Kind;
use crate::syntax::with_likely_cause;
use crate::term::{Expr, Name, NameId, Term, Token, index};
use crate::text::{Diagnostic, Source};
use crate::{fl, scheme};

#[derive(Clone, Debug, Default)]
pub(crate) struct Compiler {
    code: Arc<Code>,
    scheme: scheme::TopLevel,
}

/// An expression of a program, under the definitions that it needs.
#[derive(Clone, Debug)]
pub(crate) struct Compiled {
    pub line: usize,
    code: Arc<Code>,
    root: Expr,
}

impl Compiler {
    /// One in which a function may mention a name that is defined only by a later source.
    pub fn interactive() -> Self {
        Self { scheme: scheme::TopLevel::interactive(), ..Self::default() }
    }

    /// How many definitions have been made, replaced ones included.
    pub fn count(&self) -> usize {
        self.scheme.count()
    }

    /// The names that have been defined.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scheme.names().map(|name| self.code.tree.names[name].text.as_str())
    }

    /// Makes the definitions of `source` and gives its expressions. An error changes nothing.
    pub fn compile(
        &mut self,
        language: Language,
        source: &Source,
    ) -> Result<Vec<Compiled>, Diagnostic> {
        let (mut code, mut scheme) = (Code::clone(&self.code), self.scheme.clone());
        let roots = match language {
            Language::Scheme => scheme
                .compile(source, &mut code)
                .map_err(|error| with_likely_cause(error, source, Some("scheme")))?,
            Language::Fl => fl::compile(source, &mut code)
                .map_err(|error| with_likely_cause(error, source, Some("fl")))?
                .into_iter()
                .collect(),
        };
        *self = Self { code: Arc::new(code), scheme };
        let expression = |(start, root)| Compiled {
            line: source.line(start),
            code: Arc::clone(&self.code),
            root,
        };
        Ok(roots.into_iter().map(expression).collect())
    }
}

impl Compiled {
    /// Its λ-term, in which each run-time error reads as a free variable.
    pub fn term(&self) -> Term {
        self.code.term(self.root)
    }

    /// Its λ-term with `λ_.Ω` for each error, for a notation that has no free variables.
    pub fn closed_term(&self) -> Term {
        use Token::{Apply, Lambda, Variable};
        let mut term = self.term();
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
        term
    }
}
