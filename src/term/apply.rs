//! Joins terms that were read apart.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Definition, Names, Term, Token, index};

impl Term {
    /// The application `(operator)operand`, as if it had been written out.
    #[must_use]
    pub fn apply(operator: &Self, operand: &Self) -> Self {
        let mut body = Vec::with_capacity(1 + operator.body.len() + operand.body.len());
        body.push(Token::Apply);
        let (mut names, mut integers) = (Names::default(), FxHashMap::default());
        let mut definitions = FxHashMap::default();
        for part in [operator, operand] {
            let renamed: Vec<_> = part.names.iter().map(|name| names.intern(name)).collect();
            let mut moved = Vec::new();
            let mut translate = |token: Token, moved: &[u32]| match token {
                Token::Definition(which) => Token::Definition(moved[which as usize]),
                Token::Integer(which) => {
                    Token::Integer(place(&mut integers, &part.integers[which as usize]))
                }
                _ => token.map_name(|name| renamed[name.index()]),
            };
            for definition in &part.definitions {
                // A definition that both sides use stays one node.
                let body = definition.body.iter().map(|&token| translate(token, &moved)).collect();
                moved.push(place(
                    &mut definitions,
                    Definition { name: renamed[definition.name.index()], body },
                ));
            }
            body.extend(part.body.iter().map(|&token| translate(token, &moved)));
        }
        Self {
            body,
            definitions: in_order(definitions).collect(),
            names: Arc::from(names.into_list()),
            integers: in_order(integers).cloned().collect(),
        }
    }
}

/// The place of `item` among those seen so far.
fn place<T: Eq + std::hash::Hash>(seen: &mut FxHashMap<T, u32>, item: T) -> u32 {
    let next = index(seen.len());
    *seen.entry(item).or_insert(next)
}

fn in_order<T>(seen: FxHashMap<T, u32>) -> impl Iterator<Item = T> {
    let mut items: Vec<_> = seen.into_iter().collect();
    items.sort_unstable_by_key(|&(_, place)| place);
    items.into_iter().map(|(item, _)| item)
}
