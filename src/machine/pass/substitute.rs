//! Carries a nest of remainders down the operator spine of its body.

use super::nest::{Entries, Entry};
use super::{Next, Tally};
use crate::graph::{Node, NodeId};
use crate::machine::{Frame, Machine, Rule};

impl Machine {
    /// Reduces `entries` around `body` until no entry is left or an abstraction lacks an operand.
    #[inline(always)]
    pub(super) fn substitute(
        &mut self,
        tally: &mut Tally,
        mut entries: Entries,
        mut body: NodeId,
    ) -> Next {
        // Our one reference is to `anchor`, which keeps all beneath it alive. So shared code is
        // walked without counting, and unshared nodes are taken apart as the walk passes them.
        let mut anchor = body;
        loop {
            let free = self.graph.free(body);
            entries.keep(&mut self.nest, &mut self.graph, tally, free);
            let is_ours = body == anchor && !self.graph.is_shared(body);
            match self.graph.node(body) {
                Node::Abstraction { binder, body: inner, .. } if !tally.is_spent() => {
                    let operand = self.operand_for(binder);
                    if operand.is_none() && entries.variables.is_empty() {
                        return Next::Return(self.hold(body, anchor));
                    }
                    if binder.bit().is_wide()
                        || entries.clash_with(&mut self.nest, &self.graph, binder)
                    {
                        let nest = self.rebuild(entries, body, anchor);
                        return if self.expose(tally, nest) {
                            Next::Evaluate(nest)
                        } else {
                            Next::Decline(nest)
                        };
                    }
                    tally.add(Rule::Beta3, entries.len());
                    if is_ours {
                        self.graph.vacate(body);
                        anchor = inner;
                    }
                    body = inner;
                    let Some(operand) = operand else {
                        let free = entries.free_around(&mut self.nest, &self.graph, free);
                        let rest = self.close(tally, entries, body, anchor);
                        return Next::Return(self.result(Node::abstraction(binder, rest), free));
                    };
                    self.stack.pop();
                    if self.graph.free(body).meets(binder.bit()) {
                        entries.add_outer(&mut self.nest, &self.graph, Entry { binder, operand });
                    } else {
                        tally.add(Rule::Beta2, 1);
                        self.graph.release(operand);
                    }
                }
                _ if entries.variables.is_empty() => {
                    return Next::Evaluate(self.hold(body, anchor));
                }
                Node::Variable(_) => {
                    tally.add(Rule::Beta1, 1);
                    self.graph.release(anchor);
                    return Next::Evaluate(entries.innermost(&self.nest).operand);
                }
                Node::Indirection(_) => body = self.graph.resolve(body),
                _ if tally.is_spent() => {
                    return Next::Evaluate(self.rebuild(entries, body, anchor));
                }
                Node::Application { operator, operand, .. } => {
                    if is_ours {
                        self.graph.vacate(body);
                        anchor = operator;
                    } else {
                        self.graph.retain(operand);
                    }
                    let first = self.graph.free(operator);
                    let operand =
                        entries.split(&mut self.nest, &mut self.graph, tally, first, operand);
                    self.stack.push(Frame::Operand(operand));
                    body = operator;
                }
                Node::Remainder { binder, body: inner, operand }
                    if is_ours && self.joins(entries, binder, inner, operand) =>
                {
                    self.graph.vacate(body);
                    let operand = self.graph.bypass(operand);
                    entries.add_inner(&mut self.nest, &self.graph, Entry { binder, operand });
                    (body, anchor) = (inner, inner);
                }
                // A shared remainder is stepped in place, so that the others who share it gain.
                Node::Remainder { .. }
                    if self.expose(tally, body)
                        && (entries.variables - self.graph.free(body)).is_empty() => {}
                _ => return Next::Decline(self.rebuild(entries, body, anchor)),
            }
        }
    }

    /// The operand on top of the stack, if an abstraction over `binder` can take it as an entry.
    #[inline(always)]
    fn operand_for(&mut self, binder: crate::graph::Binder) -> Option<NodeId> {
        let Some(Frame::Operand(operand)) = self.stack.last_mut() else { return None };
        *operand = self.graph.bypass(*operand);
        let operand = *operand;
        (!(self.graph.free(operand) | binder.bit()).is_wide() && !self.awaits(operand))
            .then_some(operand)
    }

    /// Whether a remainder can be the innermost entry, with the steps that single ones would be.
    #[inline(always)]
    fn joins(
        &self,
        entries: Entries,
        binder: crate::graph::Binder,
        body: NodeId,
        operand: NodeId,
    ) -> bool {
        let variables = entries.variables | binder.bit();
        !variables.is_wide()
            && (variables - self.graph.free(body)).is_empty()
            && !entries.variables.meets(self.graph.free(operand))
            && !matches!(self.graph.node(body), Node::Indirection(_))
    }

    /// Trades the reference to `anchor` for one to `body`.
    #[inline(always)]
    fn hold(&mut self, body: NodeId, anchor: NodeId) -> NodeId {
        if body != anchor {
            self.graph.retain(body);
            self.graph.release(anchor);
        }
        body
    }

    /// Builds the remainders that β3 leaves around `body`, with their β2 and β1 steps.
    #[inline(always)]
    fn close(
        &mut self,
        tally: &mut Tally,
        mut entries: Entries,
        body: NodeId,
        anchor: NodeId,
    ) -> NodeId {
        let body = self.graph.resolve(body);
        let body = self.hold(body, anchor);
        let free = self.graph.free(body);
        entries.keep(&mut self.nest, &mut self.graph, tally, free);
        if matches!(self.graph.node(body), Node::Variable(_)) && !entries.variables.is_empty() {
            tally.add(Rule::Beta1, 1);
            self.graph.release(body);
            return entries.innermost(&self.nest).operand;
        }
        entries.build(&mut self.nest, &mut self.graph, body)
    }

    #[cold]
    fn rebuild(&mut self, entries: Entries, body: NodeId, anchor: NodeId) -> NodeId {
        let body = self.hold(body, anchor);
        entries.build(&mut self.nest, &mut self.graph, body)
    }
}
