//! A term as flat data, which `pickle` can store at any depth. Users keep it, so it must not change.

use pyo3::PyResult;

use super::errors::value_error;
use super::term::{builtin, integer};
use crate::Term;
use crate::term::{Label, Sharing};

/// A letter for each node, and the words of those that have one. The shared parts come first, and
/// then the term. Within each, a node follows its children, the last of them first.
pub(super) type Pickled = (String, Vec<String>);

/// A shared part, whose word is its place among them.
const SHARED: char = 's';

pub(super) fn letter(label: &Label) -> char {
    match label {
        Label::Variable(_) => 'v',
        Label::Lambda(_) => 'l',
        Label::Apply => 'a',
        Label::Cell => 'c',
        Label::Empty => 'e',
        Label::Integer(_) => 'i',
        Label::Builtin(_) => 'b',
        Label::Fault(_) => 'f',
    }
}

pub(super) fn word(label: &Label) -> Option<String> {
    match label {
        Label::Variable(name) | Label::Lambda(name) | Label::Fault(name) => Some(name.to_string()),
        Label::Integer(value) => Some(format!("{value:x}")),
        Label::Builtin(builtin) => Some(builtin.text().into()),
        Label::Apply | Label::Cell | Label::Empty => None,
    }
}

pub(super) fn pickled(term: &Term) -> Pickled {
    let parts = Sharing::of(term).parts;
    let mut places: rustc_hash::FxHashMap<_, _> =
        (0_usize..).zip(&parts).map(|(place, part)| (part.node().address(), place)).collect();
    // It is written from the end, which is prefix order.
    let (mut letters, mut words) = (Vec::new(), Vec::new());
    for part in [term].into_iter().chain(parts.into_iter().rev()) {
        places.remove(&part.node().address());
        let mut todo = vec![part];
        while let Some(node) = todo.pop().map(Term::node) {
            if let Some(place) = places.get(&node.address()) {
                letters.push(SHARED);
                words.push(place.to_string());
            } else {
                letters.push(letter(&node.label));
                words.extend(word(&node.label));
                todo.extend(node.children().rev());
            }
        }
    }
    words.reverse();
    (letters.into_iter().rev().collect(), words)
}

pub(super) fn restore((letters, words): Pickled) -> PyResult<Term> {
    let damaged = || value_error("this pickle of a term is damaged");
    let (mut built, mut words) = (Vec::<Term>::new(), words.into_iter());
    for letter in letters.chars() {
        let mut word = || words.next().ok_or_else(damaged);
        let label = match letter {
            SHARED => {
                let part = word()?.parse::<usize>().ok().and_then(|place| built.get(place));
                built.push(part.cloned().ok_or_else(damaged)?);
                continue;
            }
            'v' => Label::Variable(word()?.into()),
            'l' => Label::Lambda(word()?.into()),
            'a' => Label::Apply,
            'c' => Label::Cell,
            'e' => Label::Empty,
            'i' => Label::Integer(integer(&word()?)?),
            'b' => Label::Builtin(builtin(&word()?)?),
            'f' => Label::Fault(word()?.into()),
            _ => return Err(damaged()),
        };
        let term = Term::assemble(label, || built.pop());
        built.push(term.ok_or_else(damaged)?);
    }
    built.pop().ok_or_else(damaged)
}
