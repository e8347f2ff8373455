//! Carries a nest of remainders down the operator spine of its body.

use std::hint::cold_path;

use super::Next;
use super::nest::Entry;
use crate::graph::{Binder, Child, Node, NodeId, VarSet};
use crate::machine::{Frame, Machine};

/// Where the walk is.
struct At {
    /// The variables of the remainders that have not ended.
    live: VarSet,
    body: NodeId,
}

impl Machine {
    /// Reduces a remainder, and those that it meets, until none is left or a λ lacks an operand.
    #[inline(always)]
    pub(super) fn substitute(&mut self, entry: Entry, body: NodeId) -> Next {
        self.tally.take_up();
        self.nest.begin(&self.graph, entry);
        let mut at = At { live: entry.binder.bit(), body };
        // Unshared nodes are ours, and are taken apart as the walk passes them.
        let next = if let Some(next) = self.walk::<true>(&mut at) {
            next
        } else {
            // Our reference to the first shared one keeps all beneath it alive, with no counting.
            let anchor = at.body;
            let next = self.walk::<false>(&mut at).unwrap_or(Next::Evaluate(anchor));
            self.graph.release(anchor);
            next
        };
        self.nest.release(&mut self.graph, VarSet::EMPTY);
        // The remainder that began the walk pays only now, so that any fuel is enough for a step.
        self.tally.pay();
        next
    }

    /// Says how the pass goes on. If `OURS`, it stops short at a shared node.
    #[inline(always)]
    fn walk<const OURS: bool>(&mut self, at: &mut At) -> Option<Next> {
        while !(OURS && self.graph.is_shared(at.body)) {
            // β2, for each variable that is not free here.
            at.live = at.live & self.graph.free(at.body);
            let At { live, body } = *at;
            match self.graph.node(body) {
                Node::Application { operator, operand, .. }
                    if !live.is_empty() && !self.tally.is_spent() =>
                {
                    // β4, for each live remainder.
                    self.tally.beta4(live.len());
                    let operand =
                        self.operand_half::<OURS>([live, self.graph.free(operator)], body, operand);
                    self.stack.push(Frame::Operand(operand));
                    at.body = operator;
                }
                Node::Abstraction { binder, body: inner, .. } if !self.tally.is_spent() => {
                    if !self.nest.admits(&mut self.graph, live, binder) {
                        return Some(self.clash::<OURS>(live, body));
                    }
                    let Some(operand) = self.take_operand() else {
                        return Some(self.abstraction::<OURS>(live, body, binder, inner));
                    };
                    // β3, for each live remainder. The abstraction that results takes its operand at once.
                    self.tally.beta3(live.len());
                    self.pass_by::<OURS>(body);
                    self.tally.take_up();
                    self.tally.pay();
                    self.nest.add_outer(&self.graph, Entry { binder, operand });
                    *at = At { live: live | binder.bit(), body: inner };
                }
                Node::Variable(variable) if !live.is_empty() => {
                    self.pass_by::<OURS>(body);
                    let operand = self.nest.operand(
                        &mut self.graph,
                        &mut self.tally,
                        VarSet::EMPTY,
                        variable,
                    );
                    return Some(Next::Evaluate(operand));
                }
                _ if live.is_empty() => return Some(Next::Evaluate(self.hold::<OURS>(body))),
                Node::Indirection(_) if OURS => at.body = self.graph.bypass(body),
                Node::Indirection(_) => at.body = self.graph.resolve(body),
                _ if self.tally.is_spent() => {
                    return Some(Next::Evaluate(self.rebuild::<OURS>(live, body)));
                }
                Node::Remainder { binder, body: inner, operand }
                    if OURS && self.joins(live, binder, inner, operand) =>
                {
                    self.graph.vacate(body);
                    let operand = self.graph.bypass(operand);
                    self.tally.take_up();
                    self.nest.make_room(&mut self.graph, live, binder);
                    self.nest.add_inner(&self.graph, Entry { binder, operand });
                    *at = At { live: live | binder.bit(), body: inner };
                }
                // A shared remainder is stepped in place, so that the others who share it gain.
                Node::Remainder { .. }
                    if self.expose(body) && (live - self.graph.free(body)).is_empty() => {}
                _ => return Some(Next::Decline(self.rebuild::<OURS>(live, body))),
            }
        }
        None
    }

