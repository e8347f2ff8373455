//! Where both translations build their λ-terms.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use compact_str::{CompactString, format_compact};
use rustc_hash::FxHashMap;

use super::encoding::{Combinator, ERRORS, FALSE, FIRST, Kind, TRUE};
use crate::read::Syntax;
use crate::term::{Flat, Name, NameId, Names, SharedBody, Term, Token, index};

/// An expression in a [`ChurchCode`]. It may be used many times; each use is a copy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr(u32);

/// An arena of expressions, so that no depth of nesting makes `Drop` recurse. Each encoding and
/// each numeral is a definition. So the machine loads it once, and a trace shows it by name.
#[derive(Debug, Default)]
pub(crate) struct ChurchCode {
    nodes: Vec<(Token, [Expr; 2])>,
    names: Names,
    /// Each mentions only those before it.
    definitions: Vec<(NameId, Expr)>,
    by_name: FxHashMap<CompactString, Expr>,
    /// `z`, `f z`, `f (f z)`, …
    powers: Vec<Expr>,
}

impl ChurchCode {
    /// The name that the user spells `text`.
    pub fn name(&mut self, text: &str) -> NameId {
        self.names.intern(&Name::plain(text))
    }

    /// A name that no user can write, and so neither captures nor is captured.
    pub fn generated(&mut self, text: &str, kind: Kind) -> NameId {
        self.names.intern(&Name { text: text.into(), mark: kind.mark() })
    }

    fn add(&mut self, token: Token, children: [Expr; 2]) -> Expr {
        self.nodes.push((token, children));
        Expr(index(self.nodes.len() - 1))
    }

    /// A token without children.
    pub fn leaf(&mut self, token: Token) -> Expr {
        self.add(token, [Expr(0); 2])
    }

    pub fn variable(&mut self, name: NameId) -> Expr {
        self.leaf(Token::Variable(name))
    }

    /// The variable that the user spells `text`.
    pub fn mention(&mut self, text: &str) -> Expr {
        let name = self.name(text);
        self.variable(name)
    }

    pub fn lambda(&mut self, name: NameId, body: Expr) -> Expr {
        self.add(Token::Lambda(name), [body; 2])
    }

    pub fn apply(&mut self, operator: Expr, operands: &[Expr]) -> Expr {
        operands.iter().fold(operator, |left, &right| self.add(Token::Apply, [left, right]))
    }

    /// `operator` applied to a combinator.
    pub fn give(&mut self, operator: Expr, operand: &Combinator) -> Expr {
        let operand = self.combinator(operand);
        self.apply(operator, &[operand])
    }

    pub fn call(&mut self, combinator: &Combinator, operands: &[Expr]) -> Expr {
        let operator = self.combinator(combinator);
        self.apply(operator, operands)
    }

    /// `let name = value in body`
    pub fn bind(&mut self, name: NameId, value: Expr, body: Expr) -> Expr {
        let operator = self.lambda(name, body);
        self.apply(operator, &[value])
    }

    /// The name of what nothing mentions.
    pub fn ignored(&mut self) -> NameId {
        self.generated("_", Kind::Procedure)
    }

    /// `λ_.body`, which call by value does not look into.
    pub fn suspend(&mut self, body: Expr) -> Expr {
        let ignored = self.ignored();
        self.lambda(ignored, body)
    }

    pub fn branch(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let branches = [self.suspend(yes), self.suspend(no)];
        self.apply(condition, &branches)
    }

    pub fn boolean(&mut self, value: bool) -> Expr {
        self.combinator(if value { &TRUE } else { &FALSE })
    }

    pub fn numeral(&mut self, n: usize) -> Expr {
        self.shared(&format_compact!("{n}"), |code| {
            let f = code.generated("f", Kind::Number);
            let z = code.generated("z", Kind::Procedure);
            let operator = code.variable(f);
            while code.powers.len() <= n {
                let power = match code.powers.last() {
                    Some(&operand) => code.apply(operator, &[operand]),
                    None => code.variable(z),
                };
                code.powers.push(power);
            }
            let body = code.lambda(z, code.powers[n]);
            code.lambda(f, body)
        })
    }

    /// What a tuple is applied to for its `n`th item: `λx y. x`, or `λx y. y` applied to the last.
    pub fn selector(&mut self, n: usize) -> Expr {
        self.shared(&format_compact!("ITEM{n}"), |code| {
            let [x, y] = ["x", "y"].map(|text| code.generated(text, Kind::Procedure));
            let rest = code.variable(y);
            (1..n).fold(code.combinator(&FIRST), |selector, _| {
                let body = code.apply(rest, &[selector]);
                let body = code.lambda(y, body);
                code.lambda(x, body)
            })
        })
    }

