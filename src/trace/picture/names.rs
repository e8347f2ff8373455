//! Gives the variables of a picture the names that they have in the text.

use super::{Picture, VertexKind, VertexOrigin};
use crate::Style;
use crate::machine::graph::{Graph, Node};
use crate::print::Namer;
use crate::text::clip;

/// The most characters of a name or a number in a label.
pub(super) const LABEL: usize = 20;

enum NamingTask {
    Vertex(usize),
    Unbind,
}

/// Walks the vertices in the order of the text. A shared one is named where it first shows.
pub(super) fn name_variables(picture: &mut Picture, graph: &Graph, style: Style) {
    let node = |origin| match origin {
        VertexOrigin::Node(id) | VertexOrigin::Binder(id) => Some(id),
        VertexOrigin::Above => None,
    };
    let Some(top) = picture.vertices.iter().find_map(|vertex| node(vertex.origin)) else { return };
    let mut namer = Namer::traced(graph, graph.follow(top), style);
    let (mut todo, mut seen) = (vec![NamingTask::Vertex(0)], vec![false; picture.vertices.len()]);
    while let Some(task) = todo.pop() {
        let NamingTask::Vertex(at) = task else {
            namer.unbind();
            continue;
        };
        if std::mem::replace(&mut seen[at], true) {
            continue;
        }
        let vertex = &mut picture.vertices[at];
        let name = |namer: &mut Namer, variable| {
            let mut text = String::new();
            match variable {
                Node::Variable(binder) => namer.write(binder, &mut text),
                Node::Free(name) | Node::Fault(name) => namer.write_free(name, &mut text),
                _ => {}
            }
            clip(&text, LABEL).into_owned()
        };
        match (vertex.kind, node(vertex.origin).map(|id| graph.node(id))) {
            (
                VertexKind::Abstraction,
                Some(Node::Abstraction { binder, body, .. } | Node::Remainder { binder, body, .. }),
            ) => {
                namer.bind(binder, body, None);
                todo.push(NamingTask::Unbind);
                vertex.label = format!("λ{}", name(&mut namer, Node::Variable(binder)));
            }
            (VertexKind::Renaming, Some(Node::Renaming { new, old, body })) => {
                let new = name(&mut namer, graph.node(new));
                namer.bind(old, body, None);
                todo.push(NamingTask::Unbind);
                vertex.label = format!("{{{new}/{}}}", name(&mut namer, Node::Variable(old)));
            }
            (VertexKind::Leaf, Some(leaf)) if vertex.label.is_empty() => {
                vertex.label = name(&mut namer, leaf);
            }
            _ => {}
        }
        todo.extend(vertex.edges.iter().rev().map(|edge| NamingTask::Vertex(edge.to)));
    }
}
