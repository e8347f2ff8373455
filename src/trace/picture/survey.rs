//! From the machine's graph to a picture: all of it, or the nodes nearest to the redex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Kind, Origin, Picture, Role, Vertex};
use crate::graph::{Binder, Graph, Node, NodeId};
use crate::text::clip;
use crate::trace::definitions::Definitions;
use crate::trace::excerpt::digits;
use crate::trace::focus::Focus;

/// The most characters of a name or a number in a label.
const LABEL: usize = 20;

/// Draws at most `limit` nodes of the graph at `root`.
pub(in crate::trace) fn survey(
    graph: &Graph,
    root: NodeId,
    definitions: &Definitions,
    focus: &Focus,
    limit: usize,
) -> Picture {
    let mut survey =
        Survey { graph, definitions, focus, spelled: focus.redex.into_iter().collect() };
    let mut route = survey.route();
    if route[0] != Origin::Node(root) {
        route.insert(0, Origin::Above);
    }
    loop {
        let mut picture = survey.draw(&route, limit);
        if picture.note.is_some() && route.len() > 2 + limit / 5 {
            // The way down would leave too little for the redex, so it starts lower.
            let lower = |kept: usize| [&[Origin::Above], &route[route.len() - kept..]].concat();
            let least = 1 + limit / 5;
            // Each further vertex of the way takes up to two places.
            let spare = limit - survey.draw(&lower(least), limit).vertices.len();
            route = lower((least + spare / 2).min(route.len() - 1));
            picture = survey.draw(&route, limit);
        }
        let captured = captured(&picture);
        if captured.is_empty() {
            return picture;
        }
        survey.spelled.extend(captured);
    }
}

struct Survey<'a> {
    graph: &'a Graph,
    definitions: &'a Definitions,
    focus: &'a Focus,
    /// Definitions that are drawn in full although they are untouched.
    spelled: FxHashSet<NodeId>,
}

