//! The order of reduction: from the root, leftmost and outermost, on one stack.

use super::{
    Action, Chore, Found, Goal, Machine, Phase, Redex, Role, Rule, StackFrame, Stop, Target,
};
use crate::machine::graph::{Child, Form, Node};

impl Machine {
    /// Moves the focus to the next redex, passing over as many steps as it may.
    #[inline]
    pub(super) fn search(&mut self) -> Found {
        if let Some(redex) = self.out_of_turn() {
            return Found::Redex(redex);
        }
        loop {
            let found = match self.phase {
                Phase::Evaluate => self.evaluate(),
                Phase::Deepen => self.deepen(),
                Phase::Return => self.ascend(),
                Phase::Pass => self.pass(),
                Phase::Stopped => {
                    Some(Found::Stop(self.undefined.clone().map_or(Stop::Normal, Stop::Undefined)))
                }
            };
            if let Some(found) = found {
                return found;
            }
        }
    }

    /// The chores of the last step, and then the redex that was waiting for that step.
    #[inline]
    fn out_of_turn(&mut self) -> Option<Redex> {
        while let Some(&StackFrame::Chore(chore, node)) = self.stack.last() {
            self.stack.pop();
            let redex = match chore {
                Chore::Trivial => self.trivial_redex(node),
                Chore::Rename => self.alpha_redex(node),
                Chore::Distribute => self.gamma1_redex(node),
                Chore::Refresh | Chore::Rejoin => None,
            };
            match chore {
                _ if redex.is_some() => return redex,
                Chore::Rejoin => self.rejoin(node),
                _ => self.graph.refresh(node),
            }
        }
        let &StackFrame::Path(Role::Inner, redex) = self.stack.last()? else { return None };
        self.pop();
        self.focus = redex;
        self.beta_redex()
    }

    #[inline]
    fn evaluate(&mut self) -> Option<Found> {
        match self.graph.node(self.focus) {
            Node::Indirection(_) => {
                let target = self.graph.share(self.focus);
                self.replace_focus(target);
            }
            Node::Remainder { .. } => return self.beta_or_pass(),
            Node::Application { form: Form::Unknown, .. } if self.goal != Goal::Finish => {
                if self.may_pass() {
                    return self.pass();
                }
                self.descend(Role::Operator);
            }
            _ => self.phase = Phase::Deepen,
        }
        None
    }

    #[inline(always)]
    pub(super) fn beta_or_pass(&mut self) -> Option<Found> {
        if self.may_pass() { self.pass() } else { self.beta_redex().map(Found::Redex) }
    }

    #[inline]
    fn deepen(&mut self) -> Option<Found> {
        let (node, role) = (self.graph.node(self.focus), self.role());
        let wanted = match (role, self.goal) {
            (Some(Role::Body | Role::First | Role::Second), _) | (None, Goal::Finish) => {
                Target::Normal
            }
            (Some(Role::List | Role::HeadBody), _) => Target::Head,
            (None, Goal::Reduce(target)) => target,
            _ => Target::WeakHead,
        };
        if self.goal != Goal::Finish {
            if node.form() == Form::Recursive && role != Some(Role::Argument) {
                return Some(Found::Redex(Redex {
                    rule: Rule::Fix,
                    node: self.focus,
                    action: Action::Fix,
                }));
            }
            if node.is_list()
                && let Some(&StackFrame::Path(Role::Body | Role::HeadBody, parent)) =
                    self.stack.last()
                && let Node::Abstraction { binder, .. } = self.graph.node(parent)
            {
                self.pop();
                let list = std::mem::replace(&mut self.focus, parent);
                return Some(Found::Redex(Redex {
                    rule: Rule::Gamma2,
                    node: parent,
                    action: Action::Gamma2 { binder, list },
                }));
            }
        }
        match (wanted, node) {
            (Target::Normal, _) => self.normalise(),
            (Target::Head, Node::Abstraction { form, .. }) if form != Form::Normal => {
                self.descend(Role::HeadBody);
            }
            _ => self.phase = Phase::Return,
        }
        None
    }

    #[inline]
    fn ascend(&mut self) -> Option<Found> {
        let Some(StackFrame::Path(role, parent)) = self.pop() else {
            (self.goal, self.phase) = match self.goal {
                Goal::Reduce(Target::Head | Target::WeakHead) => (Goal::Finish, Phase::Evaluate),
                goal => (goal, Phase::Stopped),
            };
            return None;
        };
        self.focus = parent;
        match role {
            Role::HeadBody => self.graph.refresh(parent),
            _ => return self.application(role),
        }
        None
    }

    /// Goes on with a child of the focus.
    #[inline]
    pub(super) fn descend(&mut self, role: Role) {
        let [first, second] = self.graph.node(self.focus).children();
        self.stack.push(StackFrame::Path(role, self.focus));
        self.focus =
            if role.child() == Child::First { first } else { second }.unwrap_or(self.focus);
        self.phase = Phase::Evaluate;
    }

    /// Records how far the focus has been reduced.
    #[inline]
    pub(super) fn mark(&mut self, form: Form, phase: Phase) {
        self.graph.mark(self.focus, form);
        self.phase = phase;
    }

    /// What the focus is to its parent.
    #[inline]
    pub(super) fn role(&self) -> Option<Role> {
        if let Some(&StackFrame::Path(role, _)) = self.stack.last() { Some(role) } else { None }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<StackFrame> {
        let frame = self.stack.pop();
        self.loop_detector.note_depth(self.stack.len());
        frame
    }
}
