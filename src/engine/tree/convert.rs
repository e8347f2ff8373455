//! From a [`Term`] to a tree, and back.

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::free::Free;
use super::node::{Tree, TreeNode, TreePiece, assemble};
use super::vocabulary::Vocabulary;
use super::walk::Walk;
use crate::term::{
    Flat, Mark, Name, NameId, Names, SharedBody, Term, Token, free_variables, index,
};

/// What is shown by name until a step needs it. Closed definitions always are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Folding {
    pub numerals: bool,
    pub open_definitions: bool,
}

/// The tree of `term`, whose names are added to `names`.
pub(crate) fn load(term: &Term, folding: Folding, names: &mut Vocabulary) -> Tree {
    let term = &*term.flat();
    let mut loader = Loader::new(term, Some(folding), names);
    let own: FxHashMap<_, _> = term.definitions.iter().map(|it| it.name).zip(0..).collect();
    let free = if own.is_empty() { FxHashSet::default() } else { term.free_names() };
    for (place, definition) in term.definitions.iter().enumerate() {
        let mut tree = loader.build(&definition.body, false);
        let is_open = !folding.open_definitions && loader.is_open(&definition.body);
        // As in a trace of small steps: a name is used only where it could mean nothing else, and
        // a single word says more than its name would.
        let is_clear = own[&definition.name] == place && !free.contains(&definition.name);
        if is_clear && !is_open && definition.body.len() > 1 {
            tree = Tree::new(TreeNode::Folded(loader.ids[definition.name.index()], tree));
        }
        loader.definitions.push((tree, is_open));
    }
    loader.build(&term.body, true)
}

/// The same for steps that nobody watches: nothing is folded, so no binder gives way to a name.
pub(crate) fn load_bare(term: &Term, names: &mut Vocabulary) -> Tree {
    let term = &*term.flat();
    let mut loader = Loader::new(term, None, names);
    for definition in &term.definitions {
        let tree = loader.build(&definition.body, false);
        loader.definitions.push((tree, false));
    }
    loader.build(&term.body, true)
}

struct Loader<'a> {
    term: &'a Flat,
    /// By the term's own number of each name.
    ids: Vec<NameId>,
    variables: Vec<Tree>,
    /// Each definition so far, and whether it is left unfolded for being open.
    definitions: Vec<(Tree, bool)>,
    /// The numerals that were written in digits: the name of each, and its tree once it is built.
    numerals: FxHashMap<usize, (NameId, Option<Tree>)>,
}

impl<'a> Loader<'a> {
    fn new(term: &'a Flat, folding: Option<Folding>, names: &mut Vocabulary) -> Self {
        // Only binders ask about free variables. The answer is exact for the first names, and a
        // range for the others, which is tightest if inner binders have the greatest numbers.
        let mut is_bound = vec![false; term.names.len()];
        for token in term.parts().flatten() {
            if let Token::Lambda(name) = token {
                is_bound[name.index()] = true;
            }
        }
        let (bound, free): (Vec<_>, Vec<_>) = term.names.iter().zip(is_bound).partition(|it| it.1);
        for (name, _) in bound.iter().take(Free::EXACT).chain(&free) {
            names.intern(name);
        }
        let mut ids: Vec<_> = term.names.iter().map(|name| names.intern(name)).collect();
        // The printer would call such a binder differently from one step to the next.
        let mut taken: FxHashSet<_> = ids.iter().copied().collect();
        for (id, name) in ids.iter_mut().zip(&*term.names) {
            if name.mark == Mark::Apart && folding.is_some() {
                *id = names.fresh(&Name::plain(&name.text), |id| !taken.insert(id));
            }
        }
        let defined: FxHashSet<_> =
            term.definitions.iter().map(|it| ids[it.name.index()]).collect();
        let numerals =
            ids.iter().filter(|id| folding.is_some_and(|it| it.numerals) && !defined.contains(id));
        let numerals = numerals.filter_map(|&id| Some((names.text(id).parse().ok()?, (id, None))));
        let numerals = numerals.collect();
        let variables = ids.iter().map(|&id| Tree::new(TreeNode::Variable(id))).collect();
        Self { term, ids, variables, definitions: Vec::new(), numerals }
    }

    fn is_open(&self, tokens: &[Token]) -> bool {
        let is_open = |&token| match token {
            Token::Definition(it) => self.definitions[it as usize].1,
            _ => matches!(token, Token::Fault(_)),
        };
        tokens.iter().any(is_open) || !free_variables(tokens).is_empty()
    }

    /// A definition that is a numeral unfolds straight to its λ, so its top is not folded.
    fn build(&mut self, tokens: &[Token], folds_top: bool) -> Tree {
        let (mut pieces, mut at) = (Vec::with_capacity(tokens.len()), 0);
        while at < tokens.len() {
            let numeral = if at > 0 || folds_top { self.numeral(&tokens[at..]) } else { None };
            let (piece, length) = numeral.unwrap_or_else(|| (self.piece(tokens[at]), 1));
            pieces.push(piece);
            at += length;
        }
        assemble(pieces)
    }

