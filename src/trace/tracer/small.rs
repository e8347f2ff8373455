//! The paper's small steps, as a tracer takes them.

use crate::engine::ending::Ending;
use crate::machine::graph::NodeId;
use crate::trace::definitions::Definitions;
use crate::trace::focus::{Focus, Scene, is_unfolding};
use crate::trace::{Next, RuleText};
use crate::{Limits, Machine};

#[derive(Clone)]
pub(super) struct SmallSteps {
    pub machine: Machine,
    pub definitions: Definitions,
    /// The number of steps of the whole step that these make up, if they make up one.
    pub total: Option<u64>,
}

impl SmallSteps {
    /// Takes over a machine that has made no step. Unless `expand`, definitions show by name.
    pub fn new(mut machine: Machine, expand: bool) -> Self {
        let definitions =
            if expand { Definitions::default() } else { Definitions::held_by(&mut machine) };
        Self { machine, definitions, total: None }
    }

    pub fn step(&mut self, limits: &Limits) -> Result<(), Ending> {
        if self.look().0 == Next::Finished && self.total.is_some() {
            return Err(Ending::NORMAL);
        }
        self.machine.step(limits).map(drop).map_err(|stop| Ending::of(&self.machine, stop))
    }

    /// Finds the redex. Any definition that its step will change shows in full from now on.
    pub fn look(&mut self) -> (Next, Option<NodeId>) {
        let machine = &mut self.machine;
        if self.total == Some(machine.stats().steps()) {
            return (Next::Finished, None);
        }
        match machine.next() {
            Ok(redex) => {
                let unfolds = is_unfolding(machine.graph(), redex.node);
                if let Some(node) =
                    if unfolds { machine.path().nth_back(1) } else { Some(redex.node) }
                {
                    self.definitions.touch(machine, node);
                }
                (Next::Step(RuleText::from(redex.rule)), Some(redex.node))
            }
            Err(stop) => (Next::at(&stop.into()), None),
        }
    }

    /// The graph, with about `reach` nodes of the way to its redex.
    pub fn scene(&mut self, reach: usize) -> Scene<'_> {
        let (_, redex) = self.look();
        self.scene_at(Focus::new(&self.machine, redex, reach))
    }

    /// The graph just after the step at `site`, with the way to what that made.
    pub fn scene_after(&self, site: &Focus, was_root: bool) -> Scene<'_> {
        let graph = self.machine.graph();
        let top = if was_root { self.machine.root() } else { graph.follow(site.route[0]) };
        self.scene_at(Focus::along(graph, top, &site.slots))
    }

    fn scene_at(&self, focus: Focus) -> Scene<'_> {
        let (graph, root) = (self.machine.graph(), self.machine.root());
        Scene { graph, root, definitions: &self.definitions, focus, is_cut: false }
    }
}
