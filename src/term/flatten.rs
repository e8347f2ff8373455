//! From nodes to tokens.
//!
//! A term is written out as a tree, so that its steps do not depend on how it was built. Only if
//! that is very large do its shared parts become definitions.

use std::hash::Hash;
use std::sync::Arc;

use compact_str::format_compact;
use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Flat, Label, Name, NameId, Names, SharedBody, Sharing, Stored, Term, Token, index};

/// The most tokens that are written before shared parts are looked for.
const MAX_UNSHARED: usize = 1 << 22;

/// The most nodes of a built term whose tokens are sure to be that very term. A definition cannot
/// have a variable that is bound outside it. So such a part is copied for each use, and beyond this
/// size it is a function of those variables, to which each use applies it.
pub(crate) const MAX_WRITTEN_OUT: u64 = 100_000_000;

pub(super) fn flatten(term: &Term) -> Flat {
    let mut flattener = Flattener::default();
    let body = flattener.write(term, &[], MAX_UNSHARED).or_else(|| {
        flattener = Flattener::default();
        flattener.define_shared_parts(term)?;
        flattener.write(term, &[], usize::MAX)
    });
    Flat {
        body: body.expect("the second attempt has no limit"),
        definitions: in_order(flattener.definitions).collect(),
        names: flattener.names.into_list().into(),
        integers: in_order(flattener.integers).cloned().collect(),
    }
}

#[derive(Default)]
struct Flattener<'a> {
    names: Names,
    integers: FxHashMap<&'a IBig, u32>,
    /// A definition that several parts use stays one node.
    definitions: FxHashMap<SharedBody, u32>,
    /// By address, what stands for a part that has become a definition.
    uses: FxHashMap<usize, Vec<Token>>,
    /// The addresses of the large terms whose tokens have been copied.
    copied: FxHashSet<usize>,
}

impl<'a> Flattener<'a> {
    fn define_shared_parts(&mut self, root: &'a Term) -> Option<()> {
        let mut sharing = Sharing::of(root);
        // This finds the rest of the binders.
        sharing.summarize(root);
        for (number, &part) in (1_u64..).zip(&sharing.parts) {
            let free = sharing.summary(part.node())?.free.iter().map(|&(name, _)| name);
            let captured = free.filter(|name| sharing.bound.contains(name));
            let captured: Vec<_> = captured.map(|name| self.name(name)).collect();
            if !captured.is_empty() && root.size() <= MAX_WRITTEN_OUT {
                continue;
            }
            let body = self.write(part, &captured, usize::MAX)?;
            let name = self.name(&format_compact!("part{number}"));
            let mut tokens = vec![Token::Apply; captured.len()];
            tokens.push(Token::Definition(place(&mut self.definitions, SharedBody { name, body })));
            tokens.extend(captured.into_iter().map(Token::Variable));
            self.uses.insert(part.node().address(), tokens);
        }
        Some(())
    }

    /// The tokens of `root` under `binders`, unless that takes more work than `budget`.
    fn write(
        &mut self,
        root: &'a Term,
        binders: &[NameId],
        mut budget: usize,
    ) -> Option<Vec<Token>> {
        let mut body: Vec<_> = binders.iter().copied().map(Token::Lambda).collect();
        let mut todo = vec![(root, !binders.is_empty())];
        while let Some((term, is_bound)) = todo.pop() {
            if !self.uses.is_empty()
                && let Some(tokens) = self.uses.get(&term.node().address())
            {
                body.extend(tokens);
            // Under a new binder, a definition's variables may be captured.
            } else if let (Stored::Tokens(tokens), false) = (&term.0, is_bound) {
                let work =
                    tokens.flat.names.len() + tokens.flat.parts().map(<[_]>::len).sum::<usize>();
                // The first copy takes no more room than the original, however large.
                if work < 1 << 10 || !self.copied.insert(Arc::as_ptr(tokens).addr()) {
                    budget = budget.checked_sub(work)?;
                }
                self.copy(&tokens.flat, &mut body);
            } else {
                budget = budget.checked_sub(1)?;
                let node = term.node();
                body.push(self.token(&node.label));
                let is_bound = is_bound || matches!(node.label, Label::Lambda(_));
                todo.extend(node.children().rev().map(|child| (child, is_bound)));
            }
        }
        Some(body)
    }

    fn token(&mut self, label: &'a Label) -> Token {
        match label {
            Label::Variable(name) => Token::Variable(self.name(name)),
            Label::Lambda(name) => Token::Lambda(self.name(name)),
            Label::Apply => Token::Apply,
            Label::Cell => Token::Cell,
            Label::Empty => Token::Empty,
            Label::Integer(value) => Token::Integer(place(&mut self.integers, value)),
            Label::Builtin(builtin) => Token::Builtin(*builtin),
            Label::Fault(name) => Token::Fault(self.name(name)),
        }
    }

    fn name(&mut self, text: &str) -> NameId {
        self.names.intern(&Name::plain(text))
    }

    /// Adds a term that was read, with its names and definitions as they are.
    fn copy(&mut self, part: &'a Flat, body: &mut Vec<Token>) {
        let renamed: Vec<_> = part.names.iter().map(|name| self.names.intern(name)).collect();
        let mut moved = Vec::new();
        let mut translate = |token: Token, moved: &[u32]| match token {
            Token::Definition(which) => Token::Definition(moved[which as usize]),
            Token::Integer(which) => {
                Token::Integer(place(&mut self.integers, &part.integers[which as usize]))
            }
            _ => token.map_name(|name| renamed[name.index()]),
        };
        for definition in &part.definitions {
            let body = definition.body.iter().map(|&token| translate(token, &moved)).collect();
            let name = renamed[definition.name.index()];
            moved.push(place(&mut self.definitions, SharedBody { name, body }));
        }
        body.extend(part.body.iter().map(|&token| translate(token, &moved)));
    }
}

/// The place of `item` among those seen so far.
fn place<T: Eq + Hash>(seen: &mut FxHashMap<T, u32>, item: T) -> u32 {
    let next = index(seen.len());
    *seen.entry(item).or_insert(next)
}

fn in_order<T>(seen: FxHashMap<T, u32>) -> impl Iterator<Item = T> {
    let mut items: Vec<_> = seen.into_iter().collect();
    items.sort_unstable_by_key(|&(_, place)| place);
    items.into_iter().map(|(item, _)| item)
}
