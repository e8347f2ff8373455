//! Where each vertex goes: a tidy tree in rows, with lanes for the edges that sharing adds.
//!
//! A vertex hangs beneath its deepest parent. Any other edge to it runs down a lane, which takes
//! the child's place beside its sibling, and turns aside only in the gap above the vertex. So an
//! operator always leaves to the left of its operand, and no edge passes through a vertex.

use std::collections::VecDeque;

use unicode_width::UnicodeWidthStr;

use super::{Picture, Vertex};

/// From the middle of one row to the middle of the next. The stepper's `drawing.js` has the same.
pub(super) const ROW: i32 = 56;
/// Half the height of a vertex.
pub(super) const RADIUS: i32 = 16;
/// Half the width of a character of a label.
const HALF_CHARACTER: i32 = 6;
/// Half the width of a lane.
const HALF_LANE: i32 = 2;
/// The least space between neighbours in a row.
const GAP: i32 = 16;
/// The least distance from a vertex to either of two children, sideways.
const MIN_SPREAD: i32 = 28;
/// How much wider than it need be a fork may stay, so that what hangs from it need not move.
const SLACK: i32 = 40;

/// A place for each vertex of a picture.
#[derive(Debug)]
pub(in crate::trace) struct Placement {
    pub places: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::trace) struct Spot {
    pub x: i32,
    pub row: i32,
    pub half_width: i32,
    /// How far to either side its two edges go.
    pub spread: i32,
    pub shared: bool,
}

/// The left and right ends of each row of a subtree, from its top.
type Contour = VecDeque<(i32, i32)>;

impl Placement {
    /// `earlier` gives the spread that a vertex had in the picture before, which it keeps if it can.
    pub(super) fn new(picture: &Picture, earlier: impl Fn(usize) -> Option<i32>) -> Self {
        let vertices = &picture.vertices;
        let place = |(vertex, uses)| Spot {
            half_width: half_width(vertex),
            shared: uses > 1,
            ..Spot::default()
        };
        let mut placement =
            Self { places: vertices.iter().zip(picture.uses()).map(place).collect() };
        let (order, parents) = placement.assign_rows(picture);

        let mut contours = vec![Contour::new(); vertices.len()];
        for &at in order.iter().rev() {
            let row = placement.places[at].row;
            let mut branches = vertices[at].edges.iter().map(|edge| {
                let hangs_here = parents[edge.to] == at;
                let mut contour =
                    if hangs_here { std::mem::take(&mut contours[edge.to]) } else { [].into() };
                for _ in row + 1..placement.places[edge.to].row {
                    contour.push_front((-HALF_LANE, HALF_LANE));
                }
                contour
            });
            let (left, right) = (branches.next().unwrap_or_default(), branches.next());
            let (mut contour, spread) = match right {
                Some(right) if !is_twin(&vertices[at]) => fork(&left, &right, earlier(at)),
                Some(_) => (left, MIN_SPREAD),
                None => (left, 0),
            };
            let place = &mut placement.places[at];
            place.spread = spread;
            contour.push_front((-place.half_width, place.half_width));
            contours[at] = contour;
        }

        for &at in &order {
            for (slot, edge) in vertices[at].edges.iter().enumerate() {
                if parents[edge.to] == at {
                    let place = placement.places[at];
                    placement.places[edge.to].x =
                        if is_twin(&vertices[at]) { place.x } else { place.exit(slot) };
                }
            }
        }
        placement
    }

    /// Gives the vertices with parents before children, and the parent that each hangs from.
    fn assign_rows(&mut self, picture: &Picture) -> (Vec<usize>, Vec<usize>) {
        let mut waiting = picture.uses();
        let mut parents = vec![0; waiting.len()];
        let mut tied = vec![false; waiting.len()];
        let (mut order, mut ready) = (Vec::new(), vec![0]);
        while let Some(at) = ready.pop() {
            // Beneath two parents in one row, leave a row for both edges to get clear in.
            self.places[at].row += i32::from(tied[at]);
            order.push(at);
            let row = self.places[at].row + 1;
            for edge in picture.vertices[at].edges.iter().rev() {
                let place = &mut self.places[edge.to];
                if row > place.row {
                    (place.row, parents[edge.to], tied[edge.to]) = (row, at, false);
                } else if row == place.row && parents[edge.to] != at {
                    tied[edge.to] = true;
                }
                waiting[edge.to] -= 1;
                if waiting[edge.to] == 0 {
                    ready.push(edge.to);
                }
            }
        }
        (order, parents)
    }

    /// Where an edge of the vertex `from` runs down, unless it is a straight line.
    pub fn lane(&self, picture: &Picture, from: usize, slot: usize) -> Option<i32> {
        let vertex = &picture.vertices[from];
        let (start, end) = (self.places[from], self.places[vertex.edges[slot].to]);
        (end.row > start.row + 1 || is_twin(vertex)).then(|| start.exit(slot))
    }

    /// The left and right ends of the whole, and its last row.
    pub(super) fn bounds(&self) -> (i32, i32, i32) {
        self.places.iter().fold((i32::MAX, i32::MIN, 0), |(left, right, rows), place| {
            let reach = place.half_width.max(place.spread);
            (left.min(place.x - reach), right.max(place.x + reach), rows.max(place.row))
        })
    }
}

impl Spot {
    /// Where its first or second edge reaches the next row.
    fn exit(self, slot: usize) -> i32 {
        if slot == 0 { self.x - self.spread } else { self.x + self.spread }
    }
}

/// Whether both of its edges lead to one vertex, as in `(E)E`.
fn is_twin(vertex: &Vertex) -> bool {
    matches!(vertex.edges[..], [first, second] if first.to == second.to)
}

fn half_width(vertex: &Vertex) -> i32 {
    match i16::try_from(vertex.label.width()).unwrap_or(i16::MAX) {
        0 | 1 => RADIUS,
        characters => i32::from(characters) * HALF_CHARACTER + 8,
    }
}

/// Sets two subtrees side by side. Gives their joint contour, and how far each is from its middle.
fn fork(left: &Contour, right: &Contour, earlier: Option<i32>) -> (Contour, i32) {
    let overlaps = left.iter().zip(right).map(|(left, right)| (left.1 - right.0 + GAP + 1) / 2);
    let needed = overlaps.fold(MIN_SPREAD, i32::max);
    let spread = earlier.filter(|spread| (needed..=needed + SLACK).contains(spread));
    let spread = spread.unwrap_or(needed);
    let joint = (0..left.len().max(right.len())).filter_map(|row| {
        let left = left.get(row).map(|(from, to)| (from - spread, to - spread));
        let right = right.get(row).map(|(from, to)| (from + spread, to + spread));
        Some((left.or(right)?.0, right.or(left)?.1))
    });
    (joint.collect(), spread)
}
