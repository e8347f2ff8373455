//! Loop detection.
//!
//! If a redex comes up again before the machine has finished with it, in the same place or in a
//! larger context, then reducing it needs it reduced, and the run can never end. Comparing states
//! is dear, so a run does it only in short probes, at growing intervals; single steps always do.

mod runaway;
mod state;

use std::collections::VecDeque;

use state::State;

use super::{Machine, Redex, Role, StackFrame, Strategy};
use crate::machine::graph::Node;

/// The largest redex that is compared, in nodes.
const LARGEST: usize = 400;
/// How many states are remembered.
const REMEMBERED: usize = 200;

#[derive(Clone, Debug, Default)]
pub(super) struct Detector {
    /// The redexes that are not finished with, each with the depth of the stack at it. That never
    /// falls from one to the next.
    seen: VecDeque<(usize, State)>,
    /// The least depth since the last state.
    low: usize,
    pub found: bool,
    /// Whether the redex came back in a larger context.
    grows: bool,
}

impl Detector {
    /// Forgets all states, as it must after steps that it has not followed.
    pub fn reset(&mut self) {
        self.seen.clear();
        self.found = false;
    }

    #[inline]
    pub fn note_depth(&mut self, depth: usize) {
        self.low = self.low.min(depth);
    }
}

impl Machine {
    /// Compares the state with earlier ones, and says how many nodes it looked at.
    pub(super) fn look_for_loop(&mut self, redex: Redex, effort: usize) -> usize {
        // Every loop contracts some redex that no rule left, so the others need no look.
        if redex.node != self.focus
            || !matches!(self.graph.node(redex.node), Node::Application { .. })
        {
            return 0;
        }
        let (detector, depth) = (&mut self.loop_detector, self.stack.len());
        while detector.seen.pop_back_if(|(earlier, _)| *earlier > detector.low).is_some() {}
        detector.low = depth;
        let (most, is_lazy) = (effort.min(LARGEST), self.options.strategy == Strategy::Normal);
        let Some(state) = State::of(&self.graph, redex.node, most, is_lazy) else { return most };
        let mut same = detector.seen.iter().rev().filter(|(_, earlier)| *earlier == state);
        if let Some(&(since, _)) = same.find(|it| needs_again(&self.stack[it.0..], is_lazy)) {
            (detector.found, detector.grows) = (true, since < depth);
        }
        let size = state.size();
        if detector.seen.len() == REMEMBERED {
            detector.seen.pop_front();
        }
        detector.seen.push_back((depth, state));
        size
    }
}

/// Whether a redex can never be finished, if it has turned into a `context` with itself in the hole.
fn needs_again(context: &[StackFrame], is_lazy: bool) -> bool {
    use Role::{Argument, Body, First, HeadBody, List, Operand, Operator, Second};
    let all = |roles: &[Role]| {
        context
            .iter()
            .all(|frame| matches!(frame, StackFrame::Path(role, _) if roles.contains(role)))
    };
    // Its weak head normal form is not reached yet, and anything in the hole needs that form.
    matches!(context.first(), None | Some(StackFrame::Path(Operator | Operand | Argument | List, _)))
        // Its normal form holds its normal form.
        || all(&[Body, First, Second])
        || all(&[HeadBody])
        // `R` gives `λx.(R)A`, so it has no head normal form.
        || is_lazy && all(&[Body, HeadBody, Operator])
}
