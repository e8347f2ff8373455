//! The term as text of a given width: what is near the redex shows, and the rest is elided.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::Marked;
use super::definitions::Definitions;
use super::focus::{Focus, Rewritten, Scene, is_unfolding};
use super::outline::Outline;
use crate::machine::graph::{Graph, Node, NodeId};
use crate::print::{self, Appearance, Lens, Namer};
use crate::{Notation, PrintError, Style};

/// The least room in which it is worth starting on a part that will not fit.
const LEAST: usize = 12;
/// Room enough for anything.
pub(super) const AMPLE: usize = usize::MAX / 8;

/// Writes the term in about `width` characters, at a cost that depends on `width` alone. With an
/// `outline`, it also notes there where each node is in the text.
pub(super) fn excerpt(
    &Scene { graph, root, definitions, ref focus, is_cut }: &Scene,
    (mut style, width): (Style, usize),
    outline: Option<&mut Outline>,
) -> Result<Marked, PrintError> {
    const BEFORE: &str = "… ";
    // Among bits, a name would be no help.
    let none = Definitions::default();
    let definitions = if style.notation == Notation::Blc { &none } else { definitions };
    let mut lens = Window::new(Ruler { graph, definitions, width }, root, focus);
    let (top, stage) = lens.pending.last().map_or((root, None), |part| (part.node, part.stage));
    let is_part = is_cut || top != root;
    if is_part && style.notation == Notation::Blc {
        // A part has free variables, which bits cannot spell.
        style.notation = Notation::DeBruijn;
    }
    let text = match outline {
        Some(outline) => {
            let indent = if is_part { BEFORE.len() } else { 0 };
            print::through(graph, top, &style, &mut outline.record(&mut lens, stage, indent))?
        }
        None => print::through(graph, top, &style, &mut lens)?,
    };
    let marked = Marked { text, redexes: lens.redexes, spans: Vec::new() };
    Ok(if is_part { marked.between(BEFORE, " …") } else { marked })
}

/// An integer in full if it has about `width` digits or fewer, and otherwise its last digits.
pub(super) fn digits(value: &IBig, width: usize) -> String {
    if value.bit_len() / 3 <= width {
        return value.to_string();
    }
    let sign = if *value < IBig::ZERO { "-" } else { "" };
    format!("{sign}…{:09}", value.unsigned_abs() % 1_000_000_000_u32)
}

/// Estimates how many characters things take.
#[derive(Clone, Copy)]
struct Ruler<'a> {
    graph: &'a Graph,
    definitions: &'a Definitions,
    width: usize,
}

impl Ruler<'_> {
    /// The children that are expressions of the text, in its order.
    fn children(self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let node = self.graph.node(id);
        let count = if matches!(node, Node::Renaming { .. }) { 1 } else { 2 };
        node.children().into_iter().take(count).flatten().map(|child| self.graph.follow(child))
    }

    fn text(self, text: &str) -> usize {
        text.len().min(self.width / 3)
    }

    /// The size of a node without its children.
    fn own(self, id: NodeId) -> usize {
        let name = |binder| self.text(&self.graph.name(binder).text);
        match self.graph.node(id) {
            Node::Abstraction { binder, .. } => 2 + name(binder),
            Node::Remainder { binder, .. } => 4 + name(binder),
            Node::Renaming { old, .. } => 4 + 2 * name(old),
            Node::Variable(binder) => name(binder),
            Node::Free(name) | Node::Fault(name) => self.text(self.graph.text(name)),
            Node::Integer(_) | Node::Big(_) => {
                let bits = self.graph.integer(id).map_or(0, |value| value.bit_len());
                (1 + bits / 3).min(self.width / 3)
            }
            _ => 2,
        }
    }

    /// The size of an expression, if it is within `limit`.
    fn size(self, id: NodeId, limit: usize) -> Option<usize> {
        let (mut size, mut todo) = (0, vec![id]);
        while let Some(id) = todo.pop() {
            if let Some(name) = self.definitions.name(id) {
                size += self.text(self.graph.text(name));
            } else {
                size += self.own(id);
                todo.extend(self.children(id));
            }
            if size > limit {
                return None;
            }
        }
        Some(size)
    }

    /// Divides room between two siblings: one that needs less than half leaves the other the rest.
    fn divide(self, [first, second]: [NodeId; 2], room: usize) -> [usize; 2] {
        // Measuring both a little further each time costs no more than the smaller one does.
        let mut limit = LEAST.min(room / 2);
        loop {
            if let Some(size) = self.size(first, limit) {
                return [size, room - size];
            } else if let Some(size) = self.size(second, limit) {
                return [room - size, size];
            } else if limit == room / 2 {
                return [limit, limit];
            }
            limit = (4 * limit).min(room / 2);
        }
    }
}

