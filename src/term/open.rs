//! From tokens to nodes. A definition becomes a node that its uses share.

use compact_str::{CompactString, format_compact};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flat, Label, Mark, NameId, Term, Token};

pub(super) fn open(flat: &Flat) -> Term {
    let texts = spell(flat);
    // The definitions stay at the bottom of the stack, and children come before their parents.
    let mut built: Vec<Term> = Vec::new();
    let mut variables = vec![None; texts.len()];
    for &token in flat.parts().flat_map(|part| part.iter().rev()) {
        let label = match token {
            Token::Definition(which) => {
                built.push(built[which as usize].clone());
                continue;
            }
            Token::Variable(name) => {
                let variable = || Term::variable(&texts[name.index()]);
                built.push(variables[name.index()].get_or_insert_with(variable).clone());
                continue;
            }
            Token::Lambda(name) => Label::Lambda(texts[name.index()].clone()),
            Token::Apply => Label::Apply,
            Token::Cell => Label::Cell,
            Token::Empty => Label::Empty,
            Token::Integer(which) => Label::Integer(flat.integers[which as usize].clone()),
            Token::Builtin(builtin) => Label::Builtin(builtin),
            Token::Fault(name) => Label::Fault(flat.names[name.index()].text.clone()),
        };
        let term = Term::assemble(label, || built.pop());
        built.extend(term);
    }
    built.pop().expect("tokens are whole expressions")
}

/// A text for each name, by which alone it can be told from the others. A free variable keeps its
/// own, and so does any other name while it can, a plain one first.
fn spell(flat: &Flat) -> Vec<CompactString> {
    let mut texts: Vec<_> = flat.names.iter().map(|name| name.text.clone()).collect();
    if flat.names.iter().all(|name| name.mark == Mark::Plain) {
        return texts;
    }
    let free: FxHashSet<_> = flat.free_names().into_iter().map(NameId::index).collect();
    let mut taken: FxHashSet<_> = free.iter().map(|&name| texts[name].clone()).collect();
    let mut others: Vec<_> = (0..texts.len()).filter(|name| !free.contains(name)).collect();
    others.sort_by_key(|&name| flat.names[name].mark != Mark::Plain);
    others.retain(|&name| !taken.insert(texts[name].clone()));
    let mut suffixes = FxHashMap::<_, u64>::default();
    for name in others {
        let stem = &flat.names[name].text;
        while !taken.insert(texts[name].clone()) {
            let suffix = suffixes.entry(stem).or_default();
            *suffix += 1;
            texts[name] = format_compact!("{stem}{suffix}");
        }
    }
    texts
}
