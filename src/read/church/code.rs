//! Where both translations build their λ-terms.

use std::cell::RefCell;
use std::rc::Rc;

use compact_str::{CompactString, format_compact};
use rustc_hash::FxHashMap;

use super::encoding::{Combinator, ERRORS, FALSE, FIRST, Kind, TRUE};
use crate::read::Syntax;
use crate::term::{Expr, Flat, Forest, Name, NameId, Names, SharedBody, Term, Token, index};

/// A [`Tree`] in which each encoding and each numeral is a definition. So the machine loads it
/// once, and a trace shows it by name.
#[derive(Debug, Default)]
pub(crate) struct ChurchCode {
    pub tree: Forest,
    /// Each mentions only those before it.
    definitions: Vec<(Name, Expr)>,
    by_name: FxHashMap<CompactString, Expr>,
    /// `z`, `f z`, `f (f z)`, …
    powers: Vec<Expr>,
}

impl ChurchCode {
    /// A name that no user can write, and so neither captures nor is captured.
    pub fn generated(&mut self, text: &str, kind: Kind) -> NameId {
        self.tree.names.intern(&Name { text: text.into(), mark: kind.mark() })
    }

    pub fn apply(&mut self, operator: Expr, operands: &[Expr]) -> Expr {
        operands.iter().fold(operator, |operator, &operand| self.tree.apply(operator, operand))
    }

    pub fn call(&mut self, combinator: &Combinator, operands: &[Expr]) -> Expr {
        let operator = self.combinator(combinator);
        self.apply(operator, operands)
    }

    /// `let name = value in body`
    pub fn bind(&mut self, name: NameId, value: Expr, body: Expr) -> Expr {
        let operator = self.tree.lambda(name, body);
        self.tree.apply(operator, value)
    }

    /// The name of what nothing mentions.
    pub fn ignored(&mut self) -> NameId {
        self.generated("_", Kind::Procedure)
    }

    /// `λ_.body`, which call by value does not look into.
    pub fn suspend(&mut self, body: Expr) -> Expr {
        let ignored = self.ignored();
        self.tree.lambda(ignored, body)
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
            let operator = code.tree.variable(f);
            while code.powers.len() <= n {
                let power = match code.powers.last() {
                    Some(&operand) => code.tree.apply(operator, operand),
                    None => code.tree.variable(z),
                };
                code.powers.push(power);
            }
            let body = code.tree.lambda(z, code.powers[n]);
            code.tree.lambda(f, body)
        })
    }

    /// What a tuple is applied to for its `n`th item: `λx y. x`, or `λx y. y` applied to the last.
    pub fn selector(&mut self, n: usize) -> Expr {
        self.shared(&format_compact!("ITEM{n}"), |code| {
            let [x, y] = ["x", "y"].map(|text| code.generated(text, Kind::Procedure));
            let rest = code.tree.variable(y);
            (1..n).fold(code.combinator(&FIRST), |selector, _| {
                let body = code.tree.apply(rest, selector);
                let body = code.tree.lambda(y, body);
                code.tree.lambda(x, body)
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
        let mention = self.tree.leaf(Token::Definition(index(self.definitions.len())));
        self.definitions.push((Name { text: name.into(), mark: Kind::Procedure.mark() }, body));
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
                    self.tree.lambda(name, child())
                }
                _ => self.tree.apply(child(), child()),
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
        self.tree.leaf(if is_error { Token::Fault(name) } else { Token::Variable(name) })
    }

    /// Writes `root` out, with the definitions that it needs.
    pub fn term(&self, root: Expr) -> Term {
        let mut parts = FxHashMap::default();
        let body = self.tree.term(root).into_flat();
        let mut wanted: Vec<u32> = mentions(&body).collect();
        while let Some(at) = wanted.pop() {
            parts.entry(at).or_insert_with(|| {
                let part = self.tree.term(self.definitions[at as usize].1).into_flat();
                wanted.extend(mentions(&part));
                part
            });
        }
        let mut parts: Vec<(u32, Flat)> = parts.into_iter().collect();
        parts.sort_unstable_by_key(|&(at, _)| at);
        let places: Vec<u32> = parts.iter().map(|&(at, _)| at).collect();

        let mut names = Names::default();
        let definitions = parts.into_iter().map(|(at, part)| SharedBody {
            name: names.intern(&self.definitions[at as usize].0),
            body: renumber(part, &mut names, &places),
        });
        let definitions = definitions.collect();
        let body = renumber(body, &mut names, &places);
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

fn mentions(term: &Flat) -> impl Iterator<Item = u32> {
    term.body.iter().filter_map(|&token| match token {
        Token::Definition(at) => Some(at),
        _ => None,
    })
}

/// The tokens of `part`, in a term that has these `names` and only the definitions at `places`.
fn renumber(part: Flat, names: &mut Names, places: &[u32]) -> Vec<Token> {
    let ids: Vec<NameId> = part.names.iter().map(|name| names.intern(name)).collect();
    let renumber = |token| match token {
        Token::Definition(at) => Token::Definition(index(places.partition_point(|&p| p < at))),
        _ => token.map_name(|name| ids[name.index()]),
    };
    part.body.into_iter().map(renumber).collect()
}
