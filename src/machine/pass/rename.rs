//! Carries out a small renaming at once, without building its renaming nodes.

use crate::graph::{Binder, Node, NodeId, VarSet};
use crate::machine::{Machine, Rule};

/// The most steps of a renaming that is taken at once, which bounds the recursion.
const LONGEST: u64 = 256;

/// What single steps would do for `{z/y}E`.
#[derive(Default)]
struct Plan {
    /// Of α1 to α4.
    counts: [u64; 4],
    left: u64,
    /// The binders that α3 passes.
    passed: VarSet,
}

impl Plan {
    fn take(&mut self, rule: Rule) -> Option<()> {
        self.counts[rule as usize] += 1;
        self.left.checked_sub(1).map(|left| self.left = left)
    }
}

impl Machine {
    /// The z of β3, which is in none of `taken`, and a reference to the result of `{z/y}e`. If that
    /// is long or takes a rare step, nothing is done.
    #[cold]
    pub(super) fn rename_at_once(
        &mut self,
        y: Binder,
        e: NodeId,
        taken: VarSet,
    ) -> Option<(Binder, NodeId)> {
        let mut plan = Plan { left: self.tally.fuel().min(LONGEST), ..Plan::default() };
        self.plan(&mut plan, y, e)?;
        self.graph.spare(taken).filter(|z| !plan.passed.meets(z.bit()))?;
        for (&rule, count) in Rule::ALL.iter().zip(plan.counts) {
            self.counts.add(rule, count);
            self.tally.pay_for(count);
        }
        let z = self.graph.fresh(y, taken);
        let new = self.graph.add(Node::Variable(z));
        let renamed = self.renamed(new, y, e);
        self.graph.release(new);
        Some((z, renamed))
    }

    fn plan(&self, plan: &mut Plan, y: Binder, e: NodeId) -> Option<()> {
        let e = self.graph.follow(e);
        match self.graph.node(e) {
            _ if !self.graph.occurs(y, e) => plan.take(Rule::Alpha2),
            Node::Variable(_) => plan.take(Rule::Alpha1),
            Node::Abstraction { binder, body, .. } => self.plan_under(plan, y, binder, body),
            Node::Application { operator, operand, .. } => {
                plan.take(Rule::Alpha4)?;
                self.plan(plan, y, operator)?;
                self.plan(plan, y, operand)
            }
            Node::Remainder { binder, body, operand } => {
                plan.take(Rule::Alpha4)?;
                if self.reaches(y, binder, body) {
                    self.plan_under(plan, y, binder, body)?;
                } else {
                    plan.take(Rule::Alpha2)?;
                }
                self.plan(plan, y, operand)
            }
            _ => None,
        }
    }

    fn plan_under(&self, plan: &mut Plan, y: Binder, binder: Binder, body: NodeId) -> Option<()> {
        plan.take(Rule::Alpha3)?;
        plan.passed = plan.passed | binder.bit();
        self.plan(plan, y, body)
    }

    /// Whether `y` is free in `λbinder.body`.
    fn reaches(&self, y: Binder, binder: Binder, body: NodeId) -> bool {
        y.bit() != binder.bit() && self.graph.occurs(y, self.graph.follow(body))
    }

    /// A reference to `e` with `new` for `y`, as planned.
    fn renamed(&mut self, new: NodeId, y: Binder, e: NodeId) -> NodeId {
        let e = self.graph.resolve(e);
        let node = match self.graph.node(e) {
            _ if !self.graph.occurs(y, e) => return self.graph.retain(e),
            Node::Abstraction { binder, body, .. } => {
                Node::abstraction(binder, self.renamed(new, y, body))
            }
            Node::Application { operator, operand, .. } => {
                Node::application(self.renamed(new, y, operator), self.renamed(new, y, operand))
            }
            Node::Remainder { binder, body, operand } => {
                let reaches = self.reaches(y, binder, body);
                let body =
                    if reaches { self.renamed(new, y, body) } else { self.graph.share(body) };
                Node::Remainder { binder, body, operand: self.renamed(new, y, operand) }
            }
            _ => return self.graph.retain(new),
        };
        self.graph.add(node)
    }
}
