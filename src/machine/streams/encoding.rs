//! Bits, bytes and lists as nodes of the graph.

use rustc_hash::FxHashMap;

use crate::machine::graph::{Binder, Node, NodeId, RawGraph};
use crate::term::{Mark, Name, NameId, index};
use crate::{Machine, Syntax, Term};

/// What the elements of a stream are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// The lowest bit of each byte that is read; `0` and `1` are written.
    Bits,
    /// Lists of eight bits, highest first.
    Bytes,
}

/// Nodes that are built once. It holds a reference to each.
pub(super) struct StreamNodes {
    /// The `z` of `λz.z head tail`, as a binder and as a variable.
    z: (Binder, NodeId),
    /// Bit 1 and the empty list are both this.
    pub nil: NodeId,
    /// The element for each byte of the input.
    elements: Vec<NodeId>,
    /// The byte that each of those is written as, so that one passed through is not taken apart.
    written: FxHashMap<NodeId, u8>,
    /// A name that no program can write, for the nodes that the reader and the writer add.
    pub name: NameId,
}

impl StreamNodes {
    /// Loads `program` beside the encodings, and gives a reference to it.
    pub fn load(machine: &mut Machine, program: &Term, unit: Unit) -> (Self, NodeId) {
        let parts =
            Term::parse("(λx y.x) (λx y.y) (λz.z)", Syntax::Lambda).expect("it is well formed");
        let mut term = Term::apply(&parts, program).into_flat();
        let name = NameId(index(term.names.len()));
        let own = Name { text: "input".into(), mark: Mark::Generated(0) };
        term.names = term.names.iter().cloned().chain([own]).collect();
        machine.load_flat(&term);

        let root = machine.root();
        let graph = &mut machine.graph;
        let (zero, operands) = spine(graph, root);
        let [zero, nil, identity, program] =
            [zero, operands[0], operands[1], operands[2]].map(|id| graph.retain(id));
        let Node::Abstraction { binder, body, .. } = graph.node(identity) else {
            unreachable!("it is λz.z")
        };
        let (elements, written) = (Vec::new(), FxHashMap::default());
        let mut this = Self { z: (binder, body), nil, elements, written, name };
        this.list_elements(graph, [zero, nil], unit);
        (this, program)
    }

    fn list_elements(&mut self, graph: &mut RawGraph, bits: [NodeId; 2], unit: Unit) {
        let mut lists = vec![self.nil];
        if unit == Unit::Bits {
            self.elements = bits.repeat(128);
            self.written.extend(bits.into_iter().zip(*b"01"));
            return;
        }
        for _ in 0..8 {
            let longer = bits.iter().flat_map(|&bit| lists.iter().map(move |&rest| (bit, rest)));
            lists = longer
                .map(|(bit, rest)| {
                    graph.retain(rest);
                    self.cons(graph, bit, rest)
                })
                .collect();
        }
        self.written.extend(lists.iter().copied().zip(0..=u8::MAX));
        self.elements = lists;
    }

    pub fn element(&self, byte: u8) -> NodeId {
        self.elements[usize::from(byte)]
    }

    /// What `element` is written as, if it came from the input.
    pub fn written(&self, element: NodeId) -> Option<u8> {
        self.written.get(&element).copied()
    }

    /// `λz.z head tail`, which takes over the reference to `tail`.
    pub fn cons(&self, graph: &mut RawGraph, head: NodeId, tail: NodeId) -> NodeId {
        let first = Node::application(graph.retain(self.z.1), graph.retain(head));
        let body = Node::application(graph.add(first), tail);
        let body = graph.add(body);
        graph.add(Node::abstraction(self.z.0, body))
    }

    /// `λz.function z`, which is a value even where `function` is not ready.
    pub fn suspend(&self, graph: &mut RawGraph, function: NodeId) -> NodeId {
        let body = Node::application(graph.retain(function), graph.retain(self.z.1));
        let body = graph.add(body);
        graph.add(Node::abstraction(self.z.0, body))
    }
}

/// The head and the tail of a node that is `λz.z head tail` as it stands.
pub(super) fn as_pair(graph: &RawGraph, id: NodeId) -> Option<[NodeId; 2]> {
    let node = |id| graph.node(graph.follow(id));
    let Node::Abstraction { binder: z, body, .. } = node(id) else { return None };
    let Node::Application { operator, operand: tail, .. } = node(body) else { return None };
    let Node::Application { operator, operand: head, .. } = node(operator) else { return None };
    let is_z =
        matches!(node(operator), Node::Variable(_)) && graph.occurs(z, graph.follow(operator));
    (is_z && !graph.occurs(z, head) && !graph.occurs(z, tail)).then_some([head, tail])
}

/// Whether a node that is `λx.λy.x` or `λx.λy.y` as it stands is the second.
pub(super) fn as_choice(graph: &RawGraph, id: NodeId) -> Option<bool> {
    let Node::Abstraction { binder: x, body, .. } = graph.node(graph.follow(id)) else {
        return None;
    };
    let Node::Abstraction { binder: y, body, .. } = graph.node(body) else { return None };
    let Node::Variable(_) = graph.node(body) else { return None };
    [(y, true), (x, false)]
        .into_iter()
        .find_map(|(binder, is_second)| graph.occurs(binder, body).then_some(is_second))
}

/// The head of an application, and its operands in order.
pub(super) fn spine(graph: &RawGraph, id: NodeId) -> (NodeId, Vec<NodeId>) {
    let (mut head, mut operands) = (graph.follow(id), Vec::new());
    while let Node::Application { operator, operand, .. } = graph.node(head) {
        operands.push(operand);
        head = graph.follow(operator);
    }
    operands.reverse();
    (head, operands)
}
