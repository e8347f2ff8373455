//! Reads one term of a derivation. Each name is a variable, whether or not it is defined.

use pest::iterators::{Pair, Pairs};

use super::grammar::{Passage, Rule};
use crate::engine::tree::{Folding, Node, Piece, Tree, Vocabulary, assemble, load};
use crate::term::{Name, NameId, Token, index};
use crate::{Diagnostic, Program, Source, Syntax, Term};

/// `is_defined` says whether the file defines a name, which then hides a built-in function.
pub(super) fn read(
    source: &Source,
    passage: &Passage,
    syntax: Syntax,
    names: &mut Vocabulary,
    is_defined: impl Fn(&str) -> bool,
) -> Result<Tree, Diagnostic> {
    if syntax == Syntax::Lambda {
        let mut pieces = Vec::new();
        passage.parse(source, |mut pairs| term(pairs.next(), names, &mut pieces))?;
        return Ok(assemble(pieces));
    }
    let mut term = foreign(source, passage, syntax)?.into_flat();
    for token in &mut term.body {
        if let Token::Builtin(builtin) = *token
            && is_defined(builtin.text())
        {
            let known = term.names.iter().position(|name| name.text == builtin.text());
            *token = Token::Variable(NameId(index(known.unwrap_or(term.names.len()))));
            if known.is_none() {
                term.names = [&term.names[..], &[Name::plain(builtin.text())]].concat().into();
            }
        }
    }
    Ok(load(&term.into(), Folding::default(), names))
}

/// A term in a notation that has a grammar of its own.
fn foreign(source: &Source, passage: &Passage, syntax: Syntax) -> Result<Term, Diagnostic> {
    let read = |text: String| {
        let part = Source::new(source.name(), text).starting_at_line(source.line(passage.start));
        Program::without_prelude().expression(&part, syntax)
    };
    // Read again in its column, so that the error has the right one.
    let in_place = |_| {
        let before = source.text()[..passage.start].chars().rev().take_while(|&it| it != '\n');
        read(" ".repeat(before.count()) + &passage.text)
    };
    let term =
        read(passage.text.clone()).or_else(in_place).map_err(Diagnostic::without_suggestion)?;
    term.ok_or_else(|| source.error(passage.span(), "expected a term"))
}

/// Recurses once for each level of brackets.
fn term(pair: Option<Pair<Rule>>, names: &mut Vocabulary, pieces: &mut Vec<Piece>) {
    let Some(mut parts) = pair.map(Pair::into_inner) else { return };
    applications(&parts, pieces);
    while let Some(part) = parts.next() {
        match part.as_rule() {
            Rule::name => pieces.push(Piece::leaf(Node::Variable(names.plain(part.as_str())))),
            Rule::term => term(Some(part), names, pieces),
            Rule::binder => {
                let variables = part.into_inner().filter(|it| it.as_rule() == Rule::name);
                pieces.extend(variables.map(|name| Piece::Lambda(names.plain(name.as_str()))));
                applications(&parts, pieces);
            }
            _ => {}
        }
    }
}

/// Opens the applications of the atoms that come next. A binder starts their last operand.
fn applications(parts: &Pairs<Rule>, pieces: &mut Vec<Piece>) {
    let mut operands = 0_usize;
    for part in parts.clone().filter(|part| part.as_rule() != Rule::close) {
        operands += 1;
        if part.as_rule() == Rule::binder {
            break;
        }
    }
    pieces.extend(std::iter::repeat_n(Piece::Apply, operands.saturating_sub(1)));
}
