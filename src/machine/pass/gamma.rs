//! The γ rules, without the search between one cell's step and the next.

use super::Next;
use super::detour::Detour;
use super::stack::Waiting;
use super::tally::Steps;
use crate::machine::graph::{Node, NodeId, VarSet};
use crate::machine::{Machine, Rule, Strategy};

impl Machine {
    /// Takes the γ step of `top` in place, if it has one and a pass may run, and says whether it did.
    #[inline(never)]
    pub(in crate::machine) fn distribute(&mut self, top: NodeId) -> bool {
        if !self.may_pass() || self.pass.tally.is_spent(Steps::Other) {
            return false;
        }
        let (node, free) = match self.graph.node(top) {
            Node::Application { operator, operand, .. }
                if self.options.strategy == Strategy::Normal =>
            {
                self.detour().gamma1(operator, operand)
            }
            Node::Abstraction { binder, body, .. } => {
                self.pass.tally.count_other(Rule::Gamma2, 1);
                let list = self.graph.bypass(body);
                let node = self.detour().map_cell(
                    list,
                    #[inline(always)]
                    |detour, part| detour.graph.add(Node::abstraction(binder, part)),
                );
                (node, self.graph.free_in(node))
            }
            _ => return false,
        };
        self.graph.fill(top, node, free);
        true
    }
}

impl Detour<'_> {
    /// γ1, for a list whose operand is on the stack.
    #[inline(never)]
    pub fn apply_list(&mut self, list: NodeId) -> Next {
        let Waiting::Operand(f) = self.work.stack.pop() else { unreachable!("the pass saw it") };
        let (node, free) = self.gamma1(list, f);
        let result = if let Waiting::Update(emptied) = self.work.stack.peek() {
            self.work.stack.pop();
            self.graph.fill(emptied, node, free);
            emptied
        } else {
            self.graph.add_with(node, free)
        };
        if self.work.tally.is_spent(Steps::Other) {
            Next::Pause(result)
        } else {
            Next::Evaluate(result)
        }
    }

    /// The node that `(list)f` becomes, and its set. It takes over the references to both.
    #[inline(always)]
    fn gamma1(&mut self, list: NodeId, f: NodeId) -> (Node, VarSet) {
        self.work.tally.count_other(Rule::Gamma1, 1);
        let (f, mut free) = (self.graph.bypass(f), VarSet::EMPTY);
        let node = self.map_cell(
            list,
            #[inline(always)]
            |detour, part| {
                let (applied, own) = detour.applied(part, f);
                free = detour.graph.union(free, own);
                applied
            },
        );
        self.graph.release(f);
        (node, free)
    }

    /// Trades a reference to `list` for a cell of what `change` makes of its head and its tail.
    #[inline(always)]
    fn map_cell(
        &mut self,
        list: NodeId,
        mut change: impl FnMut(&mut Self, NodeId) -> NodeId,
    ) -> Node {
        let Node::Cell { head, tail, .. } = self.graph.node(list) else {
            debug_assert_eq!(self.graph.node(list), Node::Empty);
            self.graph.release(list);
            return Node::Empty;
        };
        self.graph.open(list, [head, tail]);
        let (head, tail) = (self.graph.bypass(head), self.graph.bypass(tail));
        Node::cell(change(self, head), change(self, tail))
    }

    /// `(e)f`, and its set from before any β2 step. It takes over a reference to `e`.
    #[inline(always)]
    fn applied(&mut self, e: NodeId, f: NodeId) -> (NodeId, VarSet) {
        if let Node::Abstraction { binder, body, .. } = self.graph.node(e) {
            self.graph.open(e, [body]);
            let free =
                self.graph.free_in_redex(binder, self.graph.free(self.graph.follow(body)), f);
            return (self.carry(binder, body, f), free);
        }
        self.graph.retain(f);
        let applied = self.graph.add(Node::application(e, f));
        (applied, self.graph.free(applied))
    }
}
