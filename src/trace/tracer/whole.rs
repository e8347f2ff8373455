//! Whole steps, as a tracer takes them. To be shown, the term is loaded as a graph.

use crate::engine::{Inside, Move, Place, Redex, Reduction};
use crate::machine::graph::{Graph, NodeId};
use crate::trace::definitions::Definitions;
use crate::trace::excerpt::AMPLE;
use crate::trace::focus::{Focus, Scene, Target};
use crate::trace::{Next, RuleText};
use crate::{Limits, PrintError, Renaming, Stop, Term};

/// The most redexes that a reader is offered.
const CHOICES: usize = 64;
/// The most nodes of a redex that is opened.
const LARGEST_OPENED: u64 = 1_000_000;

#[derive(Clone)]
pub(super) struct WholeSteps {
    pub reduction: Reduction,
    /// The small steps that came before, if these are the η steps after them.
    pub earlier: u64,
    pub renaming: Renaming,
    pub most_nodes: Option<usize>,
}

/// The term of one state, or the part of it around one place.
pub(in crate::trace) struct Loaded {
    graph: Graph,
    root: NodeId,
    definitions: Definitions,
    focus: Focus,
    is_cut: bool,
}

impl WholeSteps {
    pub fn steps(&self) -> u64 {
        self.earlier + self.reduction.stats().steps()
    }

    /// Makes one move: an unfolding, a renaming or a step.
    pub fn advance(&mut self, limits: &Limits) -> Result<(), Stop> {
        let steps = limits.steps.map(|most| most.saturating_sub(self.earlier));
        self.reduction.advance(&Limits { steps, ..*limits }).map(drop)
    }

    /// The next move, which is made on a copy.
    fn peek(&self) -> Result<Move, Stop> {
        self.reduction.clone().advance(&Limits { steps: None, nodes: self.most_nodes, time: None })
    }

    pub fn next(&self) -> Next {
        let coming = || self.reduction.next_redex().map_or("", |redex| redex.rule().name());
        match self.peek() {
            Ok(Move::Step(rule)) => Next::Step(rule.into()),
            Ok(Move::Unfold(_)) => Next::Preparation(RuleText::UNFOLDING, coming()),
            Ok(Move::Rename(_)) => Next::Preparation(RuleText::RENAMING, coming()),
            Err(stop) => Next::at(&stop.into()),
        }
    }

    /// What the next move does, in a sentence, if it is no step.
    pub fn preparation(&self) -> Option<String> {
        match self.peek().ok()? {
            Move::Unfold(name) => Some(format!("Spell out {name}")),
            Move::Rename(names) => {
                let shown = names.iter().take(3).map(|(old, new)| format!("{old} to {new}"));
                let all: Vec<_> = shown.chain(names.get(3).map(|_| "…".into())).collect();
                Some(format!("Rename {}", all.join(", ")))
            }
            Move::Step(_) => None,
        }
    }

    pub fn choices(&self) -> Vec<Redex> {
        self.reduction.redexes(CHOICES)
    }

    /// The coming step as small ones, with any renaming that is still to be done.
    pub fn inside(&self) -> Result<Option<Inside>, PrintError> {
        self.reduction.inside(self.renaming, LARGEST_OPENED)
    }

    /// The term around `place`, with enough nodes for `room` characters or vertices. Without a
    /// limit on the room, it is all of the term, unless that has more than `most` nodes.
    pub fn load(
        &self,
        place: Option<&Place>,
        room: usize,
        most: u64,
    ) -> Result<Loaded, PrintError> {
        let place = place.cloned().unwrap_or_default();
        if room == AMPLE {
            return Ok(Loaded::new(&self.reduction.folded(most)?, &slots(&place)));
        }
        let (term, place, is_cut) = self.reduction.around(&place, room + 16);
        Ok(Loaded { is_cut, ..Loaded::new(&term, &slots(&place)) })
    }
}

impl Loaded {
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
            self.focus.target = Target::Name;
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
