//! A redex, without what cannot change how it reduces.

use crate::machine::graph::{Form, Node, NodeId, RawGraph};

/// The nodes of an expression in prefix order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct State(Vec<Shape>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Application,
    Abstraction,
    Remainder,
    Cell,
    /// By the place of its binder, so that names do not count.
    Bound(usize),
    /// A free variable, or a normal form that waits on one. No rule tells these apart.
    Inert,
    Leaf(Node),
}

impl State {
    /// That of the expression at `top`, unless it has more than `most` nodes. Only if `is_lazy`
    /// may normal forms be inert: by value, an undefined operation would tell them apart.
    pub fn of(graph: &RawGraph, top: NodeId, most: usize, is_lazy: bool) -> Option<Self> {
        let (mut shapes, mut scope) = (Vec::with_capacity(32), Vec::with_capacity(16));
        let mut todo = Vec::with_capacity(16);
        todo.push((top, 0, None));
        while let Some((id, depth, binder)) = todo.pop() {
            if shapes.len() == most {
                return None;
            }
            scope.truncate(depth);
            scope.extend(binder.map(|binder| graph.variable(binder)));
            let id = graph.follow(id);
            let node = graph.node(id);
            let (shape, binder) = match node {
                Node::Application { form: Form::Normal, operator, .. }
                    if is_lazy
                        && !takes_another(graph, operator)
                        && !scope.iter().any(|&bound| graph.has_free(id, bound)) =>
                {
                    shapes.push(Shape::Inert);
                    continue;
                }
                Node::Application { .. } => (Shape::Application, None),
                Node::Cell { .. } => (Shape::Cell, None),
                Node::Abstraction { binder, .. } => (Shape::Abstraction, Some(binder)),
                Node::Remainder { binder, .. } => (Shape::Remainder, Some(binder)),
                Node::Variable(binder) => {
                    let place = scope.iter().rposition(|&bound| bound == graph.variable(binder));
                    (place.map_or(Shape::Inert, Shape::Bound), None)
                }
                Node::Free(_) => (Shape::Inert, None),
                leaf => (Shape::Leaf(leaf), None),
            };
            shapes.push(shape);
            let [first, second] = node.children();
            todo.extend(second.map(|id| (id, scope.len(), None)));
            todo.extend(first.map(|id| (id, scope.len(), binder)));
        }
        Some(Self(shapes))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }
}

/// Whether an application of `operator` is a function that waits for its second operand.
fn takes_another(graph: &RawGraph, operator: NodeId) -> bool {
    matches!(graph.node(graph.follow(operator)), Node::Builtin(it) if it.is_binary())
}
