//! Where in a term something is.

use crate::Machine;
use crate::graph::NodeId;
use crate::textbook::tree::Side;

/// The way from the root of a term to one of its parts. It never leads into a folded name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place(pub(super) Vec<Side>);

impl Place {
    /// The part that is taken at each node, from the root down.
    pub fn sides(&self) -> &[Side] {
        &self.0
    }

    /// The nodes from the root to this place, in a machine that has just loaded the term.
    ///
    /// All uses of a definition are one node, so only [`Self::sides`] tells them apart.
    pub(crate) fn route(&self, machine: &Machine) -> Vec<NodeId> {
        let (graph, mut sides) = (machine.graph(), self.0.iter());
        let part = |&node: &NodeId| graph.node(node).children()[*sides.next()? as usize];
        std::iter::successors(Some(machine.root()), part).collect()
    }
}
