//! Binds definitions that may mention each other.
//!
//! Both texts have `letrec` for one function only. Here the definitions are first split into the
//! smallest groups that are recursive. A group of several is one fixed point: a balanced tree of
//! pairs with a suspended member at each leaf, so a call reaches any of n members in log n moves.

use super::code::{ChurchCode, Expr};
use super::components::components;
use super::encoding::{FIRST, Kind, SECOND, VOID, Y};
use crate::term::NameId;

pub(crate) struct GroupMember {
    pub name: NameId,
    pub value: Expr,
    /// The places of the members that `value` mentions.
    pub uses: Vec<usize>,
}

impl ChurchCode {
    /// `Y (λname.value)`
    pub fn fix(&mut self, name: NameId, value: Expr) -> Expr {
        let function = self.lambda(name, value);
        self.call(&Y, &[function])
    }

    /// The texts' rule: `letrec f = value in body` is `let f = Y (λf.value) in body`.
    pub fn bind_recursive(&mut self, name: NameId, value: Expr, body: Expr) -> Expr {
        let fixed = self.fix(name, value);
        self.bind(name, fixed, body)
    }

    /// Evaluates every member, after those that it mentions and otherwise in order; then `body`.
    pub fn bind_all(&mut self, members: &[GroupMember], body: Expr) -> Expr {
        let edges: Vec<&[usize]> = members.iter().map(|member| &member.uses[..]).collect();
        components(&edges).iter().rfold(body, |body, places| match places[..] {
            [only] => match &members[only] {
                GroupMember { name, value, uses } if uses.contains(&only) => {
                    self.bind_recursive(*name, *value, body)
                }
                GroupMember { name, value, .. } => self.bind(*name, *value, body),
            },
            _ => RecursiveGroup { code: self, members, places }.bind(body),
        })
    }
}

/// Several members that all reach each other.
struct RecursiveGroup<'a> {
    code: &'a mut ChurchCode,
    members: &'a [GroupMember],
    /// Sorted.
    places: &'a [usize],
}

impl RecursiveGroup<'_> {
    fn bind(&mut self, mut body: Expr) -> Expr {
        for leaf in (0..self.places.len()).rev() {
            let value = self.select(leaf);
            body = self.code.bind(self.members[self.places[leaf]].name, value, body);
        }
        let (name, tree) = (self.name(), self.tree(self.places));
        self.code.bind_recursive(name, tree, body)
    }

    fn name(&mut self) -> NameId {
        self.code.generated("group", Kind::Procedure)
    }

    fn tree(&mut self, places: &[usize]) -> Expr {
        if let [place] = *places {
            return self.leaf(place);
        }
        let (left, right) = places.split_at(places.len() / 2);
        let halves = [self.tree(left), self.tree(right)];
        let choice = self.code.generated("b", Kind::Procedure);
        let operator = self.code.variable(choice);
        let body = self.code.apply(operator, &halves);
        self.code.lambda(choice, body)
    }

    /// A member, suspended, under bindings of just those others that it mentions.
    fn leaf(&mut self, place: usize) -> Expr {
        let GroupMember { mut value, ref uses, .. } = self.members[place];
        let mut leaves: Vec<usize> =
            uses.iter().filter_map(|used| self.places.binary_search(used).ok()).collect();
        leaves.sort_unstable();
        leaves.dedup();
        for leaf in leaves {
            let x = self.code.generated("x", Kind::Deferred);
            let (operator, operand) = (self.select(leaf), self.code.variable(x));
            let call = self.code.apply(operator, &[operand]);
            let deferred = self.code.lambda(x, call);
            value = self.code.bind(self.members[self.places[leaf]].name, deferred, value);
        }
        self.code.suspend(value)
    }

    /// Walks the tree down to a leaf, and evaluates it.
    fn select(&mut self, mut leaf: usize) -> Expr {
        let name = self.name();
        let (mut expr, mut width) = (self.code.variable(name), self.places.len());
        while width > 1 {
            let half = width / 2;
            expr = self.code.give(expr, if leaf < half { &FIRST } else { &SECOND });
            (leaf, width) = if leaf < half { (leaf, half) } else { (leaf - half, width - half) };
        }
        self.code.give(expr, &VOID)
    }
}