    /// The folded numeral that `tokens` begin with, and its length.
    fn numeral(&mut self, tokens: &[Token]) -> Option<(TreePiece, usize)> {
        let &[Token::Lambda(f), Token::Lambda(x), ref body @ ..] = tokens else { return None };
        let calls = body.chunks(2).take_while(|call| *call == [Token::Apply, Token::Variable(f)]);
        let count = calls.count();
        let texts = [f, x].map(|name| self.term.names[name.index()].text.as_str());
        if texts != ["f", "x"] || body[2 * count] != Token::Variable(x) {
            return None;
        }
        let (length, (name, known)) = (2 * count + 3, self.numerals.remove(&count)?);
        let tree = known.unwrap_or_else(|| {
            let pieces = tokens[..length].iter().map(|&token| self.piece(token)).collect();
            Tree::new(TreeNode::Folded(name, assemble(pieces)))
        });
        self.numerals.insert(count, (name, Some(tree.clone())));
        Some((TreePiece::Whole(tree), length))
    }

    fn piece(&self, token: Token) -> TreePiece {
        match token {
            Token::Variable(name) => TreePiece::Whole(self.variables[name.index()].clone()),
            Token::Lambda(name) => TreePiece::Lambda(self.ids[name.index()]),
            Token::Apply => TreePiece::Apply,
            Token::Cell => TreePiece::Cell,
            Token::Empty => TreePiece::leaf(TreeNode::Empty),
            Token::Integer(which) => TreePiece::leaf(TreeNode::Integer(Box::new(
                self.term.integers[which as usize].clone(),
            ))),
            Token::Builtin(builtin) => TreePiece::leaf(TreeNode::Builtin(builtin)),
            Token::Definition(which) => {
                TreePiece::Whole(self.definitions[which as usize].0.clone())
            }
            Token::Fault(name) => TreePiece::leaf(TreeNode::Fault(self.ids[name.index()])),
        }
    }
}

/// A term without definitions.
pub(crate) fn term_of(body: Vec<Token>, names: Vec<Name>, integers: Vec<IBig>) -> Term {
    Flat { body, definitions: Vec::new(), names: names.into(), integers }.into()
}

/// `term`, whose names are places in `names`, with a table of its own.
fn alone(mut term: Flat, names: &Vocabulary) -> Term {
    let mut own = Names::default();
    term.map_names(|name| own.intern(names.name(name)));
    Flat { names: own.into_list().into(), ..term }.into()
}

impl Tree {
    /// The term with everything spelled out.
    pub fn term(&self, names: &Vocabulary) -> Term {
        let mut integers = Vec::new();
        let body = self.tokens(&FxHashMap::default(), &mut integers);
        term_of(body, names.to_list(), integers)
    }

    /// The same with only the names that it mentions, for a small tree among many names.
    pub fn term_alone(&self, names: &Vocabulary) -> Term {
        let mut integers = Vec::new();
        let body = self.tokens(&FxHashMap::default(), &mut integers);
        alone(Flat { body, definitions: Vec::new(), names: [].into(), integers }, names)
    }

    /// The term with a definition for each name that is folded.
    pub fn folded_term(&self, names: &Vocabulary) -> Term {
        Flat { names: names.to_list().into(), ..self.folded_tokens() }.into()
    }

    /// The same with only the names that it mentions.
    pub fn folded_alone(&self, names: &Vocabulary) -> Term {
        alone(self.folded_tokens(), names)
    }

    /// Its table of names is still to be filled in.
    fn folded_tokens(&self) -> Flat {
        let (mut walk, mut seen, mut folded) = (Walk::new(self), FxHashSet::default(), Vec::new());
        while let Some((tree, _)) = walk.next_part() {
            let name = tree.folded_name();
            if tree.has_folded() && name.is_none_or(|name| seen.insert(name)) {
                folded.extend(name.map(|name| (name, tree.unfolded())));
                walk.enter(tree, 0);
            }
        }
        // A definition is larger than those that it uses.
        folded.sort_by_key(|(_, body)| body.size());
        let places = folded.iter().map(|&(name, _)| name).zip(0..).collect();
        let mut integers = Vec::new();
        let definition = |(name, body): (_, &Self)| SharedBody {
            name,
            body: body.tokens(&places, &mut integers),
        };
        let definitions = folded.into_iter().map(definition).collect();
        let body = self.tokens(&places, &mut integers);
        Flat { body, definitions, names: [].into(), integers }
    }

    fn tokens(&self, definitions: &FxHashMap<NameId, u32>, integers: &mut Vec<IBig>) -> Vec<Token> {
        let (mut walk, mut tokens) = (Walk::new(self), Vec::new());
        while let Some((tree, _)) = walk.next_part() {
            if let Some(&place) = tree.folded_name().and_then(|name| definitions.get(&name)) {
                tokens.push(Token::Definition(place));
            } else {
                tokens.push(tree.token(integers));
                walk.enter(tree, 0);
            }
        }
        tokens
    }

    /// The token of its top, spelled out.
    pub fn token(&self, integers: &mut Vec<IBig>) -> Token {
        match *self.node() {
            TreeNode::Variable(name) | TreeNode::Folded(name, _) => Token::Variable(name),
            TreeNode::Lambda(name, _) => Token::Lambda(name),
            TreeNode::Apply(..) => Token::Apply,
            TreeNode::Cell(..) => Token::Cell,
            TreeNode::Empty => Token::Empty,
            TreeNode::Integer(ref value) => {
                integers.push(IBig::clone(value));
                Token::Integer(index(integers.len() - 1))
            }
            TreeNode::Builtin(builtin) => Token::Builtin(builtin),
            TreeNode::Fault(name) => Token::Fault(name),
        }
    }
}
