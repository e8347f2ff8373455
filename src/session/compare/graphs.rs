//! Equality of two graphs, up to bound names.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::machine::graph::{Graph, Node, NodeId, Variable};
use crate::term::Name;

/// Whether two roots are the same expression, unless that takes more than `budget`
/// pairs of nodes to tell. A shared pair is compared once for each way of pairing its binders.
pub(super) fn same(forms: [(&Graph, NodeId); 2], budget: Option<u64>) -> Option<bool> {
    let mut matching = Matching {
        graphs: forms.map(|(graph, _)| graph),
        todo: vec![MatchTask::Compare(forms.map(|(_, root)| root))],
        partners: Default::default(),
        scope: 0,
        scopes: FxHashMap::default(),
        seen: FxHashSet::default(),
    };
    let mut budget = budget.unwrap_or(u64::MAX);
    while let Some(task) = matching.todo.pop() {
        match task {
            MatchTask::Compare(ids) => {
                budget = budget.checked_sub(1)?;
                if !matching.tops_agree(ids) {
                    return Some(false);
                }
            }
            MatchTask::Unbind { variables, partners, scope } => {
                matching.pair(variables, partners);
                matching.scope = scope;
            }
        }
    }
    Some(true)
}

/// In each array, the first item is of one graph and the second of the other.
struct Matching<'a> {
    graphs: [&'a Graph; 2],
    todo: Vec<MatchTask>,
    /// For each bound variable, the one that was bound together with it in the other graph.
    partners: [FxHashMap<Variable, Option<Variable>>; 2],
    /// Where the number is the same, so are the `partners`.
    scope: usize,
    scopes: FxHashMap<(usize, [Variable; 2]), usize>,
    seen: FxHashSet<(usize, [NodeId; 2])>,
}

enum MatchTask {
    Compare([NodeId; 2]),
    /// Puts back what entering two abstractions changed.
    Unbind {
        variables: [Variable; 2],
        partners: [Option<Variable>; 2],
        scope: usize,
    },
}

/// What a variable stands for.
#[derive(PartialEq)]
enum Meaning<'a> {
    Bound([Variable; 2]),
    Free(&'a Name),
}

impl<'a> Matching<'a> {
    /// Compares the top nodes, and leaves their children to be compared.
    fn tops_agree(&mut self, ids: [NodeId; 2]) -> bool {
        let [left, right] = self.graphs;
        let ids @ [a, b] = [left.follow(ids[0]), right.follow(ids[1])];
        let nodes = [left.node(a), right.node(b)];
        if nodes[0].children()[0].is_some() && (left.is_shared(a) || right.is_shared(b)) {
            let closed = left.is_closed(a) && right.is_closed(b);
            if !self.seen.insert((if closed { 0 } else { self.scope }, ids)) {
                return true;
            }
        }
        match nodes {
            [Node::Abstraction { binder: x, .. }, Node::Abstraction { binder: y, .. }] => {
                self.bind([left.variable(x), right.variable(y)]);
            }
            [Node::Application { .. }, Node::Application { .. }]
            | [Node::Cell { .. }, Node::Cell { .. }]
            | [Node::Empty, Node::Empty] => {}
            [Node::Builtin(x), Node::Builtin(y)] => return x == y,
            [Node::Integer(_) | Node::Big(_), _] => return left.integer(a) == right.integer(b),
            _ => return self.meaning(0, a).is_some_and(|it| Some(it) == self.meaning(1, b)),
        }
        let [ours, theirs] = nodes.map(Node::children);
        let children = ours.into_iter().zip(theirs).rev();
        self.todo.extend(children.filter_map(|(a, b)| Some(MatchTask::Compare([a?, b?]))));
        true
    }

    fn bind(&mut self, variables @ [x, y]: [Variable; 2]) {
        let wanted = [Some(y), Some(x)];
        let partners = self.pair(variables, wanted);
        if partners != wanted {
            self.todo.push(MatchTask::Unbind { variables, partners, scope: self.scope });
            let next = self.scopes.len() + 1;
            self.scope = *self.scopes.entry((self.scope, variables)).or_insert(next);
        }
    }

    /// Gives two variables their partners, and returns the ones that they had.
    fn pair(
        &mut self,
        variables: [Variable; 2],
        partners: [Option<Variable>; 2],
    ) -> [Option<Variable>; 2] {
        [0, 1].map(|side| self.partners[side].insert(variables[side], partners[side]).flatten())
    }

    fn meaning(&self, side: usize, id: NodeId) -> Option<Meaning<'a>> {
        let graph = self.graphs[side];
        match graph.node(id) {
            Node::Free(name) | Node::Fault(name) => {
                Some(Meaning::Free(&graph.names()[name.index()]))
            }
            Node::Variable(binder) => {
                let own = graph.variable(binder);
                Some(match self.partners[side].get(&own).copied().flatten() {
                    Some(other) => {
                        Meaning::Bound(if side == 0 { [own, other] } else { [other, own] })
                    }
                    None => Meaning::Free(graph.name(binder)),
                })
            }
            _ => None,
        }
    }
}
