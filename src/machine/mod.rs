//! The reducer.
//!
//! `order` and `normalise` find the next redex, and `rules` contracts it. They define the machine.
//! `pass` takes the same steps several at a time, for speed.

mod application;
mod checkpoint;
mod frame;
pub(crate) mod graph;
mod loops;
mod mismatch;
mod normalise;
mod options;
mod order;
mod pass;
mod phase;
pub(crate) mod read_back;
mod redex;
mod rule;
mod rules;
mod run;
mod stop;
pub(crate) mod streams;
#[cfg(test)]
mod tests;
mod undefined;

use rustc_hash::FxHashSet;
use web_time::Instant;

use frame::{Chore, Role, StackFrame};
use phase::{Found, Goal, Phase};
use redex::Action;
pub(crate) use redex::Redex;

pub use self::options::{Limits, Options, Renaming, Strategy, Target};
pub use self::rule::{Rule, Stats};
pub use self::stop::Stop;
pub(crate) use self::stop::Unread;
pub use self::undefined::Undefined;
use crate::machine::graph::{Graph, Image, Node, NodeId, RawGraph};
use crate::term::{Flat, Term};

/// The step at which a run first probes for a loop. Each later probe is four times as far on.
const FIRST_PROBE: u64 = 1 << 12;

/// Reduces one term at a time. Between calls it always holds a whole expression.
#[derive(Clone, Debug)]
pub struct Machine {
    graph: RawGraph,
    root: NodeId,
    options: Options,
    goal: Goal,
    stack: Vec<StackFrame>,
    focus: NodeId,
    phase: Phase,
    /// The next step, once it has been looked for.
    found: Option<Redex>,
    /// The first operation that was found to be undefined.
    undefined: Option<Undefined>,
    /// See [`Self::pause_at`].
    hole: Option<NodeId>,
    /// See [`Self::hold`].
    held: FxHashSet<NodeId>,
    /// See [`Self::aim_at_next_element`].
    tail: Option<NodeId>,
    counts: rule::Counts,
    pass: pass::Workspace,
    #[cfg(test)]
    record: tests::PassRecord,
    /// A pass gave up here, so the next step is a single one.
    declined: bool,
    /// The step at which the limits are next looked at.
    checkpoint: u64,
    next_probe: u64,
    /// The depth of the stacks when the last probe was due.
    depth_at_probe: usize,
    /// Whether it has probed for being large.
    was_large: bool,
    loop_detector: loops::Detector,
    started: Option<Instant>,
}

impl Machine {
    /// A machine with `term` loaded.
    #[must_use]
    pub fn new(term: &Term, options: Options) -> Self {
        let mut machine = Self::unloaded(options);
        machine.load(term);
        machine
    }

    /// It must be loaded before it runs.
    pub(crate) fn unloaded(options: Options) -> Self {
        let root = NodeId::SPARE;
        Self {
            graph: RawGraph::new(),
            root,
            options,
            goal: Goal::Reduce(options.target),
            stack: Vec::new(),
            focus: root,
            phase: Phase::Evaluate,
            found: None,
            undefined: None,
            hole: None,
            held: FxHashSet::default(),
            tail: None,
            counts: rule::Counts::default(),
            pass: pass::Workspace::default(),
            #[cfg(test)]
            record: tests::PassRecord::default(),
            declined: false,
            checkpoint: FIRST_PROBE,
            next_probe: FIRST_PROBE,
            depth_at_probe: usize::MAX,
            was_large: false,
            loop_detector: loops::Detector::default(),
            started: None,
        }
    }

    /// Starts afresh with another term. For small terms this is much faster than a new machine.
    pub fn load(&mut self, term: &Term) {
        self.load_flat(&term.flat());
    }

    pub(crate) fn load_flat(&mut self, term: &Flat) {
        self.reset();
        self.root = self.graph.load(term);
        self.focus = self.root;
    }

