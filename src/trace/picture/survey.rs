//! From the machine's graph to a picture: all of it, or the nodes nearest to the redex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{LABEL, name_variables};
use super::{Activity, Edge, Picture, Vertex, VertexKind, VertexOrigin};
use crate::Style;
use crate::machine::graph::{Graph, Node, NodeId};
use crate::text::clip;
use crate::trace::definitions::Definitions;
use crate::trace::excerpt::digits;
use crate::trace::focus::{Focus, Rewritten, Scene};

/// Draws at most `limit` nodes, with the names that a term in `style` has.
pub(in crate::trace) fn survey(scene: &Scene, style: Style, limit: usize) -> Picture {
    let &Scene { graph, root, definitions, ref focus, is_cut } = scene;
    let spelled = focus.redex.into_iter().filter(|_| focus.target != Rewritten::Name).collect();
    let mut survey = Survey { graph, definitions, focus, spelled };
    let mut route = survey.route();
    if is_cut || route[0] != VertexOrigin::Node(root) {
        route.insert(0, VertexOrigin::Above);
    }
    loop {
        let mut picture = survey.draw(&route, limit);
        if picture.note.is_some() && route.len() > 2 + limit / 5 {
            // The way down would leave too little for the redex, so it starts lower.
            let lower =
                |kept: usize| [&[VertexOrigin::Above], &route[route.len() - kept..]].concat();
            let least = 1 + limit / 5;
            // Each further vertex of the way takes up to two places.
            let spare = limit - survey.draw(&lower(least), limit).vertices.len();
            route = lower((least + spare / 2).min(route.len() - 1));
            picture = survey.draw(&route, limit);
        }
        name_variables(&mut picture, graph, style);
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
    fn route(&self) -> Vec<VertexOrigin> {
        let mut route = vec![VertexOrigin::Node(self.focus.route[0])];
        for (pair, &slot) in self.focus.route.windows(2).zip(&self.focus.slots) {
            let node = self.graph.node(pair[0]);
            let way = node.children()[slot].filter(|&child| self.graph.follow(child) == pair[1]);
            let Some(mut child) = way else { break };
            if slot == 0 && matches!(node, Node::Remainder { .. }) {
                route.push(VertexOrigin::Binder(pair[0]));
            }
            while let Node::Indirection(next) = self.graph.node(child) {
                route.push(VertexOrigin::Node(child));
                child = next;
            }
            route.push(VertexOrigin::Node(child));
        }
        route
    }

    /// Opens the vertices of `route`, and then others in the order of their distance from its end.
    fn draw(&self, route: &[VertexOrigin], limit: usize) -> Picture {
        let stages: FxHashMap<_, _> = route.iter().copied().zip(0..).collect();
        let cut = (route[0] == VertexOrigin::Above).then(|| note(limit));
        let mut picture = Picture { vertices: vec![self.vertex(route[0])], note: cut };
        let mut drawn = FxHashMap::default();
        let mut queue = BinaryHeap::from([Reverse((0, 0, Some(0)))]);
        while let Some(Reverse((distance, at, stage))) = queue.pop() {
            let origin = picture.vertices[at].origin;
            let children =
                if origin == VertexOrigin::Above { vec![route[1]] } else { self.children(origin) };
            if let (Some(stage), Some(_)) = (stage, self.focus.redex) {
                let is_last = stage + 1 == route.len();
                picture.vertices[at].activity =
                    if is_last { Activity::Redex } else { Activity::Stack };
            }
            let new = children.iter().filter(|child| !drawn.contains_key(*child)).count();
            if picture.vertices.len() + new > limit && !children.is_empty() {
                (picture.vertices[at].label, picture.vertices[at].kind) =
                    ("…".into(), VertexKind::Cut);
                picture.note = Some(note(limit));
                continue;
            }
            let mut onward = stage.and_then(|stage: usize| route.get(stage + 1));
            // One name may be both the operator and the operand.
            let is_twin = matches!(children[..], [first, second] if first == second);
            let is_second = is_twin && self.focus.slots.last() == Some(&1);
            for (slot, child) in children.into_iter().enumerate() {
                let is_passed = is_second && slot == 0 && self.children(child).is_empty();
                let on_stack = onward.take_if(|next| **next == child && !is_passed).is_some();
                let to = drawn.get(&child).copied().unwrap_or(picture.vertices.len());
                if to == picture.vertices.len() {
                    picture.vertices.push(self.vertex(child));
                    // A leaf is drawn for each use, so that what looks shared is shared work.
                    let is_leaf = self.children(child).is_empty();
                    drawn.extend((!is_leaf).then_some((child, to)));
                    let distance = stage.map_or(distance + 1, |stage| route.len() - stage);
                    let own = stages.get(&child).copied().filter(|_| on_stack || !is_leaf);
                    queue.push(Reverse((if own.is_some() { 0 } else { distance }, to, own)));
                }
                picture.vertices[at].edges.push(Edge { to, on_stack });
            }
        }
        picture
    }

    fn name(&self, id: NodeId) -> Option<&str> {
        let name = self.definitions.name(id).filter(|_| !self.spelled.contains(&id));
        name.map(|name| self.graph.text(name))
    }

    fn children(&self, origin: VertexOrigin) -> Vec<VertexOrigin> {
        let (VertexOrigin::Node(id) | VertexOrigin::Binder(id)) = origin else { return Vec::new() };
        match (origin, self.graph.node(id)) {
            _ if self.name(id).is_some() => Vec::new(),
            (VertexOrigin::Node(_), Node::Remainder { operand, .. }) => {
                vec![VertexOrigin::Binder(id), VertexOrigin::Node(operand)]
            }
            (_, Node::Remainder { body, .. } | Node::Renaming { body, .. }) => {
                vec![VertexOrigin::Node(body)]
            }
            (_, node) => node.children().into_iter().flatten().map(VertexOrigin::Node).collect(),
        }
    }

    fn vertex(&self, origin: VertexOrigin) -> Vertex {
        let (kind, label) = match origin {
            VertexOrigin::Node(id) if let Some(name) = self.name(id) => {
                (VertexKind::Definition, clip(name, LABEL).into())
            }
            VertexOrigin::Node(id) | VertexOrigin::Binder(id) => self.label(id, origin),
            VertexOrigin::Above => (VertexKind::Cut, "…".into()),
        };
        Vertex { origin, label, kind, activity: Activity::Idle, edges: Vec::new() }
    }

    /// A label that has a variable in it is left for [`name_variables`].
    fn label(&self, id: NodeId, origin: VertexOrigin) -> (VertexKind, String) {
        let (kind, label) = match (origin, self.graph.node(id)) {
            (VertexOrigin::Binder(_), _) | (_, Node::Abstraction { .. }) => {
                (VertexKind::Abstraction, "")
            }
            (_, Node::Application { .. } | Node::Remainder { .. }) => {
                (VertexKind::Application, ":")
            }
            (_, Node::Renaming { .. }) => (VertexKind::Renaming, ""),
            (_, Node::Indirection(_)) => (VertexKind::Indirection, "@"),
            (_, Node::Cell { .. }) => (VertexKind::Cell, ","),
            (_, Node::Builtin(builtin)) => (VertexKind::Leaf, builtin.text()),
            (_, Node::Empty) => (VertexKind::Leaf, "[]"),
            _ if let Some(value) = self.graph.integer(id) => {
                return (VertexKind::Leaf, digits(&value, LABEL));
            }
            _ => (VertexKind::Leaf, ""),
        };
        (kind, label.into())
    }
}

/// The definitions that are drawn by name beneath a binder of that name.
fn captured(picture: &Picture) -> Vec<NodeId> {
    let of = |kind| picture.vertices.iter().filter(move |vertex| vertex.kind == kind);
    let names: FxHashSet<_> = of(VertexKind::Definition).map(|vertex| &*vertex.label).collect();
    let mut todo: Vec<_> = of(VertexKind::Abstraction)
        .filter_map(|vertex| Some((*names.get(vertex.label.strip_prefix('λ')?)?, vertex)))
        .collect();
    let (mut captured, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some((name, vertex)) = todo.pop() {
        if let (VertexKind::Definition, VertexOrigin::Node(id)) = (vertex.kind, vertex.origin) {
            captured.extend((vertex.label == name).then_some(id));
        }
        let new = vertex.edges.iter().filter(|edge| seen.insert((name, edge.to)));
        todo.extend(new.map(|edge| (name, &picture.vertices[edge.to])));
    }
    captured
}

fn note(limit: usize) -> String {
    format!("Cut at {limit} nodes; … stands for the rest.")
}
