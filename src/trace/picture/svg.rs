//! Pictures as SVG.

use std::io::{self, Write};

use super::placement::{RADIUS, ROW, Spot};
use super::{Picture, Placement};
use crate::trace::escape::Markup;

const STYLE: &str = include_str!("picture.css");

const MARGIN: i32 = 16;
const NOTE_HEIGHT: i32 = 28;
const NOTE_WIDTH: i32 = 480;

/// Writes one document, with the pictures one below another.
pub(crate) fn write_svg(pictures: &[Picture], out: &mut dyn Write) -> io::Result<()> {
    let panels: Vec<_> = pictures.iter().map(Panel::new).collect();
    let width = panels.iter().map(|panel| panel.width).max().unwrap_or(0);
    let height: i64 = panels.iter().map(|panel| i64::from(panel.height)).sum();
    let size = format!(r#"width="{width}" height="{height}""#);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(out, "<style>\n{STYLE}</style>")?;
    writeln!(out, r##"<rect {size} rx="8" fill="#fff"/>"##)?;
    let mut top = i64::from(MARGIN + RADIUS);
    for panel in &panels {
        writeln!(out, r#"<g transform="translate({} {top})">"#, width / 2 - panel.middle)?;
        panel.write(out)?;
        writeln!(out, "</g>")?;
        top += i64::from(panel.height);
    }
    writeln!(out, "</svg>")
}

/// A picture, laid out and measured.
struct Panel<'a> {
    picture: &'a Picture,
    placement: Placement,
    middle: i32,
    width: i32,
    height: i32,
}

impl<'a> Panel<'a> {
    fn new(picture: &'a Picture) -> Self {
        let placement = Placement::new(picture, |_| None);
        let (left, right, rows) = placement.bounds();
        let (mut width, mut height) = (right - left, rows * ROW + 2 * (RADIUS + MARGIN));
        if picture.note.is_some() {
            (width, height) = (width.max(NOTE_WIDTH), height + NOTE_HEIGHT);
        }
        Self { picture, placement, middle: left.midpoint(right), width: width + 2 * MARGIN, height }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (vertices, places) = (&self.picture.vertices, &self.placement.places);
        for (at, vertex) in vertices.iter().enumerate() {
            for (slot, edge) in vertex.edges.iter().enumerate() {
                let lane = self.placement.lane(self.picture, at, slot);
                let path = path(places[at], lane, places[edge.to]);
                let class = edge.class(places[edge.to].shared);
                writeln!(out, r#"<path class="{class}" d="{path}"/>"#)?;
            }
        }
        for (vertex, place) in vertices.iter().zip(places) {
            let (class, label) = (vertex.class(place.shared), Markup(&vertex.label));
            let (x, y, half) = (place.x, place.row * ROW, place.half_width);
            let (width, height) = (2 * half, 2 * RADIUS);
            write!(out, r#"<g class="{class}" transform="translate({x} {y})">"#)?;
            write!(out, r#"<rect x="-{half}" y="-{RADIUS}" width="{width}" height="{height}""#)?;
            writeln!(out, r#" rx="{RADIUS}"/><text y="7">{label}</text></g>"#)?;
        }
        if let Some(note) = &self.picture.note {
            let (x, y) = (self.middle, self.height - 2 * MARGIN - RADIUS);
            writeln!(out, r#"<text class="note" x="{x}" y="{y}">{}</text>"#, Markup(note))?;
        }
        Ok(())
    }
}

/// The course of an edge. The page's script draws the same curves between moving vertices.
fn path(start: Spot, lane: Option<i32>, end: Spot) -> String {
    let (x0, y0, x1, y1) = (start.x, start.row * ROW, end.x, end.row * ROW);
    let Some(lane) = lane else { return format!("M{x0} {y0}L{x1} {y1}") };
    let (bend, turn) = (y0 + ROW / 2, y1 - ROW);
    if turn == y0 {
        return format!("M{x0} {y0}Q{} {bend} {x1} {y1}", 2 * lane - x0);
    }
    let leave = format!("M{x0} {y0}Q{lane} {bend} {lane} {}", y0 + ROW);
    format!("{leave}V{turn}C{lane} {} {x1} {} {x1} {y1}", turn + ROW - 4, turn + 4)
}
