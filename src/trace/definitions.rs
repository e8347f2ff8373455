//! The definitions that no step has touched yet, which can be shown by name.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Machine;
use crate::machine::graph::{Graph, NodeId};
use crate::term::{Builtin, NameId};

/// The default knows of none, so that everything is spelled out.
#[derive(Clone, Debug, Default)]
pub(super) struct Definitions {
    list: Vec<LoadedDefinition>,
    /// The definition that each node was loaded as a part of, not counting those that use it.
    owners: FxHashMap<NodeId, usize>,
}

#[derive(Clone, Debug)]
struct LoadedDefinition {
    /// None if the name would be read as something else.
    name: Option<NameId>,
    node: NodeId,
    users: Vec<usize>,
    touched: bool,
}

impl Definitions {
    /// Takes note of a graph that has just been loaded.
    pub fn new(graph: &Graph, root: NodeId) -> Self {
        let mut this = Self::default();
        let loaded = graph.definitions();
        let mut taken = free_names(graph, root);
        // A later definition shadows an earlier one of its name.
        let mut names: Vec<_> = (loaded.iter().rev())
            .map(|&(name, _)| taken.insert(graph.text(name).to_owned()).then_some(name))
            .collect();
        for &(_, node) in loaded {
            let name = names.pop().flatten();
            // A leaf says more than its name would, and an alias has no node of its own.
            if graph.node(node).children()[0].is_some() && !this.owners.contains_key(&node) {
                this.add(graph, name, node);
            }
        }
        this
    }

    /// The same for a machine that has made no step. It holds each definition's node.
    pub fn held_by(machine: &mut Machine) -> Self {
        let this = Self::new(machine.graph(), machine.root());
        this.list.iter().for_each(|definition| machine.hold(definition.node));
        this
    }

    fn add(&mut self, graph: &Graph, name: Option<NameId>, node: NodeId) {
        let own = self.list.len();
        self.list.push(LoadedDefinition { name, node, users: Vec::new(), touched: false });
        let mut todo = vec![node];
        while let Some(node) = todo.pop() {
            let children = graph.node(node).children();
            if let Some(&used) = self.owners.get(&node) {
                self.list[used].users.push(own);
            } else if children[0].is_some() {
                self.owners.insert(node, own);
                todo.extend(children.into_iter().flatten());
            }
        }
    }

    /// Takes note that `node` is about to be rewritten, and lets go of all that is above it.
    pub fn touch(&mut self, machine: &mut Machine, node: NodeId) {
        let mut todo: Vec<_> = self.owners.get(&node).copied().into_iter().collect();
        while let Some(at) = todo.pop() {
            let definition = &mut self.list[at];
            if !std::mem::replace(&mut definition.touched, true) {
                machine.let_go(definition.node);
                todo.append(&mut definition.users);
            }
        }
    }

    /// The name of the untouched definition that `node` is.
    pub fn name(&self, node: NodeId) -> Option<NameId> {
        let definition = &self.list[*self.owners.get(&node)?];
        definition.name.filter(|_| definition.node == node && !definition.touched)
    }
}

/// The names that already mean something where no binder is in sight.
fn free_names(graph: &Graph, root: NodeId) -> FxHashSet<String> {
    let free = graph.free_names(root).map(|(name, _)| name).chain(graph.unbound().iter().copied());
    let predicates = Builtin::PREDICATES.into_iter().filter(|_| graph.has_predicates());
    let predicates = predicates.map(|builtin| builtin.text().to_owned());
    free.map(|name| graph.text(name).to_owned()).chain(predicates).collect()
}