impl Survey<'_> {
    /// The way to the redex, with the vertices that lie between its nodes.
    fn route(&self) -> Vec<Origin> {
        let mut route = vec![Origin::Node(self.focus.route[0])];
        for pair in self.focus.route.windows(2) {
            let node = self.graph.node(pair[0]);
            let mut children = node.children().into_iter().flatten().enumerate();
            let way = children.find(|&(_, child)| self.graph.follow(child) == pair[1]);
            let Some((slot, mut child)) = way else { break };
            if slot == 0 && matches!(node, Node::Remainder { .. }) {
                route.push(Origin::Binder(pair[0]));
            }
            while let Node::Indirection(next) = self.graph.node(child) {
                route.push(Origin::Node(child));
                child = next;
            }
            route.push(Origin::Node(child));
        }
        route
    }

    /// Opens the vertices of `route`, and then others in the order of their distance from its end.
    fn draw(&self, route: &[Origin], limit: usize) -> Picture {
        let stages: FxHashMap<_, _> = route.iter().copied().zip(0..).collect();
        let cut = (route[0] == Origin::Above).then(|| note(limit));
        let mut picture = Picture { vertices: vec![self.vertex(route[0])], note: cut };
        let mut drawn = FxHashMap::default();
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((distance, at))) = queue.pop() {
            let origin = picture.vertices[at].origin;
            let stage = stages.get(&origin).copied();
            let children =
                if origin == Origin::Above { vec![route[1]] } else { self.children(origin) };
            if let (Some(stage), Some(_)) = (stage, self.focus.redex) {
                let is_last = stage + 1 == route.len();
                picture.vertices[at].role = if is_last { Role::Redex } else { Role::Stack };
            }
            let new = children.iter().filter(|child| !drawn.contains_key(*child)).count();
            if picture.vertices.len() + new > limit && !children.is_empty() {
                (picture.vertices[at].label, picture.vertices[at].kind) = ("…".into(), Kind::Cut);
                picture.note = Some(note(limit));
                continue;
            }
            let mut onward = stage.and_then(|stage: usize| route.get(stage + 1));
            for child in children {
                let to = drawn.get(&child).copied().unwrap_or(picture.vertices.len());
                if to == picture.vertices.len() {
                    picture.vertices.push(self.vertex(child));
                    // A leaf is drawn for each use, so that what looks shared is shared work.
                    drawn.extend((!self.children(child).is_empty()).then_some((child, to)));
                    let distance = stage.map_or(distance + 1, |stage| route.len() - stage);
                    queue.push(Reverse((
                        if stages.contains_key(&child) { 0 } else { distance },
                        to,
                    )));
                }
                let on_stack = onward.take_if(|next| **next == child).is_some();
                picture.vertices[at].edges.push(Edge { to, on_stack });
            }
        }
        picture
    }

    fn name(&self, id: NodeId) -> Option<&str> {
        let name = self.definitions.name(id).filter(|_| !self.spelled.contains(&id));
        name.map(|name| self.graph.text(name))
    }

    fn children(&self, origin: Origin) -> Vec<Origin> {
        let (Origin::Node(id) | Origin::Binder(id)) = origin else { return Vec::new() };
        match (origin, self.graph.node(id)) {
            _ if self.name(id).is_some() => Vec::new(),
            (Origin::Node(_), Node::Remainder { operand, .. }) => {
                vec![Origin::Binder(id), Origin::Node(operand)]
            }
            (_, Node::Remainder { body, .. } | Node::Renaming { body, .. }) => {
                vec![Origin::Node(body)]
            }
            (_, node) => node.children().into_iter().flatten().map(Origin::Node).collect(),
        }
    }

    fn vertex(&self, origin: Origin) -> Vertex {
        let (kind, label) = match origin {
            Origin::Node(id) if let Some(name) = self.name(id) => {
                (Kind::Definition, clip(name, LABEL).into())
            }
            Origin::Node(id) | Origin::Binder(id) => self.label(id, origin),
            Origin::Above => (Kind::Cut, "…".into()),
        };
        Vertex { origin, label, kind, role: Role::Idle, edges: Vec::new() }
    }

    fn label(&self, id: NodeId, origin: Origin) -> (Kind, String) {
        match (origin, self.graph.node(id)) {
            (Origin::Binder(_), Node::Remainder { binder, .. })
            | (_, Node::Abstraction { binder, .. }) => {
                (Kind::Abstraction, format!("λ{}", self.variable(binder)))
            }
            (_, Node::Application { .. } | Node::Remainder { .. }) => {
                (Kind::Application, ":".into())
            }
            (_, Node::Renaming { new, old, .. }) => {
                let (_, new) = self.label(new, Origin::Node(new));
                (Kind::Renaming, format!("{{{new}/{}}}", self.variable(old)))
            }
            (_, Node::Indirection(_)) => (Kind::Indirection, "@".into()),
            (_, Node::Cell { .. }) => (Kind::Cell, ",".into()),
            (_, Node::Variable(binder)) => (Kind::Leaf, self.variable(binder)),
            (_, Node::Free(name) | Node::Fault(name)) => {
                (Kind::Leaf, clip(self.graph.text(name), LABEL).into())
            }
            (_, Node::Builtin(builtin)) => (Kind::Leaf, builtin.text().into()),
            _ => (Kind::Leaf, self.graph.integer(id).map_or("[]".into(), |it| digits(&it, LABEL))),
        }
    }

    /// A renamed variable has its number as a subscript, which no user's name can be taken for.
    fn variable(&self, binder: Binder) -> String {
        let number = self.graph.generation(binder).map_or(String::new(), |it| it.to_string());
        let lowered =
            number.bytes().filter_map(|it| char::from_u32('₀' as u32 + u32::from(it - b'0')));
        clip(&self.graph.name(binder).text, LABEL).chars().chain(lowered).collect()
    }
}

/// The definitions that are drawn by name beneath a binder of that name.
fn captured(picture: &Picture) -> Vec<NodeId> {
    let of = |kind| picture.vertices.iter().filter(move |vertex| vertex.kind == kind);
    let names: FxHashSet<_> = of(Kind::Definition).map(|vertex| &*vertex.label).collect();
    let mut todo: Vec<_> = of(Kind::Abstraction)
        .filter_map(|vertex| Some((*names.get(vertex.label.strip_prefix('λ')?)?, vertex)))
        .collect();
    let (mut captured, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some((name, vertex)) = todo.pop() {
        if let (Kind::Definition, Origin::Node(id)) = (vertex.kind, vertex.origin) {
            captured.extend((vertex.label == name).then_some(id));
        }
        let new = vertex.edges.iter().filter(|edge| seen.insert((name, edge.to)));
        todo.extend(new.map(|edge| (name, &picture.vertices[edge.to])));
    }
    captured
}

fn note(limit: usize) -> String {
    format!("Cut at {limit} nodes (--max-drawn); … stands for the rest.")
}
