//! The way from molecules into the machine, and from its result back to a molecule.

use std::ops::ControlFlow;
use std::sync::Arc;

use compact_str::format_compact;

use super::molecule::{APPLY, Atom, BOUND, CONSTANT, Constant, LAMBDA, Molecule};
use crate::engine::{Ending, Engine, Plan};
use crate::machine::graph::{Node, NodeId};
use crate::term::{Flat, Mark, Name, NameId, Names, Term, Token, index};
use crate::{Limits, Style, Syntax};

/// The most nodes in a molecule, if nothing else bounds it.
const LARGEST: u64 = 100_000_000;

/// When a reduction is given up. `None` lifts a limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub steps: Option<u64>,
    pub size: Option<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Reducer {
    engine: Engine,
    /// The term that was loaded last, kept for its memory.
    term: Flat,
    /// Tables of the names `x1`, `x2`, …, by the logarithm of their length. A load takes time in
    /// proportion to its table.
    tables: Vec<Arc<[Name]>>,
    /// What [`Self::unload`] found.
    pub product: Molecule,
    todo: Vec<ProductTask>,
    /// By variable: the atom for it, or [`CONSTANT`] where it is free.
    scope: Vec<Atom>,
}

#[derive(Clone, Copy, Debug)]
enum ProductTask {
    Visit(NodeId),
    /// An abstraction ends, and its variable is again what it was.
    Restore(usize, Atom),
}

impl Default for Reducer {
    fn default() -> Self {
        let style = Style { canonical: true, max_size: None, ..Style::default() };
        Self {
            engine: Engine::new(Plan { style, ..Plan::normal_form(Limits::default()) }),
            term: Flat {
                body: Vec::new(),
                definitions: Vec::new(),
                names: Arc::default(),
                integers: Vec::new(),
            },
            tables: Vec::new(),
            product: Molecule::default(),
            todo: Vec::new(),
            scope: Vec::new(),
        }
    }
}

impl Reducer {
    pub fn load_term(&mut self, term: &Term) {
        self.engine.load_term(term);
    }

    /// Loads the first of `parts` applied to the others in turn. Each has canonical names, so the
    /// steps depend on nothing but the molecules.
    pub fn load(&mut self, parts: &[&Molecule]) {
        self.write(parts);
        self.engine.load_flat(&self.term);
    }

    pub fn term(&mut self, molecule: &Molecule) -> Term {
        self.write(&[molecule]);
        self.term.clone().into()
    }

    fn write(&mut self, parts: &[&Molecule]) {
        let binders = parts.iter().map(|part| part.binders).max().unwrap_or(0);
        let order = binders.max(16).next_power_of_two().ilog2() as usize;
        while self.tables.len() <= order {
            // The mark keeps them from capturing a free variable of the same spelling.
            let name = |number| Name { text: format_compact!("x{number}"), mark: Mark::Apart };
            self.tables.push((1..=1_u64 << self.tables.len()).map(name).collect());
        }
        let (table, term, mut free) = (&self.tables[order], &mut self.term, Names::default());
        term.integers.clear();
        term.body.clear();
        term.body.resize(parts.len() - 1, Token::Apply);
        for part in parts {
            part.write(term, |name| NameId(index(table.len()) + free.intern(&name).0));
        }
        let free = free.into_list();
        if !free.is_empty() {
            term.names = table.iter().cloned().chain(free).collect();
        } else if !Arc::ptr_eq(&term.names, table) {
            term.names = Arc::clone(table);
        }
    }

    /// Makes [`Self::product`] the normal form of what is loaded. Only a long run is polled.
    pub fn reduce(
        &mut self,
        bounds: Bounds,
        poll: &mut impl FnMut() -> ControlFlow<()>,
    ) -> Result<(), Ending> {
        self.product.atoms.clear();
        self.engine.plan.limits.steps = bounds.steps;
        let ending = self.engine.run(|_| poll());
        if ending.is_normal() { self.unload(bounds.size) } else { Err(ending) }
    }

    pub fn steps(&self) -> u64 {
        self.engine.steps()
    }

    /// About how much the last reduction cost, in steps.
    pub fn work(&self) -> u64 {
        self.engine.steps() + (self.term.body.len() + self.product.size()) as u64
    }

    /// Makes [`Self::product`] what is in the machine, which is normal or has taken no step.
    pub fn unload(&mut self, max_size: Option<u64>) -> Result<(), Ending> {
        let max_size = max_size.unwrap_or(LARGEST).min(LARGEST);
        let Self { engine, product, todo, scope, .. } = self;
        let Molecule { atoms, constants, binders } = product;
        let (graph, mut next) = engine.graph()?;
        atoms.clear();
        constants.clear();
        *binders = 0;
        todo.clear();
        scope.clear();
        scope.resize(64, CONSTANT);
        while (atoms.len() as u64) < max_size {
            next = graph.follow(next);
            let mut constant = |constant| {
                constants.push(constant);
                CONSTANT
            };
            let (atom, child) = match graph.node(next) {
                Node::Application { operator, operand, .. } => {
                    todo.push(ProductTask::Visit(operand));
                    (APPLY, Some(operator))
                }
                Node::Abstraction { binder, body, .. } => {
                    let variable = graph.variable(binder).index();
                    scope.resize(scope.len().max(variable + 1), CONSTANT);
                    todo.push(ProductTask::Restore(variable, scope[variable]));
                    scope[variable] = BOUND + *binders;
                    *binders += 1;
                    (LAMBDA, Some(body))
                }
                Node::Variable(binder) => match scope.get(graph.variable(binder).index()) {
                    Some(&atom @ BOUND..) => (atom, None),
                    _ => (constant(Constant::Free(graph.name(binder).text.clone())), None),
                },
                Node::Cell { head, tail, .. } => {
                    todo.push(ProductTask::Visit(tail));
                    (constant(Constant::Other(Token::Cell)), Some(head))
                }
                Node::Free(name) | Node::Fault(name) => {
                    (constant(Constant::Free(graph.text(name).into())), None)
                }
                Node::Builtin(builtin) => {
                    (constant(Constant::Other(Token::Builtin(builtin))), None)
                }
                _ => match graph.integer(next) {
                    Some(value) => (constant(Constant::Integer(value.into_owned())), None),
                    None => (constant(Constant::Other(Token::Empty)), None),
                },
            };
            atoms.push(atom);
            next = match child {
                Some(child) => child,
                None => loop {
                    match todo.pop() {
                        Some(ProductTask::Visit(node)) => break node,
                        Some(ProductTask::Restore(variable, atom)) => scope[variable] = atom,
                        None => return Ok(()),
                    }
                },
            };
        }
        Err(Ending::TooLarge)
    }

    /// The molecule whose [`Self::text`] this is.
    pub fn read(&mut self, text: &str) -> Option<Arc<Molecule>> {
        self.load_term(&Term::parse(text, Syntax::Srl).ok()?);
        self.unload(None).ok().map(|()| self.product.clone().into())
    }

    /// In SRL, with canonical names.
    pub fn text(&mut self, molecule: &Molecule) -> String {
        self.load(&[molecule]);
        self.engine.text().expect("SRL can express a term of any size").to_string()
    }
}
