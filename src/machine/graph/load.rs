//! From a term to a graph: the parse tree, with each definition and variable shared.

use std::sync::Arc;

use super::{Form, Node, NodeId, RawGraph, Variable, numbering::Numbering};
use crate::term::{Flat, Name, NameId, Token, index};

/// What is known of the term that was loaded last.
#[derive(Clone, Debug, Default)]
pub(super) struct Loaded {
    /// Its number of nodes.
    pub size: usize,
    numbering: Numbering,
    definitions: Vec<(NameId, NodeId)>,
    /// `λu.λv.v` and `λu.λv.u`, if the term has a predicate. The graph keeps a reference to each.
    truth: Option<[NodeId; 2]>,
    /// The names of `Free` and `Fault` nodes.
    unbound: Vec<NameId>,
    /// The latest variable node of each name, while loading.
    leaves: Vec<Option<NodeId>>,
    built: Vec<(NodeId, Seen)>,
}

/// What loading sees of an expression. A pure one in normal form need never be walked again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Seen {
    Nothing,
    Normal,
    /// Normal, and no abstraction, so that applying it makes no redex.
    Neutral,
}

impl Seen {
    fn form(self) -> Form {
        if self == Self::Nothing { Form::Unknown } else { Form::Normal }
    }
}

impl RawGraph {
    /// Replaces the whole graph with `term`, and returns its root.
    pub fn load(&mut self, term: &Flat) -> NodeId {
        self.clear();
        let truth = self.take_names(term);
        // From the last token to the first, children are built before their parents.
        let parts = || {
            let definitions = term.definitions.iter().rev().map(|definition| &definition.body[..]);
            [&term.body[..]].into_iter().chain(definitions).chain([&truth[..]])
        };
        self.loaded.numbering.assign(parts().flatten().copied(), self.names.len());
        self.binders.reset(self.loaded.numbering.first_spare);
        self.loaded.leaves.clear();
        self.loaded.leaves.resize(self.names.len(), None);

        let mut built = std::mem::take(&mut self.loaded.built);
        let mut place = parts().map(<[Token]>::len).sum::<usize>();
        let first_definition = if truth.is_empty() { 0 } else { 2 };
        for part in parts().rev() {
            place -= part.len();
            self.build(term, (place, part), &mut built, first_definition);
        }
        let root = built.pop().map_or(NodeId::SPARE, |(root, _)| root);
        self.loaded.truth = (!truth.is_empty()).then(|| [built[0].0, built[1].0]);
        for (definition, &(id, _)) in term.definitions.iter().zip(&built[first_definition..]) {
            self.loaded.definitions.push((definition.name, id));
            self.release(id);
        }
        built.clear();
        (self.loaded.built, self.loaded.size) = (built, self.peak());
        root
    }

    /// Adds the expressions in `tokens`, which begin at place `start`, to those already `built`.
    #[inline(never)]
    fn build(
        &mut self,
        term: &Flat,
        (start, tokens): (usize, &[Token]),
        built: &mut Vec<(NodeId, Seen)>,
        first_definition: usize,
    ) {
        for (place, &token) in tokens.iter().enumerate().rev() {
            let mut child = || built.pop().unwrap_or((NodeId::SPARE, Seen::Nothing));
            let next = match token {
                Token::Variable(name) => (self.leaf(start + place, name), Seen::Neutral),
                Token::Apply => {
                    let ((operator, first), (operand, second)) = (child(), child());
                    let normal = first == Seen::Neutral && second != Seen::Nothing;
                    let known = if normal { Seen::Neutral } else { Seen::Nothing };
                    (self.add(Node::application(operator, operand).with_form(known.form())), known)
                }
                Token::Lambda(name) => {
                    let variable =
                        self.loaded.numbering.variable(start + place, name).unwrap_or(Variable(0));
                    let (binder, (body, known)) = (self.binders.binder(variable, name), child());
                    (
                        self.add(Node::abstraction(binder, body).with_form(known.form())),
                        known.min(Seen::Normal),
                    )
                }
                Token::Cell => (self.add(Node::cell(child().0, child().0)), Seen::Nothing),
                Token::Definition(which) => {
                    let (id, known) = built[first_definition + which as usize];
                    (self.retain(id), known)
                }
                constant => (self.constant(term, constant), Seen::Nothing),
            };
            built.push(next);
        }
    }

