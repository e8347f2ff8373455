//! Where parsers and compilers build expressions.

use rustc_hash::FxHashMap;

use super::{Flat, Name, NameId, Names, Term, Token, index};

/// An expression in a [`Forest`]. It may be used many times; each use is a copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expr(u32);

/// An arena of expressions, so that no depth of nesting makes `Drop` recurse.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest {
    nodes: Vec<(Token, [Expr; 2])>,
    pub names: Names,
}

impl Forest {
    /// The name that the user spells `text`.
    pub fn name(&mut self, text: &str) -> NameId {
        self.names.intern(&Name::plain(text))
    }

    /// A token without children.
    pub fn leaf(&mut self, token: Token) -> Expr {
        self.add(token, [Expr(0); 2])
    }

    pub fn variable(&mut self, name: NameId) -> Expr {
        self.leaf(Token::Variable(name))
    }

    pub fn lambda(&mut self, name: NameId, body: Expr) -> Expr {
        self.add(Token::Lambda(name), [body; 2])
    }

    pub fn apply(&mut self, operator: Expr, operand: Expr) -> Expr {
        self.add(Token::Apply, [operator, operand])
    }

    fn add(&mut self, token: Token, children: [Expr; 2]) -> Expr {
        self.nodes.push((token, children));
        Expr(index(self.nodes.len() - 1))
    }

    /// Writes `root` out, with only the names that it mentions.
    pub fn term(&self, root: Expr) -> Term {
        let (mut body, mut names) = (Vec::new(), Vec::new());
        let mut renumbered = FxHashMap::default();
        let mut todo = vec![root];
        while let Some(Expr(at)) = todo.pop() {
            let (token, children) = self.nodes[at as usize];
            todo.extend(children[..token.arity()].iter().rev());
            body.push(token.map_name(|name| {
                *renumbered.entry(name).or_insert_with(|| {
                    names.push(self.names[name].clone());
                    NameId(index(names.len() - 1))
                })
            }));
        }
        Flat { body, definitions: Vec::new(), names: names.into(), integers: Vec::new() }.into()
    }
}