/// An occurrence that is still to be written.
#[derive(Clone, Copy)]
struct Unwritten {
    node: NodeId,
    room: usize,
    /// Its place in the route, if it is on the way to the redex.
    stage: Option<usize>,
}

struct Window<'a> {
    ruler: Ruler<'a>,
    focus: &'a Focus,
    /// For each node of the route, the room for its other child; for the last, its own.
    rooms: Vec<usize>,
    pending: Vec<Unwritten>,
    /// Room for definitions that were measured by name, and turn out to need spelling out.
    spare: usize,
    redexes: Vec<Range<usize>>,
}

impl<'a> Window<'a> {
    /// Gives the redex room first, and then each node above it for as long as there is any.
    fn new(ruler: Ruler<'a>, root: NodeId, focus: &'a Focus) -> Self {
        let (route, width) = (&focus.route, ruler.width);
        let (last, mut rooms) = (route.len() - 1, vec![AMPLE; route.len()]);
        let mut top = Unwritten { node: root, room: AMPLE, stage: (route[0] == root).then_some(0) };
        if width < AMPLE && ruler.size(root, width).is_none() {
            let most = width - width / 3;
            rooms[last] = ruler.size(route[last], most).unwrap_or(most);
            let (mut left, mut first) = (width - rooms[last], last);
            while first > 0 && left > ruler.own(route[first - 1]) {
                first -= 1;
                left -= ruler.own(route[first]);
                let share = if first == 0 { left } else { left / 3 };
                let other = ruler.children(route[first]).find(|&child| child != route[first + 1]);
                rooms[first] = other.map_or(0, |other| ruler.size(other, share).unwrap_or(share));
                left -= rooms[first];
            }
            rooms[last] += left;
            top = Unwritten { node: route[first], room: 0, stage: Some(first) };
        }
        Self { ruler, focus, rooms, pending: vec![top], spare: width, redexes: Vec::new() }
    }

    /// Gives the children of a part their room.
    fn open(&mut self, part: Unwritten) {
        let (ruler, route) = (self.ruler, &self.focus.route);
        let mut onward = part.stage.map(|stage| stage + 1).filter(|&next| next < route.len());
        let room = part.stage.map_or(part.room, |stage| self.rooms[stage]);
        let inside = room.saturating_sub(ruler.own(part.node));
        let children: Vec<_> = ruler.children(part.node).collect();
        let rooms = match children[..] {
            _ if onward.is_some() || room >= AMPLE => [room; 2],
            [first, second] => ruler.divide([first, second], inside),
            _ => [inside; 2],
        };
        let start = self.pending.len();
        for (slot, (node, room)) in children.into_iter().zip(rooms).enumerate() {
            let stage = onward.take_if(|next| self.focus.leads(*next, slot, node));
            if ruler.children(node).next().is_some() {
                self.pending.insert(start, Unwritten { node, room, stage });
            }
        }
    }
}

impl Lens for Window<'_> {
    fn reach(&self) -> usize {
        self.ruler.width
    }

    fn view(&mut self, node: NodeId, _is_tail: bool, namer: &Namer) -> Appearance {
        let Ruler { graph, definitions, width } = self.ruler;
        if let (Node::Big(_), Some(value)) = (graph.node(node), graph.integer(node)) {
            return Appearance::Text(digits(&value, width));
        }
        let Some(mut part) = self.pending.pop_if(|part| part.node == node) else {
            return Appearance::Whole;
        };
        let is_on_route = part.stage.is_some() && self.focus.redex.is_some();
        let is_name = self.focus.target == Rewritten::Name && self.focus.redex == Some(node);
        if let Some(name) = definitions.name(node).filter(|_| !is_on_route || is_name) {
            if !namer.has(graph.text(name)) && !self.focus.spelled.contains(&node) {
                let view = if is_on_route { Appearance::MarkedText } else { Appearance::Text };
                return view(graph.text(name).into());
            } else if self.spare == 0 {
                return Appearance::Text("…".into());
            }
            if width < AMPLE {
                let sizes = self.ruler.children(node).map(|it| self.ruler.size(it, self.spare));
                let size = sizes.sum::<Option<usize>>().map(|size| size + self.ruler.own(node));
                part.room = size.unwrap_or(self.spare).min(self.spare);
                self.spare -= part.room;
            }
        }
        if part.stage.is_none() && part.room < LEAST && self.ruler.size(node, part.room).is_none() {
            return Appearance::Text("…".into());
        }
        self.open(part);
        let is_rewritten =
            is_on_route || self.focus.target == Rewritten::Node && !is_unfolding(graph, node);
        if self.focus.redex == Some(node) && is_rewritten {
            Appearance::Marked
        } else {
            Appearance::Whole
        }
    }

    fn marked(&mut self, _node: NodeId, range: Range<usize>) {
        self.redexes.push(range);
    }
}
