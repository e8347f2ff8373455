//! Pictures of the shared graph, in the paper's node labels.

mod animation;
mod dot;
mod names;
mod placement;
mod survey;
mod svg;

pub(super) use animation::Animation;
pub(crate) use dot::write_dot;
pub(super) use placement::Placement;
pub(super) use survey::survey;
pub(crate) use svg::write_svg;

use crate::machine::graph::NodeId;

/// What to draw: a directed acyclic graph whose root is the first vertex.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(super) vertices: Vec<Vertex>,
    /// Says that the graph was cut, if it was.
    pub(super) note: Option<String>,
}

#[derive(Debug)]
pub(super) struct Vertex {
    pub origin: VertexOrigin,
    pub label: String,
    pub kind: VertexKind,
    pub activity: Activity,
    /// The operator before the operand, and the head before the tail.
    pub edges: Vec<Edge>,
}

/// The node that a vertex stands for. A leaf is the origin of one vertex for each use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum VertexOrigin {
    Node(NodeId),
    /// The `λx` inside a remainder, which is one node of the graph and two of the paper's.
    Binder(NodeId),
    /// All that is cut off above a deep redex.
    Above,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VertexKind {
    Application,
    Abstraction,
    Cell,
    Renaming,
    Indirection,
    Leaf,
    /// An untouched definition, by its name.
    Definition,
    /// What is not drawn.
    Cut,
}

/// What the machine is doing with a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    Idle,
    Stack,
    Redex,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub to: usize,
    pub on_stack: bool,
}

impl Picture {
    /// For each vertex, how many edges lead to it.
    fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.vertices.len()];
        for edge in self.vertices.iter().flat_map(|vertex| &vertex.edges) {
            uses[edge.to] += 1;
        }
        uses
    }
}

impl Vertex {
    /// Its classes in `picture.css`.
    pub fn class(&self, shared: bool) -> String {
        let kind = match self.kind {
            VertexKind::Application => "application",
            VertexKind::Abstraction => "abstraction",
            VertexKind::Cell => "cell",
            VertexKind::Renaming => "renaming",
            VertexKind::Indirection => "indirection",
            VertexKind::Leaf => "leaf",
            VertexKind::Definition => "definition",
            VertexKind::Cut => "cut",
        };
        let activity = match self.activity {
            Activity::Idle => "",
            Activity::Stack => " stack",
            Activity::Redex => " redex",
        };
        format!("node {kind}{activity}{}", if shared { " shared" } else { "" })
    }
}

impl Edge {
    /// Its classes in `picture.css`.
    pub fn class(self, shared: bool) -> &'static str {
        match (self.on_stack, shared) {
            (false, false) => "edge",
            (false, true) => "edge shared",
            (true, false) => "edge stack",
            (true, true) => "edge stack shared",
        }
    }
}
