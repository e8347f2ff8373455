//! Reads any normal form as a Church numeral or a truth value, up to η. It needs no marks.

use rustc_hash::FxHashMap;

use crate::ending::Ending;
use crate::graph::{Graph, Node, NodeId, Variable};
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// `λf.λx.f (f … x)`
    Nat,
    /// `λx.λy.x` or `λx.λy.y`
    Bool,
}

impl Encoding {
    /// Reads the machine's result. An η-expansion may be shared, so `max_size` bounds those.
    pub fn read(self, machine: &Machine, max_size: Option<u64>) -> Result<String, Ending> {
        let walk = Walk {
            graph: machine.graph(),
            levels: FxHashMap::default(),
            bound: Vec::new(),
            room: max_size.unwrap_or(u64::MAX),
        };
        let (expected, shape) = match self {
            Self::Nat => ("a Church numeral", "λf.λx.(f)…(f)x"),
            Self::Bool => ("a Church boolean", "λx.λy.x or λx.λy.y"),
        };
        match (self, walk.chain(machine.root())?) {
            (Self::Nat, Some(Chain { length, end: SECOND })) => Ok(length.to_string()),
            (Self::Bool, Some(Chain { length: 0, end })) => Ok((end == FIRST).to_string()),
            _ => Err(Ending::Undefined(format!("the result is not {expected}, {shape}"))),
        }
    }
}

/// The levels of the two outermost binders. A level is the number of binders around a binder.
const FIRST: usize = 0;
const SECOND: usize = 1;

/// `λa.λb.a (a … v)`, with `length` applications of the first variable to one of the two.
struct Chain {
    length: u64,
    end: usize,
}

struct Walk<'a> {
    graph: &'a Graph,
    /// The levels at which each variable is bound.
    levels: FxHashMap<Variable, Vec<usize>>,
    /// The variable at each level.
    bound: Vec<Variable>,
    room: u64,
}

impl Walk<'_> {
    fn chain(mut self, root: NodeId) -> Result<Option<Chain>, Ending> {
        let Some(body) = self.enter(root) else { return Ok(None) };
        let Some(mut rest) = self.enter(body) else {
            // `λf.f` is 1.
            return Ok(self.level(body).map(|_| Chain { length: 1, end: SECOND }));
        };
        let mut length = 0;
        loop {
            let Some((head, operands)) = self.contract(rest)? else { return Ok(None) };
            match (head, &operands[..]) {
                (end @ (FIRST | SECOND), []) => return Ok(Some(Chain { length, end })),
                (FIRST, &[operand]) => (length, rest) = (length + 1, operand),
                _ => return Ok(None),
            }
        }
    }

    /// The head and the operands of `node` once η has removed its binders, if it can. Those
    /// binders stay in scope, since the operands are beneath them.
    fn contract(&mut self, node: NodeId) -> Result<Option<(usize, Vec<NodeId>)>, Ending> {
        let mut variables = Vec::new();
        let Some(whole) = self.open(node, &mut variables) else { return Ok(None) };
        let depth = self.bound.len();
        while let Some(Expansion { node, of, depth }) = variables.pop() {
            self.room = self.room.checked_sub(1).ok_or(Ending::TooLarge)?;
            self.leave(depth);
            match self.open(node, &mut variables) {
                Some((head, operands)) if head == of && operands.is_empty() => {}
                _ => return Ok(None),
            }
        }
        self.leave(depth);
        Ok(Some(whole))
    }

    /// Takes `λy₁…yₖ.h A… B₁…Bₖ` apart into h and A…, and notes that each Bᵢ must be yᵢ.
    fn open(
        &mut self,
        mut node: NodeId,
        variables: &mut Vec<Expansion>,
    ) -> Option<(usize, Vec<NodeId>)> {
        let outer = self.bound.len();
        while let Some(body) = self.enter(node) {
            node = body;
        }
        let mut operands = Vec::new();
        while let Node::Application { operator, operand, .. } = self.node(node) {
            operands.push(operand);
            node = operator;
        }
        operands.reverse();
        let depth = self.bound.len();
        for of in (outer..depth).rev() {
            variables.push(Expansion { node: operands.pop()?, of, depth });
        }
        Some((self.level(node)?, operands))
    }

    /// Goes under the binder of `node`, if it is an abstraction.
    fn enter(&mut self, node: NodeId) -> Option<NodeId> {
        let Node::Abstraction { binder, body, .. } = self.node(node) else { return None };
        let variable = self.graph.variable(binder);
        self.levels.entry(variable).or_default().push(self.bound.len());
        self.bound.push(variable);
        Some(body)
    }

    fn leave(&mut self, depth: usize) {
        for variable in self.bound.drain(depth..) {
            self.levels.get_mut(&variable).and_then(Vec::pop);
        }
    }

    fn level(&self, node: NodeId) -> Option<usize> {
        let Node::Variable(binder) = self.node(node) else { return None };
        self.levels.get(&self.graph.variable(binder))?.last().copied()
    }

    fn node(&self, id: NodeId) -> Node {
        self.graph.node(self.graph.follow(id))
    }
}

/// A node under `depth` binders that has to be an η-expansion of the variable at level `of`.
struct Expansion {
    node: NodeId,
    of: usize,
    depth: usize,
}

#[cfg(test)]
mod tests {
    use super::Encoding::{self, Bool, Nat};
    use crate::machine::{Machine, Options};
    use crate::syntax::Syntax;
    use crate::term::Term;

    fn read(encoding: Encoding, text: &str) -> Option<String> {
        let term = Term::parse(text, Syntax::Lambda).unwrap();
        encoding.read(&Machine::new(&term, Options::default()), None).ok()
    }

    #[test]
    fn reads_up_to_eta() {
        for (encoding, text, expected) in [
            (Nat, "λf x. x", "0"),
            (Nat, "λx x. x", "0"),
            (Nat, "λf. f", "1"),
            (Nat, "λf x y. f x y", "1"),
            (Nat, "λf x. f (λy. f (λy z. x y (λy. z y)) y)", "2"),
            (Nat, "300000", "300000"),
            (Bool, "λx y. x", "true"),
            (Bool, "λx y z. y z", "false"),
        ] {
            assert_eq!(read(encoding, text).as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn refuses_anything_else() {
        for (encoding, text) in [
            (Nat, "λf x. f"),
            (Nat, "λf f. f f"),
            (Nat, "λf. f f"),
            (Nat, "λf x. f a"),
            (Nat, "λf. a"),
            (Nat, "λf x y. f y y"),
            (Nat, "λf x x. f x x"),
            (Nat, "λf x y z. f x z y"),
            (Bool, "λx. x"),
            (Bool, "λx y z. z z"),
        ] {
            assert_eq!(read(encoding, text), None, "{text}");
        }
    }
}
