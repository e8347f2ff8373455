//! The walk for a nest with wide sets. It takes the steps of `walk`, in a plainer and slower way.

use super::detour::Detour;
use super::nest::Entry;
use super::stack::{Top, Waiting};
use super::tally::Steps;
use super::{Next, Workspace};
use crate::graph::{Node, NodeId, VarSet};
use crate::machine::{Machine, Strategy};

/// Where a wide nest keeps its entries.
#[derive(Clone, Debug, Default)]
pub(super) struct Entries {
    /// By variable, each with its rank. Inner ones have lower ranks.
    ranked: Vec<(isize, Entry)>,
    /// The operands, to each of which the nest holds a reference until the walk ends.
    held: Vec<NodeId>,
    /// Those that are being built.
    wanted: Vec<(isize, Entry)>,
}

struct Walk<'a> {
    detour: Detour<'a>,
    stack: Top<'a>,
    entries: &'a mut Entries,
    strategy: Strategy,
    live: VarSet,
    /// The variables that are free in an operand.
    in_operands: VarSet,
}

impl Machine {
    /// Reduces a remainder, or an abstraction whose operand waits, as [`super::Pass::reduce`] does.
    #[cold]
    pub(super) fn walk_wide(&mut self, node: NodeId) -> Next {
        let Workspace { tally, stack, wide: entries, nest, scratch } = &mut self.pass;
        entries.held.clear();
        let mut walk = Walk {
            detour: Detour { graph: &mut self.graph, tally, nest, scratch },
            stack: stack.top(),
            entries,
            strategy: self.options.strategy,
            live: VarSet::EMPTY,
            in_operands: VarSet::EMPTY,
        };
        let body = walk.enter(node);
        let next = walk.walk(body);
        walk.stack.write_back();
        walk.entries.held.iter().for_each(|&operand| walk.detour.graph.release(operand));
        next
    }
}

impl Walk<'_> {
    fn enter(&mut self, node: NodeId) -> NodeId {
        let graph = &mut *self.detour.graph;
        let Node::Remainder { binder, body, operand } = graph.node(node) else { return node };
        if graph.is_shared(node) {
            self.stack.push(Waiting::Update(node));
        } else {
            graph.vacate(node);
        }
        self.add(-1, Entry { binder, operand });
        body
    }

    /// It takes over a reference to `body`.
    fn walk(&mut self, mut body: NodeId) -> Next {
        loop {
            let Detour { graph, tally, .. } = &mut self.detour;
            body = graph.bypass(body);
            // β2, for each variable that is not free here.
            let before = self.live.wide_len();
            self.live = graph.intersection(self.live, graph.free(body));
            let live = self.live.wide_len();
            tally.count(Steps::Beta2, before - live);
            if tally.is_spent(Steps::Beta2) {
                break;
            }
            match graph.node(body) {
                Node::Abstraction { binder, body: inner, .. }
                    if !graph.is_in(binder, self.live)
                        && !graph.is_in(binder, self.in_operands)
                        && let Some(operand) = self.stack.pop_operand() =>
                {
                    let awaits = self.strategy.awaits(operand, |id| graph.node(graph.follow(id)));
                    if awaits || !tally.take_all(Steps::Beta3, live) {
                        self.stack.push(Waiting::Operand(operand));
                        return if awaits { self.expose(body) } else { self.pause(body) };
                    }
                    graph.open(body, [inner]);
                    self.add(1, Entry { binder, operand });
                    body = inner;
                }
                _ if live == 0 => return Next::Evaluate(body),
                Node::Application { operator, operand, .. } => {
                    if !tally.take_all(Steps::Beta4, live) {
                        break;
                    }
                    graph.open(body, [operator, operand]);
                    let operand = graph.bypass(operand);
                    let wanted = graph.intersection(self.live, graph.free(operand));
                    tally.give_back(Steps::Beta2, wanted.wide_len());
                    let operand = self.around(wanted, operand);
                    self.stack.push(Waiting::Operand(operand));
                    body = operator;
                }
                Node::Variable(_) if tally.is_spent(Steps::Beta1) => break,
                Node::Variable(_) => return Next::Evaluate(self.around(self.live, body)),
                Node::Remainder { binder, body: inner, operand } => {
                    if !graph.is_shared(body)
                        && !graph.is_in(binder, self.live)
                        && graph.intersection(self.live, graph.free(operand)).is_empty()
                    {
                        graph.vacate(body);
                        self.add(-1, Entry { binder, operand });
                        body = inner;
                    } else if !self.detour.expose(body) {
                        return Next::Decline(self.build(self.live, body));
                    }
                }
                _ => return self.expose(body),
            }
        }
        self.pause(body)
    }

    /// Adds an entry on the inner side, -1, or the outer side, 1.
    fn add(&mut self, side: isize, Entry { binder, operand }: Entry) {
        let (graph, Entries { ranked, held, .. }) = (&mut *self.detour.graph, &mut *self.entries);
        let (operand, place) = (graph.bypass(operand), graph.variable(binder).index());
        held.push(operand);
        let entry = (side * held.len().cast_signed(), Entry { binder, operand });
        if ranked.len() <= place {
            ranked.resize(place + 1, entry);
        }
        ranked[place] = entry;
        let own = graph.single(binder);
        self.live = graph.union(self.live, own);
        self.in_operands = graph.union(self.in_operands, graph.free(operand));
    }

    /// The `wanted` remainders around `body`, after their β1 step if they have one.
    fn around(&mut self, wanted: VarSet, body: NodeId) -> NodeId {
        let Detour { graph, tally, .. } = &mut self.detour;
        match graph.node(body) {
            Node::Variable(binder) if !wanted.is_empty() => {
                tally.count(Steps::Beta1, 1);
                graph.release(body);
                graph.retain(self.entries.ranked[graph.variable(binder).index()].1.operand)
            }
            _ => self.build(wanted, body),
        }
    }

    fn build(&mut self, variables: VarSet, body: NodeId) -> NodeId {
        let (graph, Entries { ranked, wanted, .. }) = (&mut *self.detour.graph, &mut *self.entries);
        wanted.clear();
        graph.for_each_in(variables, |variable| wanted.push(ranked[variable.index()]));
        wanted.sort_by_key(|&(rank, _)| rank);
        wanted.iter().fold(body, |body, &(_, Entry { binder, operand })| {
            graph.retain(operand);
            graph.add(Node::Remainder { binder, body, operand })
        })
    }

    fn pause(&mut self, body: NodeId) -> Next {
        Next::Pause(self.build(self.live, body))
    }

    /// Lets the live remainders pass `body` one at a time.
    fn expose(&mut self, body: NodeId) -> Next {
        let top = self.build(self.live, body);
        if top == body || self.detour.expose(top) {
            Next::Evaluate(top)
        } else {
            Next::Decline(top)
        }
    }
}
