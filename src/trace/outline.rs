//! Where each node of a graph is in a text that was written from it.

use std::ops::Range;

use crate::machine::graph::{Graph, Node, NodeId};
use crate::print::{Appearance, Lens, Namer};

/// A binder is looked for this far above its variable, which keeps a vast term quick.
const REACH: usize = 2000;

/// The tree that a text shows. Its root is the first occurrence.
#[derive(Debug, Default)]
pub(super) struct Outline {
    pub occurrences: Vec<Occurrence>,
    /// The stage of the focus's route that the root is, if it is on that.
    stage: Option<usize>,
}

#[derive(Debug)]
pub(super) struct Occurrence {
    pub node: NodeId,
    /// With any brackets around it.
    pub range: Range<usize>,
    /// The occurrence that it is a part of, and which part it is.
    pub parent: Option<(usize, usize)>,
    /// Those that the text shows: a name and a `…` have none.
    children: Vec<usize>,
}

/// A lens that shows what another does, and fills an outline.
pub(super) struct OutlineLens<'a, L> {
    outline: &'a mut Outline,
    lens: &'a mut L,
    /// The occurrences that have begun, and whether `lens` wants to hear of each.
    open: Vec<(usize, bool)>,
    indent: usize,
}

impl Outline {
    /// The text will start at `stage` of the route, and `indent` bytes will be put before it.
    pub fn record<'a, L>(
        &'a mut self,
        lens: &'a mut L,
        stage: Option<usize>,
        indent: usize,
    ) -> OutlineLens<'a, L> {
        self.stage = stage;
        OutlineLens { outline: self, lens, open: Vec::new(), indent }
    }

    /// The occurrence that `slots` lead to from the one at `start`, if the text shows it.
    pub fn descend(&self, start: usize, slots: &[usize]) -> Option<usize> {
        slots.iter().try_fold(start, |at, &slot| self.occurrences[at].children.get(slot).copied())
    }

    /// The occurrence that `slots` lead to from the top of a route, whose own slots are `route`.
    pub fn find(&self, route: &[usize], slots: &[usize]) -> Option<usize> {
        self.descend(0, slots.strip_prefix(&route[..self.stage?])?)
    }

    /// The way down from the occurrence `above` to the one `at`.
    pub fn way(&self, above: usize, mut at: usize) -> Option<Vec<usize>> {
        let mut slots = Vec::new();
        while at != above {
            let slot;
            (at, slot) = self.occurrences[at].parent?;
            slots.push(slot);
        }
        slots.reverse();
        Some(slots)
    }

    /// The occurrence that binds the variable `node`, which stands at `parent`.
    pub fn binder(
        &self,
        graph: &Graph,
        node: Node,
        parent: Option<(usize, usize)>,
    ) -> Option<usize> {
        let Node::Variable(variable) = node else { return None };
        let above = std::iter::successors(parent, |&(at, _)| self.occurrences[at].parent);
        let binds = |&(at, slot): &(usize, usize)| match graph.node(self.occurrences[at].node) {
            Node::Abstraction { binder, .. }
            | Node::Remainder { binder, .. }
            | Node::Renaming { old: binder, .. } => {
                slot == 0 && graph.variable(binder) == graph.variable(variable)
            }
            _ => false,
        };
        above.take(REACH).find(binds).map(|(at, _)| at)
    }

    /// The places in `text` of the x of `λx.` or `{z/x}`, and of the z. Where the notation has no
    /// names, it is the place of the λ.
    pub fn names(&self, at: usize, text: &str) -> Option<(Range<usize>, Option<Range<usize>>)> {
        let Occurrence { range, children, .. } = &self.occurrences[at];
        let end = self.occurrences[*children.first()?].range.start;
        let prefix = text[range.start..end].trim_start_matches('(');
        let start = end - prefix.len();
        if let Some(slash) = prefix.find('/') {
            return Some((start + slash + 1..end - 1, Some(start + 1..start + slash)));
        }
        match prefix.strip_suffix('.').and_then(|it| it.strip_prefix(['λ', '\\'])) {
            Some(name) => Some((end - 1 - name.len()..end - 1, None)),
            // In bits, a remainder starts with the `01` of its application.
            None => (start < end).then(|| (start.max(end.saturating_sub(2))..end, None)),
        }
    }
}

impl<L: Lens> Lens for OutlineLens<'_, L> {
    fn reach(&self) -> usize {
        self.lens.reach()
    }

    fn view(&mut self, node: NodeId, is_tail: bool, namer: &Namer) -> Appearance {
        let (view, is_wanted) = match self.lens.view(node, is_tail, namer) {
            Appearance::Whole => (Appearance::Marked, false),
            Appearance::Text(text) => (Appearance::MarkedText(text), false),
            marked => (marked, true),
        };
        let occurrences = &mut self.outline.occurrences;
        let own = occurrences.len();
        let parent = self.open.last().map(|&(parent, _)| {
            occurrences[parent].children.push(own);
            (parent, occurrences[parent].children.len() - 1)
        });
        occurrences.push(Occurrence { node, range: 0..0, parent, children: Vec::new() });
        self.open.push((own, is_wanted));
        view
    }

    fn marked(&mut self, node: NodeId, range: Range<usize>) {
        let Some((at, is_wanted)) = self.open.pop() else { return };
        self.outline.occurrences[at].range = range.start + self.indent..range.end + self.indent;
        if is_wanted {
            self.lens.marked(node, range);
        }
    }
}