    /// Like loading their application, but faster. It says whether the two allow that; if not, the
    /// machine must be loaded in another way before it runs.
    pub(crate) fn load_images(&mut self, operator: &Image, operand: &Image) -> bool {
        self.reset();
        let Some(root) = self.graph.load_images(operator, operand) else { return false };
        (self.root, self.focus) = (root, root);
        true
    }

    /// Forgets every node. Loading may shrink the arena, and no id may outlive its slot, even if
    /// the load then panics.
    fn reset(&mut self) {
        (self.root, self.hole, self.tail) = (NodeId::SPARE, None, None);
        self.held.clear();
        self.start(Goal::Reduce(self.options.target));
        self.stack.shrink_to(1 << 16);
        self.pass.stack.clear();
        self.pass.recipes.clear();
        self.depth_at_probe = usize::MAX;
        (self.counts, self.was_large) = (rule::Counts::default(), false);
        (self.checkpoint, self.next_probe, self.started) = (FIRST_PROBE, FIRST_PROBE, None);
    }

    fn start(&mut self, goal: Goal) {
        (self.goal, self.focus, self.phase) = (goal, self.root, Phase::Evaluate);
        (self.found, self.undefined, self.declined) = (None, None, false);
        self.stack.clear();
        self.loop_detector.reset();
    }

    /// What the run has cost so far.
    #[must_use]
    pub fn stats(&self) -> Stats {
        Stats { counts: self.counts, peak_nodes: self.graph.peak() }
    }

    pub(crate) fn graph(&self) -> &Graph {
        Graph::view(&self.graph)
    }

    pub(crate) fn root(&self) -> NodeId {
        self.graph.follow(self.root)
    }
}

/// For observers. None of this changes a step.
impl Machine {
    /// Keeps a live node, and so its id, until [`Self::let_go`] or the next load.
    pub(crate) fn hold(&mut self, node: NodeId) {
        if !matches!(self.graph().node(node), Node::Vacant(_)) && self.held.insert(node) {
            self.graph.retain(node);
        }
    }

    pub(crate) fn let_go(&mut self, node: NodeId) {
        if self.held.remove(&node) {
            self.graph.release(node);
        }
    }

    /// The nodes on the stack, from the root down to the focus.
    pub(crate) fn path(&self) -> impl DoubleEndedIterator<Item = NodeId> {
        let parents = self.stack.iter().filter_map(|frame| match *frame {
            StackFrame::Path(_, node) => Some(node),
            StackFrame::Chore(..) => None,
        });
        parents.chain([self.graph.follow(self.focus)])
    }
}

/// For those who want something else than the target of the whole term.
impl Machine {
    /// The next run stops at weak head normal form, and leaves the remainders in it as they are.
    pub(crate) fn aim_at_value(&mut self) {
        let root = self.graph.retain(self.root());
        self.inspect(root);
    }

    /// Makes the β redex at the root a remainder, and from now on steps remainders alone. So the
    /// run is one ordinary β step. Call it before the first step.
    pub(crate) fn confine_to_root_redex(&mut self) {
        self.rejoin(self.root());
        self.start(Goal::Finish);
    }

    /// Makes `node` the root, taking over a reference to it. The next run reduces it to weak head
    /// normal form and leaves its remainders as they are. Steps and time count on.
    fn inspect(&mut self, node: NodeId) {
        self.graph.release(std::mem::replace(&mut self.root, node));
        self.start(Goal::Inspect);
    }

    /// From now on a run pauses, as if interrupted, when it applies `hole`: a fault that the caller
    /// holds, and fills before it runs on.
    fn pause_at(&mut self, hole: NodeId) {
        self.hole = Some(hole);
    }

    fn is_at_hole(&self) -> bool {
        matches!(
            self.graph.node(self.focus),
            Node::Application { operator, .. } if Some(self.graph.follow(operator)) == self.hole
        )
    }
}
