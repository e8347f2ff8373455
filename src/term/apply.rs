//! Joins terms that were read apart.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Definition, Flat, Names, Term, Token, index};

impl Term {
    /// Gives as many of the terms as it can one small table of names, so that applying them to each
    /// other copies their tokens and nothing else.
    pub(crate) fn share_names<'a>(terms: impl Iterator<Item = &'a mut Self>) {
        /// Loading a term takes time in proportion to its table.
        const MOST: usize = 256;
        let mut names = Names::default();
        let terms = terms.map(|term| Arc::make_mut(&mut term.0));
        let sharers = terms.filter(|term| term.names.len() <= MOST).filter_map(|term| {
            let renamed: Vec<_> = term.names.iter().map(|name| names.intern(name)).collect();
            renamed.iter().all(|name| name.index() < MOST).then_some((term, renamed))
        });
        let sharers: Vec<_> = sharers.collect();
        let table: Arc<[_]> = names.into_list().into_iter().take(MOST).collect();
        for (term, renamed) in sharers {
            let rename = |token: &mut Token| *token = token.map_name(|name| renamed[name.index()]);
            term.body.iter_mut().for_each(rename);
            for definition in &mut term.definitions {
                definition.name = renamed[definition.name.index()];
                definition.body.iter_mut().for_each(rename);
            }
            term.names = Arc::clone(&table);
        }
    }

    /// The application `(operator)operand`, as if it had been written out.
    #[must_use]
    pub fn apply(operator: &Self, operand: &Self) -> Self {
        Flat::apply(&operator.0, &operand.0).into()
    }
}

impl Flat {
    fn apply(operator: &Self, operand: &Self) -> Self {
        let mut body = Vec::with_capacity(1 + operator.body.len() + operand.body.len());
        body.push(Token::Apply);
        if Arc::ptr_eq(&operator.names, &operand.names)
            && operand.definitions.is_empty()
            && operand.integers.is_empty()
        {
            body.extend_from_slice(&operator.body);
            body.extend_from_slice(&operand.body);
            let (definitions, integers) = (operator.definitions.clone(), operator.integers.clone());
            return Self { body, definitions, names: Arc::clone(&operator.names), integers };
        }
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
