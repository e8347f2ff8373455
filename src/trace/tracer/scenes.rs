//! The graph that a state is shown from. A tree is loaded as one.

use crate::engine::{Place, Reduction};
use crate::machine::graph::{Graph, NodeId};
use crate::trace::definitions::Definitions;
use crate::trace::excerpt::AMPLE;
use crate::trace::focus::{Focus, Rewritten, Scene};
use crate::trace::{Next, RuleText};
use crate::{Machine, PrintError, Term};

/// The term of one state, or the part of it around one place.
pub(in crate::trace) struct Tableau {
    graph: Graph,
    root: NodeId,
    definitions: Definitions,
    focus: Focus,
    is_cut: bool,
}

impl Tableau {
    /// The term around `place`, with enough nodes for `room` characters or vertices. Without a
    /// limit on the room, it is all of the term, unless that has more than `most` nodes.
    pub fn around(
        whole: &Reduction,
        place: Option<Place>,
        room: usize,
        most: u64,
    ) -> Result<Self, PrintError> {
        let place = place.unwrap_or_default();
        if room == AMPLE {
            return Ok(Self::new(&whole.folded(most)?, &slots(&place)));
        }
        let (term, place, is_cut) = whole.around(&place, room + 16);
        Ok(Self { is_cut, ..Self::new(&term, &slots(&place)) })
    }

    pub fn new(term: &Term, slots: &[usize]) -> Self {
        let (graph, root) = Graph::of(term);
        let (definitions, focus) =
            (Definitions::new(&graph, root), Focus::along(&graph, root, slots));
        Self { graph, root, definitions, focus, is_cut: false }
    }

    /// Makes its place the redex, or the name, that `next` rewrites.
    pub fn aimed(mut self, next: Next) -> Self {
        self.focus.redex = next.rule().and(self.focus.route.last().copied());
        if next.rule() == Some(RuleText::UNFOLDING) {
            self.focus.target = Rewritten::Name;
        }
        self
    }

    pub fn scene(&self) -> Scene<'_> {
        let Self { graph, root, definitions, focus, is_cut } = self;
        Scene { graph, root: *root, definitions, focus: focus.clone(), is_cut: *is_cut }
    }
}

pub(super) fn slots(place: &Place) -> Vec<usize> {
    place.sides().iter().map(|&side| side as usize).collect()
}

pub(super) fn scene<'a>(
    machine: &'a Machine,
    definitions: &'a Definitions,
    focus: Focus,
) -> Scene<'a> {
    Scene { graph: machine.graph(), root: machine.root(), definitions, focus, is_cut: false }
}
