//! Lays out the pictures of a reduction so that vertices keep their places from one to the next.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::placement::Spot;
use super::{Activity, Picture, Placement, Vertex, VertexKind, VertexOrigin};

/// Remembers the picture before.
#[derive(Default)]
pub(in crate::trace) struct Animation {
    previous: Vec<Tracked>,
    next_id: usize,
}

/// A vertex, followed through the pictures that it is in.
#[derive(Clone, Copy)]
struct Tracked {
    id: usize,
    seat: Seat,
    place: Spot,
    /// A dead node's id is used again, so an id counts only with the kind, unless a step changed it.
    kind: Option<VertexKind>,
}

/// A vertex's origin, and the edge that leads to it, which tells the uses of one leaf apart.
type Seat = (VertexOrigin, Option<(VertexOrigin, usize)>);

impl Animation {
    /// Lays out the next picture. Each vertex gets a number that it keeps while it stays in view.
    pub fn place_next(&mut self, picture: &Picture) -> (Placement, Vec<usize>) {
        let seats = seats(picture);
        let mut earlier = self.recognise(&seats);
        for (tracked, vertex) in earlier.iter_mut().zip(&picture.vertices) {
            tracked.take_if(|tracked| tracked.kind.is_some_and(|kind| kind != vertex.kind));
        }
        let mut placement = Placement::new(picture, |at| Some(earlier[at]?.place.spread));

        // The median move is the one to cancel: it leaves the least movement in all.
        let mut moves: Vec<_> = (earlier.iter().zip(&placement.places))
            .filter_map(|(tracked, place)| Some(place.x - tracked.as_ref()?.place.x))
            .collect();
        moves.sort_unstable();
        let drift = moves.get(moves.len() / 2).copied().unwrap_or(0);

        self.previous.clear();
        for (at, (place, tracked)) in placement.places.iter_mut().zip(earlier).enumerate() {
            place.x -= drift;
            let id = tracked.map_or(self.next_id, |tracked| tracked.id);
            self.next_id = self.next_id.max(id + 1);
            let Vertex { kind, activity, .. } = picture.vertices[at];
            let kind = (activity != Activity::Redex && kind != VertexKind::Cut).then_some(kind);
            self.previous.push(Tracked { id, seat: seats[at], place: *place, kind });
        }
        (placement, self.previous.iter().map(|tracked| tracked.id).collect())
    }

    /// Finds each vertex in the picture before: on the same edge, or else on any that has gone.
    fn recognise(&self, seats: &[Seat]) -> Vec<Option<Tracked>> {
        let mut seated: FxHashMap<_, _> =
            self.previous.iter().map(|tracked| (tracked.seat, *tracked)).collect();
        let mut found: Vec<_> = seats.iter().map(|seat| seated.remove(seat)).collect();
        let mut spare = FxHashMap::<_, VecDeque<_>>::default();
        for tracked in self.previous.iter().filter(|tracked| seated.contains_key(&tracked.seat)) {
            spare.entry(tracked.seat.0).or_default().push_back(*tracked);
        }
        for (tracked, (origin, _)) in found.iter_mut().zip(seats) {
            *tracked = tracked.or_else(|| spare.get_mut(origin)?.pop_front());
        }
        found
    }
}

fn seats(picture: &Picture) -> Vec<Seat> {
    let mut seats: Vec<_> = picture.vertices.iter().map(|vertex| (vertex.origin, None)).collect();
    for vertex in &picture.vertices {
        for (slot, edge) in vertex.edges.iter().enumerate() {
            seats[edge.to].1 = Some((vertex.origin, slot));
        }
    }
    seats
}
