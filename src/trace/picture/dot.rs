//! Pictures in Graphviz's DOT language, in the colours of `picture.css`.

use std::io::{self, Write};

use super::{Activity, Picture, Vertex, VertexKind};
use crate::trace::escape::Dot;

const PREAMBLE: &str = r##"digraph srl {
  graph [ordering=out, nodesep=0.25, ranksep=0.3, fontname="sans-serif"];
  node [shape=box, style="rounded,filled", fillcolor=white, color="#4a5363", fontname="monospace",
        width=0.4, height=0.4, margin="0.08,0.02"];
  edge [color="#6b7585", arrowsize=0.6];"##;
const SHARED: &str = r##"color="#0b7fc7", penwidth=2.5"##;
const STACK: &str = r##"color="#eba417", penwidth=3"##;

/// Writes one `digraph` for each picture.
pub(crate) fn write_dot(pictures: &[Picture], out: &mut dyn Write) -> io::Result<()> {
    for picture in pictures {
        writeln!(out, "{PREAMBLE}")?;
        if let Some(note) = &picture.note {
            writeln!(out, "  label={};", Dot(note))?;
        }
        let uses = picture.uses();
        for (at, vertex) in picture.vertices.iter().enumerate() {
            let label = format!("label={}", Dot(&vertex.label));
            let attributes = [Some(&*label), look(vertex), (uses[at] > 1).then_some(SHARED)];
            writeln!(out, "  n{at}{};", list(attributes))?;
        }
        for (at, vertex) in picture.vertices.iter().enumerate() {
            // Graphviz may move a shared child to either side, but not the corner that its edge leaves.
            let corners = ["tailport=sw", "tailport=se"];
            for (edge, corner) in vertex.edges.iter().zip(corners) {
                let corner = (vertex.edges.len() == 2).then_some(corner);
                let look = edge.on_stack.then_some(STACK).or((uses[edge.to] > 1).then_some(SHARED));
                writeln!(out, "  n{at} -> n{}{};", edge.to, list([corner, look]))?;
            }
        }
        writeln!(out, "}}")?;
    }
    Ok(())
}

fn look(vertex: &Vertex) -> Option<&'static str> {
    Some(match (vertex.activity, vertex.kind) {
        (Activity::Redex, _) => r##"fillcolor="#cf2e2e", fontcolor=white"##,
        (Activity::Stack, _) => r##"fillcolor="#ffe9b3""##,
        (_, VertexKind::Abstraction) => r##"fillcolor="#e3f3e6""##,
        (_, VertexKind::Cell) => r##"fillcolor="#e4e8ee""##,
        (_, VertexKind::Renaming) => r##"fillcolor="#f1e4fb""##,
        (_, VertexKind::Definition) => r##"fillcolor="#eef0f4", penwidth=0"##,
        (_, VertexKind::Leaf | VertexKind::Cut) => "penwidth=0",
        (_, VertexKind::Application | VertexKind::Indirection) => return None,
    })
}

fn list<const N: usize>(attributes: [Option<&str>; N]) -> String {
    let present: Vec<_> = attributes.into_iter().flatten().collect();
    if present.is_empty() { String::new() } else { format!(" [{}]", present.join(", ")) }
}
