//! `(a)(b)c` is `a (b c)` in SRL and `(a b) c` in the conventional notation. Which one is meant
//! shows in the brackets: only SRL puts them around a lone name.

use super::Review;
use crate::read::item::ParsedItem;
use crate::read::{Syntax, link, parse};
use crate::term::Token;
use crate::text::letter::is_in_pure_name;
use crate::text::{Diagnostic, Source};

/// A longer item was not typed.
const MAX_BYTES: usize = 2000;

impl Review<'_> {
    pub(super) fn other_notation(&self, item: &ParsedItem) -> Option<Diagnostic> {
        let (other, wants_srl, message) = match self.syntax {
            Syntax::Lambda => {
                (Syntax::Srl, true, "this looks like SRL, but `(f)(g)x` is read here as `(f g) x`")
            }
            Syntax::Srl if self.source.is_unlabelled() => (
                Syntax::Lambda,
                false,
                "this is read as SRL, in which `(f)(g)x` is `f (g x)`, not `(f g) x`",
            ),
            _ => return None,
        };
        let text = self.source.text().get(item.span.clone()).filter(|it| it.len() <= MAX_BYTES)?;
        let mut operands = text.match_indices(')').map(|(at, _)| (&text[..at], &text[at + 1..]));
        let has_sign_of_srl = operands.any(|(before, after)| {
            let is_lone = || before.trim_end_matches(is_in_pure_name).ends_with('(');
            let operand = if wants_srl { after } else { after.trim_start() };
            operand.starts_with(|it| !matches!(it, ' ' | '\n' | ')')) && is_lone()
                || !wants_srl && after.starts_with(['λ', '\\'])
        });
        if has_sign_of_srl != wants_srl || !text.contains(')') || text.contains('[') {
            return None;
        }
        let shape = |item| link::as_written(item).into_flat().body.into_iter().map(Token::arity);
        let [read] = &parse::all(&Source::new("", text), other)?[..] else { return None };
        shape(read)
            .ne(shape(item))
            .then(|| self.source.warning(item.span.clone(), message).suggesting(other.name()))
    }
}