    /// What β4 makes of the `operand` of the application `top`.
    #[inline(always)]
    fn operand_half<const OURS: bool>(
        &mut self,
        [live, kept]: [VarSet; 2],
        top: NodeId,
        mut operand: NodeId,
    ) -> NodeId {
        if !OURS
            && live.meets(self.graph.free(operand))
            && matches!(self.graph.node(operand), Node::Indirection(_))
        {
            // Shared code is walked often, so it is rid of what single steps left in it.
            cold_path();
            operand = self.graph.share(operand);
            self.graph.redirect(top, Child::Second, operand);
        }
        self.pass_by::<OURS>(top);
        self.nest.around::<OURS>(&mut self.graph, &mut self.tally, [live, kept], operand)
    }

    /// β3 for each live remainder, where no operand waits for the result.
    #[inline(always)]
    fn abstraction<const OURS: bool>(
        &mut self,
        live: VarSet,
        body: NodeId,
        binder: Binder,
        inner: NodeId,
    ) -> Next {
        if live.is_empty() {
            return Next::Return(self.hold::<OURS>(body));
        }
        self.tally.beta3(live.len());
        let free = self.nest.free_around(&self.graph, live, self.graph.free(body));
        self.pass_by::<OURS>(body);
        let rest = self.nest.around::<OURS>(
            &mut self.graph,
            &mut self.tally,
            [live, VarSet::EMPTY],
            inner,
        );
        Next::Evaluate(self.result(Node::abstraction(binder, rest), free))
    }

    /// The binder is wide or would capture, so the remainders must pass it one at a time.
    #[cold]
    fn clash<const OURS: bool>(&mut self, live: VarSet, body: NodeId) -> Next {
        if live.is_empty() {
            return Next::Return(self.hold::<OURS>(body));
        }
        let nest = self.rebuild::<OURS>(live, body);
        if self.expose(nest) { Next::Evaluate(nest) } else { Next::Decline(nest) }
    }

    /// Pops the operand on top of the stack, if it can be that of an entry.
    #[inline(always)]
    pub(super) fn take_operand(&mut self) -> Option<NodeId> {
        let Some(&Frame::Operand(operand)) = self.stack.last() else { return None };
        self.stack.pop();
        let operand = self.graph.bypass(operand);
        if self.graph.free(operand).is_wide() || self.awaits(operand) {
            cold_path();
            self.stack.push(Frame::Operand(operand));
            return None;
        }
        Some(operand)
    }

    /// Whether a remainder can be the innermost entry, with the steps that single ones would be.
    #[inline(always)]
    fn joins(&self, live: VarSet, binder: Binder, body: NodeId, operand: NodeId) -> bool {
        ((live | binder.bit()) - self.graph.free(body)).is_empty()
            && !live.meets(self.graph.free(operand) | binder.bit())
            && !matches!(self.graph.node(body), Node::Indirection(_))
            && !binder.bit().is_wide()
    }

    #[inline(always)]
    fn pass_by<const OURS: bool>(&mut self, node: NodeId) {
        if OURS {
            self.graph.vacate(node);
        }
    }

    /// A reference to `node`.
    #[inline(always)]
    fn hold<const OURS: bool>(&mut self, node: NodeId) -> NodeId {
        if OURS { node } else { self.graph.retain(node) }
    }

    #[cold]
    fn rebuild<const OURS: bool>(&mut self, live: VarSet, body: NodeId) -> NodeId {
        let body = self.hold::<OURS>(body);
        self.nest.build(&mut self.graph, &mut self.tally, [live, VarSet::EMPTY], body)
    }
}
