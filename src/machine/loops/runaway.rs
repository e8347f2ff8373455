//! What a run that found no result was doing, where that says more than its [`Stop`].

use crate::machine::graph::{Node, NodeId};
use crate::machine::{Machine, Role, Rule, StackFrame, Stop};

/// After this many rounds of unfolding, an end is unlikely.
const ROUNDS: usize = 20;

impl Machine {
    /// Whether the loop that it found needs itself in a larger context.
    pub(crate) fn has_grown(&self) -> bool {
        self.loop_detector.found && self.loop_detector.grows
    }

    /// Whether it stopped in the body of a recursive function, which unfolds there because its
    /// test waits for an operand. Short of a loop that is a guess, so it only words a message.
    pub(crate) fn is_unfolding(&self, stop: &Stop) -> bool {
        let (stats, mut frames) = (self.stats(), self.stack.iter());
        let is_recursive = stats.count(Rule::Fix) > 0;
        let is_under_binder = frames.any(|frame| matches!(frame, StackFrame::Path(Role::Body, _)));
        let mut branches = frames.filter(
            |frame| matches!(**frame, StackFrame::Path(Role::Second, parent) if self.is_choice(parent)),
        );
        match stop {
            Stop::Loop => {
                self.has_grown() && is_under_binder && (is_recursive || branches.next().is_some())
            }
            // γ2 takes the binder into each cell of a list, and off the stack.
            Stop::StepLimit | Stop::NodeLimit | Stop::TimeLimit => {
                branches.nth(ROUNDS).is_some()
                    || is_recursive
                        && stats.count(Rule::Gamma2) > stats.steps() / 100 + ROUNDS as u64
            }
            _ => false,
        }
    }

    /// Whether it has the three operands of a test that waits: what is tested, and two branches.
    fn is_choice(&self, application: NodeId) -> bool {
        let operator = |&id: &NodeId| match self.graph.node(self.graph.follow(id)) {
            Node::Application { operator, .. } => Some(operator),
            _ => None,
        };
        std::iter::successors(Some(application), operator).nth(3).is_some()
    }
}
