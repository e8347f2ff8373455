//! Has the machine carry out a whole step.
//!
//! The machine is given a *sketch* of the redex: the nodes that the step goes through, with a free
//! variable standing for each part that it only moves. Its result is the sketch of the contractum.

use dashu_int::IBig;

use crate::engine::tree::{
    Side, Tree, TreeNode, TreePiece, Vocabulary, Walk, WholeRule, assemble, term_of,
};
use crate::machine::graph::{self, Graph, NodeId};
use crate::term::{Name, NameId, Token, index};
use crate::{Limits, Machine, Options, Stop};

/// The machine numbers names in 26 bits.
const LARGEST_SKETCH: usize = 1 << 25;

/// Keeps a machine from one step to the next. It holds nothing that a copy would need.
#[derive(Debug, Default)]
pub(crate) struct Contractor {
    machine: Option<Box<Machine>>,
    /// The nodes of all sketches so far, and one for each η step.
    pub work: u64,
}

impl Clone for Contractor {
    fn clone(&self) -> Self {
        Self { machine: None, work: self.work }
    }
}

impl Contractor {
    /// What the `redex` of `rule` becomes. No binder in it is renamed, so none must need to be.
    pub fn contract(
        &mut self,
        redex: &Tree,
        rule: WholeRule,
        names: &mut Vocabulary,
    ) -> Result<Tree, Stop> {
        if rule == WholeRule::Eta {
            self.work += 1;
            return Ok(redex.node().eta().unwrap_or(redex).clone());
        }
        let Sketch { tokens, integers, meanings } = Sketch::new(redex, rule)?;
        self.work += tokens.len() as u64;
        let term = term_of(tokens, vec![Name::plain(""); meanings.len()], integers);
        let machine =
            self.machine.get_or_insert_with(|| Machine::unloaded(Options::default()).into());
        machine.load(&term);
        carry_out(machine, rule)?;
        Ok(fill(machine.graph(), machine.root(), &meanings, names))
    }
}

/// Takes the small steps of the whole step at the root. For γ, no part may be or make a redex.
pub(super) fn carry_out(machine: &mut Machine, rule: WholeRule) -> Result<(), Stop> {
    let limits = Limits { steps: None, nodes: None, ..Limits::default() };
    match rule {
        WholeRule::Beta => machine.confine_to_root_redex(),
        WholeRule::Gamma1 | WholeRule::Gamma2 => {}
        _ => return machine.step(&limits).map(drop),
    }
    match machine.run(&limits) {
        Stop::Normal | Stop::Undefined(_) => Ok(()),
        stop => Err(stop),
    }
}

#[derive(Default)]
struct Sketch {
    tokens: Vec<Token>,
    integers: Vec<IBig>,
    /// What each name of the sketch stands for: a binder or a part.
    meanings: Vec<TreePiece>,
}

impl Sketch {
    fn new(redex: &Tree, rule: WholeRule) -> Result<Self, Stop> {
        let mut sketch = Self::default();
        sketch.top(redex);
        for (side, part, _) in redex.parts() {
            match (rule, side) {
                (WholeRule::Beta, Side::First) => sketch.function(part)?,
                (WholeRule::Gamma1 | WholeRule::Gamma2, Side::First) => sketch.list(part),
                (WholeRule::Arith, _) => sketch.all(part),
                (WholeRule::Head | WholeRule::Tail | WholeRule::Nil, _)
                | (WholeRule::Fix, Side::First) => {
                    sketch.top(part);
                    part.parts().for_each(|(_, part, _)| sketch.part(part));
                }
                (WholeRule::Cons, Side::First) => {
                    sketch.top(part);
                    part.part(Side::First).into_iter().for_each(|cons| sketch.top(cons));
                    part.part(Side::Second).into_iter().for_each(|head| sketch.part(head));
                }
                _ => sketch.part(part),
            }
        }
        if sketch.tokens.len() > LARGEST_SKETCH { Err(Stop::NodeLimit) } else { Ok(sketch) }
    }

    fn name(&mut self, meaning: TreePiece) -> NameId {
        self.meanings.push(meaning);
        NameId(index(self.meanings.len() - 1))
    }

    fn top(&mut self, tree: &Tree) {
        let token = match tree.token(&mut self.integers) {
            Token::Lambda(name) => Token::Lambda(self.name(TreePiece::Lambda(name))),
            token => token,
        };
        self.tokens.push(token);
    }

    fn part(&mut self, tree: &Tree) {
        let name = self.name(TreePiece::Whole(tree.clone()));
        self.tokens.push(Token::Variable(name));
    }

    /// An operation on integers, which is two levels deep at most.
    fn all(&mut self, tree: &Tree) {
        self.top(tree);
        tree.parts().for_each(|(_, part, _)| self.top(part));
    }

    fn list(&mut self, mut list: &Tree) {
        while let TreeNode::Cell(head, tail) = list.node() {
            self.top(list);
            self.part(head);
            list = tail;
        }
        if list.node().is_list() { self.top(list) } else { self.part(list) }
    }

    /// `λx.E`, with the ways to the occurrences of x.
    fn function(&mut self, function: &Tree) -> Result<(), Stop> {
        let TreeNode::Lambda(x, body) = function.node() else { return Ok(()) };
        let sketched = self.name(TreePiece::Lambda(*x));
        self.tokens.push(Token::Lambda(sketched));
        let mut walk = Walk::new(body);
        while let Some((tree, _)) = walk.next_part() {
            match tree.shown() {
                _ if self.tokens.len() > LARGEST_SKETCH => return Err(Stop::NodeLimit),
                TreeNode::Variable(name) if name == x => {
                    self.tokens.push(Token::Variable(sketched));
                }
                // The binder hid this name, so it has been shown spelled out, and stays so.
                TreeNode::Folded(name, definition) if name == x => self.part(definition),
                TreeNode::Lambda(name, _) if name == x => self.part(tree),
                TreeNode::Lambda(..) | TreeNode::Apply(..) | TreeNode::Cell(..)
                    if tree.free().may_have(*x) =>
                {
                    self.top(tree);
                    walk.enter(tree, 0);
                }
                _ => self.part(tree),
            }
        }
        Ok(())
    }
}

/// The tree that the machine's result is a sketch of.
fn fill(graph: &Graph, root: NodeId, meanings: &[TreePiece], names: &mut Vocabulary) -> Tree {
    let (mut pieces, mut todo) = (Vec::new(), vec![root]);
    while let Some(id) = todo.pop() {
        let id = graph.follow(id);
        let node = graph.node(id);
        pieces.push(match node {
            graph::Node::Free(name) => meanings[name.index()].clone(),
            graph::Node::Abstraction { binder, .. } => {
                let sketched = meanings.get(graph.name_id(binder).index()).cloned();
                // The machine has names of its own for the truth values.
                sketched.unwrap_or_else(|| TreePiece::Lambda(names.intern(graph.name(binder))))
            }
            graph::Node::Variable(binder) => {
                TreePiece::leaf(TreeNode::Variable(names.intern(graph.name(binder))))
            }
            graph::Node::Application { .. } => TreePiece::Apply,
            graph::Node::Cell { .. } => TreePiece::Cell,
            graph::Node::Builtin(builtin) => TreePiece::leaf(TreeNode::Builtin(builtin)),
            _ => TreePiece::leaf(match graph.integer(id) {
                Some(value) => TreeNode::Integer(Box::new(value.into_owned())),
                None => TreeNode::Empty,
            }),
        });
        todo.extend(node.children().into_iter().rev().flatten());
    }
    assemble(pieces)
}