    pub fn combinator(&mut self, combinator: &Combinator) -> Expr {
        self.shared(combinator.name, |code| code.read(combinator))
    }

    /// A closed term that is built once, and shown by this name.
    pub fn shared(&mut self, name: &str, build: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if let Some(&known) = self.by_name.get(name) {
            return known;
        }
        let body = build(self);
        let mention = self.leaf(Token::Definition(index(self.definitions.len())));
        let id = self.generated(name, Kind::Procedure);
        self.definitions.push((id, body));
        self.by_name.insert(name.into(), mention);
        mention
    }

    /// Builds a combinator from its text, with generated names for its binders.
    fn read(&mut self, combinator: &Combinator) -> Expr {
        let term = parsed(combinator);
        let mut built = Vec::new();
        for &token in term.body.iter().rev() {
            let mut child = || built.pop().expect("children follow their parent");
            let expr = match token {
                Token::Variable(name) => self.word(combinator, &term.names[name.index()].text),
                Token::Lambda(name) => {
                    let name = self.binder(combinator, &term.names[name.index()].text);
                    self.lambda(name, child())
                }
                _ => self.add(Token::Apply, [child(), child()]),
            };
            built.push(expr);
        }
        built[0]
    }

    fn binder(&mut self, combinator: &Combinator, text: &str) -> NameId {
        let marked = combinator.marked.filter(|&(binder, _)| binder == text);
        self.generated(text, marked.map_or(Kind::Procedure, |(_, kind)| kind))
    }

    fn word(&mut self, combinator: &Combinator, text: &str) -> Expr {
        if let Some(used) = combinator.uses.iter().find(|used| used.name == text) {
            return self.combinator(used);
        }
        let name = self.binder(combinator, text);
        let is_error = ERRORS.iter().any(|&(error, _)| error == text);
        self.leaf(if is_error { Token::Fault(name) } else { Token::Variable(name) })
    }

    /// The tokens of `root`. Each definition that they mention is added to `wanted`.
    fn tokens(&self, root: Expr, wanted: &mut Vec<u32>) -> Vec<Token> {
        let (mut tokens, mut todo) = (Vec::new(), vec![root]);
        while let Some(Expr(at)) = todo.pop() {
            let (token, children) = self.nodes[at as usize];
            todo.extend(children[..token.arity()].iter().rev());
            tokens.push(token);
            if let Token::Definition(at) = token {
                wanted.push(at);
            }
        }
        tokens
    }

    /// Writes `root` out, with only the definitions and the names that it needs.
    pub fn term(&self, root: Expr) -> Term {
        let (mut parts, mut wanted) = (BTreeMap::new(), Vec::new());
        let mut body = self.tokens(root, &mut wanted);
        while let Some(at) = wanted.pop() {
            let (name, root) = self.definitions[at as usize];
            parts
                .entry(at)
                .or_insert_with(|| SharedBody { name, body: self.tokens(root, &mut wanted) });
        }
        let (places, mut definitions): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let (mut names, mut ids) = (Names::default(), FxHashMap::default());
        let mut rename = |name| *ids.entry(name).or_insert_with(|| names.intern(&self.names[name]));
        let parts = definitions.iter_mut().map(|it| (Some(&mut it.name), &mut it.body));
        for (name, tokens) in parts.chain([(None, &mut body)]) {
            if let Some(name) = name {
                *name = rename(*name);
            }
            for token in tokens {
                *token = match *token {
                    Token::Definition(at) => {
                        Token::Definition(index(places.partition_point(|&it| it < at)))
                    }
                    other => other.map_name(&mut rename),
                };
            }
        }
        Flat { body, definitions, names: names.into_list().into(), integers: Vec::new() }.into()
    }
}

/// Each expression is built afresh, and parsing its encodings would take longer than a short run.
fn parsed(combinator: &Combinator) -> Rc<Flat> {
    thread_local!(static PARSED: RefCell<FxHashMap<&'static str, Rc<Flat>>> = RefCell::default());
    let parse = || Term::parse(combinator.text, Syntax::Lambda).expect("encodings are well formed");
    PARSED.with_borrow_mut(|all| {
        Rc::clone(all.entry(combinator.name).or_insert_with(|| parse().into_flat().into()))
    })
}