    fn constant(&mut self, term: &Flat, token: Token) -> NodeId {
        let node = match token {
            Token::Fault(name) => return self.unbound_leaf(name, Node::Fault(name)),
            Token::Integer(which) => self.integer_node(term.integers[which as usize].clone()),
            Token::Builtin(builtin) => Node::Builtin(builtin),
            _ => Node::Empty,
        };
        self.add(node)
    }

    pub(super) fn clear(&mut self) {
        // One huge term should not hold its memory through all those after it.
        if self.weight() > 1 << 20 || self.sets.len() > 0 || !self.bigs.is_unused() {
            *self = Self::new();
        }
        self.arena.clear();
        self.serials = super::stamp::Serials::default();
        self.loaded.definitions.clear();
        self.loaded.unbound.clear();
        self.loaded.truth = None;
    }

    /// Threads share one table, so its count is touched only when it changes.
    pub(super) fn use_names(&mut self, names: &Arc<[Name]>) {
        if !Arc::ptr_eq(&self.names, names) {
            self.names = Arc::clone(names);
        }
    }

    /// Takes the term's names, and returns the tokens of the truth values if it can need them.
    fn take_names(&mut self, term: &Flat) -> Vec<Token> {
        let is_predicate =
            |token: &Token| matches!(token, Token::Builtin(builtin) if builtin.is_predicate());
        // A fold has no branch to mispredict, and most terms have no predicate.
        if !term
            .parts()
            .any(|part| part.iter().fold(false, |found, token| found | is_predicate(token)))
        {
            self.use_names(&term.names);
            return Vec::new();
        }
        let mut names = term.names.to_vec();
        let [u, v] = ["u", "v"].map(Name::plain).map(|name| {
            NameId(index(names.iter().position(|known| *known == name).unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            })))
        });
        self.names = names.into();
        [u, v]
            .into_iter()
            .flat_map(|result| [Token::Lambda(u), Token::Lambda(v), Token::Variable(result)])
            .collect()
    }

    #[inline(always)]
    fn leaf(&mut self, place: usize, name: NameId) -> NodeId {
        let Some(variable) = self.loaded.numbering.variable(place, name) else {
            return self.unbound_leaf(name, Node::Free(name));
        };
        let binder = self.binders.binder(variable, name);
        if let Some(id) = self.loaded.leaves[name.index()]
            && matches!(self.node(id), Node::Variable(same) if same == binder)
        {
            return self.retain(id);
        }
        let id = self.add(Node::Variable(binder));
        *self.loaded.leaves[name.index()].insert(id)
    }

    fn unbound_leaf(&mut self, name: NameId, node: Node) -> NodeId {
        if let Some(id) = self.loaded.leaves[name.index()].filter(|&id| self.node(id) == node) {
            return self.retain(id);
        }
        self.loaded.unbound.push(name);
        let id = self.add(node);
        *self.loaded.leaves[name.index()].insert(id)
    }

    /// The name and node of each definition. The nodes are good only until the first step, unless
    /// they are retained.
    pub fn definitions(&self) -> &[(NameId, NodeId)] {
        &self.loaded.definitions
    }

    /// The names of the `Free` and `Fault` nodes that the term began with.
    pub fn unbound(&self) -> &[NameId] {
        &self.loaded.unbound
    }

    /// The variables of `root`'s set, each with its name.
    pub fn free_names(&self, root: NodeId) -> impl Iterator<Item = (NameId, Variable)> {
        let open = !self.free(root).is_empty();
        let named = open.then(|| self.loaded.numbering.named()).into_iter().flatten();
        named.filter(move |&(_, variable)| self.has_free(root, variable))
    }

    pub fn has_predicates(&self) -> bool {
        self.loaded.truth.is_some()
    }

    /// `λu.λv.u` or `λu.λv.v`. Only a predicate asks, and a term that has one is loaded with both.
    #[inline]
    pub fn truth(&self, value: bool) -> NodeId {
        self.loaded.truth.map_or(NodeId::SPARE, |truth| truth[usize::from(value)])
    }

    #[cfg(test)]
    pub(super) fn kept(&self) -> impl Iterator<Item = NodeId> {
        self.loaded.truth.into_iter().flatten()
    }
}
