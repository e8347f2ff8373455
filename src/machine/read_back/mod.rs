//! The article's unchurchifiers. The mark on a value's first binder says which one to use.

pub(crate) mod decode;
mod fault;
mod value;

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use crate::machine::Unread;
use crate::machine::graph::{Node, NodeId, Small};
use crate::machine::{Limits, Machine, Options, Stop, Strategy, Target};
use crate::read::church::Language;
use crate::read::church::encoding::Kind;
use crate::term::Builtin;
pub(crate) use fault::explain;
use value::{ReadValue, ValueId, Values};

/// Both translations are to the call-by-value λ-calculus, where an abstraction is a result.
pub(crate) const OPTIONS: Options =
    Options { strategy: Strategy::Value, target: Target::WeakHead, ..Options::DEFAULT };

/// Reads the value of a compiled program that has finished, and prints it as `language` does.
/// Now and then `poll` is told the count of steps, and may interrupt.
pub(crate) fn evaluate(
    machine: &mut Machine,
    language: Language,
    limits: &Limits,
    max_size: Option<u64>,
    mut poll: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<String, Unread> {
    let root = machine.root();
    let mut reader = Reader { machine, language, limits, poll: &mut poll };
    let (values, value) = reader.read(root, max_size)?;
    Ok(values.print(value, language))
}

/// It keeps a reference to every value that it meets, so that a [`NodeId`] is never used again
/// and a shared value is read once.
struct Reader<'a> {
    machine: &'a mut Machine,
    language: Language,
    limits: &'a Limits,
    poll: &'a mut dyn FnMut(u64) -> ControlFlow<()>,
}

enum ReadingTask {
    /// Reads a node, using up a reference to it.
    Read(NodeId),
    /// Makes the last two values into the pair that this node is.
    Pair(NodeId),
}

impl Reader<'_> {
    fn read(&mut self, root: NodeId, max_size: Option<u64>) -> Result<(Values, ValueId), Unread> {
        let (mut values, mut known) = (Values::default(), FxHashMap::default());
        let (mut tasks, mut done) = (vec![ReadingTask::Read(self.hold(root))], Vec::new());
        while let Some(task) = tasks.pop() {
            let (node, value) = match task {
                ReadingTask::Pair(node) => {
                    let parts = done.split_off(done.len() - 2);
                    (node, ReadValue::Pair(parts[0], parts[1]))
                }
                ReadingTask::Read(node) => {
                    let (node, kind) = self.value(node)?;
                    if let Some(&value) = known.get(&node) {
                        done.push(value);
                        continue;
                    }
                    let value = match kind {
                        Kind::Pair => {
                            let [head, tail] = self.parts(node)?;
                            tasks.extend([
                                ReadingTask::Pair(node),
                                ReadingTask::Read(tail),
                                ReadingTask::Read(head),
                            ]);
                            continue;
                        }
                        Kind::Number => ReadValue::Number(self.number(node)?),
                        Kind::True | Kind::False => ReadValue::Boolean(kind == Kind::True),
                        Kind::Empty => ReadValue::Empty,
                        Kind::Procedure | Kind::Deferred => ReadValue::Procedure,
                    };
                    (node, value)
                }
            };
            let value = values.add(value);
            if max_size.is_some_and(|most| values.size(value) > most) {
                return Err(Unread::TooLarge);
            }
            known.insert(node, value);
            done.push(value);
        }
        Ok((values, done[0]))
    }

    /// Evaluates `node`, trading a reference to it for one to its value.
    fn value(&mut self, mut node: NodeId) -> Result<(NodeId, Kind), Unread> {
        loop {
            let value = self.reduce(node)?;
            let graph = &self.machine.graph;
            let (kind, body) = match graph.node(value) {
                Node::Abstraction { binder, body, .. } => (Kind::of(graph.name(binder).mark), body),
                Node::Fault(name) => return Err(fault::named(graph.text(name))),
                _ => (Kind::Procedure, value),
            };
            match (kind == Kind::Deferred).then(|| self.operator(body)).flatten() {
                Some(deferred) => node = deferred,
                None => return Ok((self.hold(value), kind)),
            }
        }
    }

    /// The `E` of `E x`, under any remainders that have not reached it yet.
    fn operator(&mut self, mut node: NodeId) -> Option<NodeId> {
        let (graph, mut remainders) = (&mut self.machine.graph, Vec::new());
        let operator = loop {
            match graph.node(graph.follow(node)) {
                Node::Application { operator, .. } => break graph.retain(operator),
                Node::Remainder { body, operand, binder, .. } => {
                    remainders.push((binder, operand));
                    node = body;
                }
                _ => return None,
            }
        };
        Some(remainders.into_iter().rfold(operator, |body, (binder, operand)| {
            let operator = graph.add(Node::abstraction(binder, body));
            let operand = graph.retain(operand);
            graph.add(Node::application(operator, operand))
        }))
    }

    /// `n ((+)1) 0`
    fn number(&mut self, numeral: NodeId) -> Result<i64, Unread> {
        let [add, one, zero] =
            [Node::Builtin(Builtin::Add), Node::Integer(Small(1)), Node::Integer(Small(0))]
                .map(|node| self.machine.graph.add(node));
        let successor = self.machine.graph.add(Node::application(add, one));
        match self.apply(numeral, &[successor, zero])? {
            Node::Integer(Small(n)) => Ok(n),
            _ => Err(fault::not_a_number()),
        }
    }

    /// `pair &`, which makes a list cell of its two parts. Scheme's pairs also take an `onNil`.
    fn parts(&mut self, pair: NodeId) -> Result<[NodeId; 2], Unread> {
        let operands: &[Node] = match self.language {
            Language::Scheme => &[Node::Builtin(Builtin::Cons), Node::Empty],
            Language::Fl => &[Node::Builtin(Builtin::Cons)],
        };
        let graph = &mut self.machine.graph;
        let operands: Vec<NodeId> = operands.iter().map(|&node| graph.add(node)).collect();
        let Node::Cell { head, tail, .. } = self.apply(pair, &operands)? else {
            unreachable!("only CONS and PAIR have this mark");
        };
        Ok([self.hold(head), self.hold(tail)])
    }

    /// Uses up the references to the operands. The result lives until the next reduction.
    fn apply(&mut self, value: NodeId, operands: &[NodeId]) -> Result<Node, Unread> {
        let graph = &mut self.machine.graph;
        let call = operands.iter().fold(graph.retain(value), |operator, &operand| {
            graph.add(Node::application(operator, operand))
        });
        let result = self.reduce(call)?;
        Ok(self.machine.graph.node(result))
    }

    /// Reduces `node` to weak head form, using up a reference to it.
    fn reduce(&mut self, node: NodeId) -> Result<NodeId, Unread> {
        self.machine.inspect(node);
        match self.machine.run_with(self.limits, |stats| (self.poll)(stats.steps())) {
            Stop::Normal => Ok(self.machine.root()),
            stop => Err(fault::explain(stop)),
        }
    }

    fn hold(&mut self, node: NodeId) -> NodeId {
        self.machine.graph.retain(node)
    }
}
